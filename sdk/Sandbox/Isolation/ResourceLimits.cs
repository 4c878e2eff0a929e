namespace LabCourse.Checks;

/// <summary>What a program and its children may use together. Time is limited by <see cref="GuardedProcess.Watch"/>.</summary>
internal sealed record ResourceLimits
{
    public const long Megabyte = 1 << 20;

    public long MemoryBytes { get; init; } = 1024 * Megabyte;

    /// <summary>Processes at one time, the program itself included.</summary>
    public int Processes { get; init; } = 32;

    /// <summary>Threads at one time. Thread pools grow with the machine, so this does too.</summary>
    public int Threads { get; init; } = 256 + 4 * Environment.ProcessorCount;

    /// <summary>Standard output and error together, counted anew from each <see cref="GuardedProcess.Watch"/>.</summary>
    public long OutputBytes { get; init; } = 64 * Megabyte;

    /// <summary>The size of the work folder.</summary>
    public long DiskBytes { get; init; } = 512 * Megabyte;
}
