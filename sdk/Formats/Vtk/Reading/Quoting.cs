namespace LabCourse.Formats;

internal static class Quoting
{
    private const int Longest = 60;

    /// <summary>A word from a result file as a message may show it: in quotes, on one line, and short.</summary>
    public static string Short(string text) =>
        $"'{string.Concat(text.Take(Longest).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > Longest ? "…" : "")}'";
}
