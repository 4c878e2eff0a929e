using System.Globalization;
using System.Text;

namespace LabCourse;

/// <summary>Keeps names and messages from acting on whatever shows them.</summary>
internal static class PlainText
{
    /// <summary>Replaces what would steer a terminal, turn the writing round or break XML. Line breaks and tabs stay.</summary>
    public static string Lines(string text) => string.Concat(text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes()
        .Select(rune => rune.Value is '\n' or '\t' || !Acts(rune) ? rune : Rune.ReplacementChar));

    public static string Line(string text) => Lines(text).Replace('\n', ' ').Replace('\t', ' ');

    public static string Shorten(string text, int length = 120) =>
        Line(text.Length <= length ? text : text[..(length - 1)] + "…");

    /// <summary>Takes a scratch folder out of a message's paths: it means nothing to a team, and changes with each run.</summary>
    public static string RelativeTo(string folder, string text) =>
        text.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            .Replace(folder, ".", StringComparison.Ordinal);

    /// <summary>A spreadsheet would run a cell that begins like a formula.</summary>
    public static string Cell(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + Lines(text) : Lines(text);

    public static string Points(double points) => (Math.Round(points, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>The first few, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> names, int shown = 5) =>
        string.Join(", ", names.Take(shown)) + (names.Count > shown ? Invariant($" and {names.Count - shown} more") : "");

    private static bool Acts(Rune rune) =>
        Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
}
