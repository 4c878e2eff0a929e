using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>How the instructor wants solvers in another language built and run.</summary>
/// <param name="Run">A shell command with {dat}, and usually {out}.</param>
internal sealed record SolverCommands(string Run)
{
    /// <summary>Plain loops in an interpreter are about a hundred times slower than compiled ones.</summary>
    public const double DefaultCpuFactor = 200;

    /// <summary>A shell command that runs once, before the scenarios.</summary>
    public string? Build { get; init; }

    /// <summary>The form of the parameter file.</summary>
    public DatTemplate Dialect { get; init; } = DatDialects.Fluidchen;

    /// <summary>A scenario may take this many times the reference's CPU time, on top of <see cref="StartTime"/>.</summary>
    public double CpuFactor { get; init; } = DefaultCpuFactor;

    /// <summary>CPU time for an interpreter to start and load its libraries.</summary>
    public TimeSpan StartTime { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Files and folders that the commands may read, besides the system's.</summary>
    public IReadOnlyList<string> Readable { get; init; } = [];

    /// <summary>The submissions and the grades, which stay hidden even where they lie among the system's files.</summary>
    public IReadOnlyList<string> Secrets { get; init; } = [];
}
