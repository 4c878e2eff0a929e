namespace LabCourse.Checks;

/// <summary>How a guarded process ended: by itself, or over one of its limits.</summary>
internal enum Ending
{
    Exited,
    Signal,
    Cpu,
    Wall,
    Memory,
    Output,
    Processes,
    Disk,
}

/// <param name="Ending">Why the process is gone.</param>
/// <param name="Code">The exit code or the signal's number, where it ended by itself.</param>
internal sealed record Verdict(Ending Ending, int Code = 0)
{
    private const int SignalBase = 128, LastSignal = 64, FileTooLarge = 25;

    private static readonly string[] OutOfMemoryWords =
        ["Out of memory", "OutOfMemoryException", "MemoryError", "std::bad_alloc"];

    public bool Succeeded => this is { Ending: Ending.Exited, Code: 0 };

    /// <summary>The status of a check whose process ended this way before it gave an answer.</summary>
    public CheckStatus Status => Ending switch
    {
        Ending.Exited or Ending.Signal => CheckStatus.Crashed,
        Ending.Cpu or Ending.Wall => CheckStatus.Timeout,
        _ => CheckStatus.OverLimit,
    };

    /// <summary>Completes a sentence that begins "The program".</summary>
    public string Description => Ending switch
    {
        Ending.Exited => Invariant($"ended with exit code {Code}"),
        Ending.Signal => Code switch
        {
            6 => "aborted (signal 6)",
            8 => "crashed with an arithmetic error (signal 8)",
            11 => "crashed with a segmentation fault (signal 11)",
            _ => Invariant($"was ended by signal {Code}"),
        },
        Ending.Cpu => "went over its limit on CPU time",
        Ending.Wall => "waited for too long without computing anything",
        Ending.Memory => "went over its limit on memory",
        Ending.Output => "printed more than its limit",
        Ending.Processes => "started more processes or threads than its limit",
        _ => "wrote more to disk than its limit",
    };

    /// <summary>A program whose allocation was refused ends by itself, and only its last words tell why.</summary>
    public static Verdict OfExit(int exitCode, string errors)
    {
        if (exitCode != 0 && OutOfMemoryWords.Any(errors.Contains))
            return new(Ending.Memory);
        if (OperatingSystem.IsWindows() || exitCode is <= SignalBase or > SignalBase + LastSignal)
            return new(Ending.Exited, exitCode);
        return exitCode == SignalBase + FileTooLarge ? new(Ending.Disk) : new(Ending.Signal, exitCode - SignalBase);
    }
}
