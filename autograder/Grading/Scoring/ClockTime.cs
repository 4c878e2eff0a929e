using System.Globalization;

namespace LabCourse.Grading;

/// <summary>A time as someone's clock showed it. The grading machine's own time zone never comes into it.</summary>
/// <param name="Time">What the clock showed.</param>
/// <param name="Offset">From UTC, where it was stated.</param>
internal readonly record struct ClockTime(DateTime Time, TimeSpan? Offset = null)
{
    private static readonly string[] Forms = ["yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss.FFFFFFF"];
    private static readonly string[] FormsWithOffset = [.. Forms.SelectMany(form => (string[])[form + "zzz", form + " zzz"])];

    public static ClockTime? Of(DateTimeOffset? moment) => moment is { } at ? new ClockTime(at.DateTime, at.Offset) : null;

    /// <summary>Reads ISO 8601. A date alone means the end of that day.</summary>
    public static ClockTime? Parse(string text)
    {
        var (culture, strictly) = (CultureInfo.InvariantCulture, DateTimeStyles.None);
        text = text.Trim().ToUpperInvariant().Replace('T', ' ').Replace("Z", "+00:00", StringComparison.Ordinal);
        return DateTime.TryParseExact(text, "yyyy-MM-dd", culture, strictly, out var day) ? new(day.AddSeconds(86_399))
            : DateTime.TryParseExact(text, Forms, culture, strictly, out var time) ? new(time)
            : DateTimeOffset.TryParseExact(text, FormsWithOffset, culture, strictly, out var at) ? new(at.DateTime, at.Offset)
            : null;
    }

    /// <summary>A time without an offset is taken to be on the other's clock.</summary>
    public TimeSpan Since(ClockTime earlier) => Time - earlier.Time - (Offset - earlier.Offset ?? TimeSpan.Zero);

    public override string ToString() => Offset is { } offset
        ? Invariant($"{new DateTimeOffset(Time, offset):yyyy-MM-dd HH:mm zzz}")
        : Invariant($"{Time:yyyy-MM-dd HH:mm}");
}
