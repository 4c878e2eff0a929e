using System.Diagnostics;
using System.Reflection;

namespace LabCourse.Checks;

/// <summary>Puts what went wrong in a solution into a student's words.</summary>
internal static class Failures
{
    private const int LongestMessage = 400;

    public static Failure From(Exception error, Assembly solution)
    {
        while (error is TypeInitializationException or AggregateException or TargetInvocationException && error.InnerException is { } cause)
            error = cause;
        string text = Shorten(error.Message);
        return error switch
        {
            NotImplementedException => new(CheckStatus.NotImplemented, "Not written yet."),
            InvalidProgramException => new(CheckStatus.CompileError, text),
            MethodAccessException => new(CheckStatus.Forbidden, text),
            MissingSolutionException => new(CheckStatus.Missing, text),
            DivergedException => new(CheckStatus.Diverged, text),
            OutOfMemoryException => OutOfMemory,
            FieldIndexException => new(CheckStatus.Exception, $"{LineOf(error, solution)}{text}"),
            _ => new(CheckStatus.Exception, $"{LineOf(error, solution)}{error.GetType().Name}: {text}"),
        };
    }

    public static Failure OutOfMemory { get; } =
        new(CheckStatus.OverLimit, "It ran out of memory. Look for a list that grows without end, or a huge array.");

    public static Failure Runaway(TimeSpan limit) => new(
        CheckStatus.Timeout,
        Invariant($"It was still running after {limit.TotalSeconds:F0} s, far longer than it needs: a runaway loop. ")
        + "Check that each loop advances its own counter, towards its bound.");

    public static string Shorten(string text) => text.Length > LongestMessage ? text[..LongestMessage] + "…" : text;

    private static string LineOf(Exception error, Assembly solution)
    {
        var frame = new StackTrace(error, fNeedFileInfo: true).GetFrames()
            .FirstOrDefault(frame => frame.GetMethod()?.Module.Assembly == solution && frame.GetFileLineNumber() > 0);
        return frame is null ? "" : Invariant($"{Path.GetFileName(frame.GetFileName())}, line {frame.GetFileLineNumber()}: ");
    }
}
