using System.Globalization;
using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>"Monday, 3 May 2027, 11:59 PM", "Monday, May 3, 2027, 11:59 PM" and "Montag, 3. Mai 2027, 23:59".</summary>
internal static partial class MoodleDates
{
    private static readonly string[] Months =
    [
        "january januar jänner", "february februar", "march märz", "april", "may mai", "june juni",
        "july juli", "august", "september", "october oktober", "november", "december dezember",
    ];

    public static ClockTime? Parse(string text)
    {
        var parts = LongDate().Match(text).Groups;
        if (!parts[0].Success)
            return ClockTime.Parse(text);

        string name = Accents.Composed(parts["month"].Value).ToLowerInvariant(), day = parts["day"].Value.PadLeft(2, '0');
        int month = Array.FindIndex(Months, names => names.Split(' ').Contains(name)) + 1;
        int hour = int.Parse(parts["hour"].Value, CultureInfo.InvariantCulture);
        if (parts["half"].Success)
            hour = hour % 12 + (parts["half"].Value is "p" or "P" ? 12 : 0);
        return ClockTime.Parse(Invariant($"{parts["year"]}-{month:00}-{day} {hour:00}:{parts["minute"]}"));
    }

    [GeneratedRegex("""
        \b( (?<day>[0-9]{1,2}) \.? \s+ (?<month>[\p{L}\p{M}]{3,12}) | (?<month>\p{L}{3,12}) \s+ (?<day>[0-9]{1,2}) ) ,? \s+
        (?<year>[0-9]{4}) ,? \s+ (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) \s* ( (?<half>[ap])m | Uhr )? $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex LongDate();
}
