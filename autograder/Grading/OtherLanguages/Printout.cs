using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>The lines of a build's or a run's output that are worth quoting, each as the end of a message.</summary>
internal static partial class Printout
{
    private const int QuotedLines = 12, LongestLine = 200;

    // GNU Fortran shows the place and the code before it says what is wrong.
    private const int LinesBeforeBareError = 4;

    public static string LastWords(string printed) =>
        string.IsNullOrWhiteSpace(printed) ? "" : Quote(" The last that it printed:", Lines(printed).TakeLast(QuotedLines));

    /// <summary>Later errors mostly follow from the first, and a build's last lines only say that it stopped.</summary>
    public static string FirstErrors(string printed)
    {
        string[] lines = Lines(printed);
        int first = Array.FindIndex(lines, Error().IsMatch);
        if (first < 0)
            return LastWords(printed);
        if (lines[first].StartsWith("Error:", StringComparison.Ordinal))
            first = Math.Max(0, first - LinesBeforeBareError);
        return Quote(" Its first errors:", lines.Skip(first).Take(QuotedLines));
    }

    private static string[] Lines(string printed) => ColourCode().Replace(printed, "").TrimEnd().Split('\n');

    private static string Quote(string heading, IEnumerable<string> lines) =>
        string.Join('\n', [heading, .. lines.Select(line => PlainText.Shorten(line, LongestLine))]);

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex ColourCode();

    [GeneratedRegex(@"(^|[\s:])(?i:error)(:|\[| [A-Z]+\d+| #\d+)|^CMake Error|undefined reference to|multiple definition of")]
    private static partial Regex Error();
}
