using System.Globalization;
using System.Text.RegularExpressions;

namespace LabCourse.Formats;

/// <summary>Reads 1.0d-2, 1.0_dp, and 0.1-100, where an exponent of three digits has taken the place of the E.</summary>
internal static partial class FortranNumber
{
    public static bool TryParse(string text, out double value)
    {
        var match = Pattern().Match(text);
        string exponent = match.Groups["exponent"].Success ? "e" + match.Groups["exponent"].Value : "";
        return double.TryParse(
            match.Groups["digits"].Value + exponent, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    [GeneratedRegex(
        @"^(?<digits>[+-]?[0-9]*(?:\.[0-9]*)?)(?:[deq](?<exponent>[+-]?[0-9]+)|(?<=\.[0-9]+)(?<exponent>[+-][0-9]{3}))?"
        + @"(?:_(?:[a-z][a-z0-9_]*|4|8|16))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
