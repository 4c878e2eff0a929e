namespace LabCourse.Checks;

/// <summary>Passed, or the way that a check failed. Files spell these in snake case.</summary>
internal enum CheckStatus
{
    Passed,
    Wrong,
    NotImplemented,
    CompileError,

    /// <summary>It uses something outside the allow-list.</summary>
    Forbidden,
    Exception,
    Timeout,

    /// <summary>It went over the limit on memory, output, processes or disk.</summary>
    OverLimit,

    /// <summary>Its process ended without an answer.</summary>
    Crashed,
    Diverged,

    /// <summary>There is no solution or result to check.</summary>
    Missing,

    /// <summary>A scenario that waits for the exercises that it uses.</summary>
    Blocked,
}

internal sealed record Failure(CheckStatus Status, string Message)
{
    public const int LongestMessage = 400;

    public static string Shorten(string text, int longest = LongestMessage) =>
        text.Length > longest ? text[..longest] + "…" : text;
}
