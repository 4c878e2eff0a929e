using System.Diagnostics;
using System.Reflection;
using LabCourse.Mpi;

namespace LabCourse.Checks;

/// <summary>Puts what went wrong in a solution into a student's words.</summary>
internal static class Failures
{
    public static Failure From(Exception error, Assembly solution)
    {
        while (error is TypeInitializationException or AggregateException or TargetInvocationException
            && error.InnerException is { } cause)
            error = cause;
        string text = Failure.Shorten(error.Message);
        string place = (EmbeddedRanks.RankOf(error) is { } rank ? Invariant($"Rank {rank}: ") : "") + LineOf(error, solution);
        return error switch
        {
            NotImplementedException => new(CheckStatus.NotImplemented, "Not written yet."),
            InvalidProgramException => new(CheckStatus.CompileError, text),
            MethodAccessException => new(CheckStatus.Forbidden, text),
            MissingSolutionException => new(CheckStatus.Missing, text),
            DivergedException => new(CheckStatus.Diverged, text),
            OutOfMemoryException => OutOfMemory,
            CommunicationException =>
                new(CheckStatus.Exception,
                    $"{LineOf(error, solution)}{Failure.Shorten(error.Message, 3 * Failure.LongestMessage)}"),
            FieldIndexException or CouplingException => new(CheckStatus.Exception, $"{place}{text}"),
            _ => new(CheckStatus.Exception, $"{place}{error.GetType().Name}: {text}"),
        };
    }

    /// <summary>What stopped a run, if that was the solution's doing.</summary>
    public static string? InRun(Exception error, Assembly solution) => error switch
    {
        MissingSolutionException => error.Message,
        _ when FrameOf(error, solution) is null => null,
        NotImplementedException =>
            $"{LineOf(error, solution)}The run needs {FrameOf(error, solution)?.GetMethod()?.Name}, which isn't written yet.",
        _ => From(error, solution).Message,
    };

    public static Failure OutOfMemory { get; } =
        new(CheckStatus.OverLimit, "It ran out of memory. Look for a list that grows without end, or a huge array.");

    public static Failure Runaway(TimeSpan limit) => new(
        CheckStatus.Timeout,
        Invariant($"It was still running after {limit.TotalSeconds:F0} s, far longer than it needs: a runaway loop. ")
        + "Check that each loop advances its own counter, towards its bound.");

    private static string LineOf(Exception error, Assembly solution) =>
        FrameOf(error, solution) is { } frame && frame.GetFileLineNumber() > 0
        ? Invariant($"{Path.GetFileName(frame.GetFileName())}, line {frame.GetFileLineNumber()}: ")
        : "";

    private static StackFrame? FrameOf(Exception error, Assembly solution) =>
        new StackTrace(error, fNeedFileInfo: true).GetFrames()
            .FirstOrDefault(frame => frame.GetMethod()?.Module.Assembly == solution);
}
