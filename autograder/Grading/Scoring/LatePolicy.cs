namespace LabCourse.Grading;

/// <summary>How late a submission counts as, what that costs, and why, in a sentence for its authors.</summary>
internal sealed record Lateness(int Days, double Percent, string Reason)
{
    public static Lateness None { get; } = new(0, 0, "");
}

/// <param name="Due">Without one, only a download's mark and teams' own deadlines count.</param>
/// <param name="Grace">Added to every deadline.</param>
/// <param name="PercentPerDay">Of the points earned, for each day begun.</param>
/// <param name="MaxPercent">The most that lateness costs.</param>
internal sealed record LatePolicy(ClockTime? Due, TimeSpan Grace, double PercentPerDay, double MaxPercent)
{
    public Lateness Assess(ClockTime? submitted, bool markedLate, Adjustment own)
    {
        if (own.Excused)
            return Lateness.None;

        if (submitted is { } time && (own.Due ?? Due) is { } due)
        {
            int days = (int)Math.Ceiling((time.Since(due) - Grace - TimeSpan.FromDays(own.ExtensionDays)).TotalDays);
            string extension = own.ExtensionDays > 0 ? $" with an extension of {PlainText.Points(own.ExtensionDays)} d" : "";
            return days > 0
                ? Late(days, $"Handed in {time}, due {due}{extension}: {Words.Count(days, "day")} late.")
                : Lateness.None;
        }

        // The mark says late, not how late: that is one day, and any extension may cover it.
        return markedLate && own is { Due: null, ExtensionDays: 0 }
            ? Late(1, "It was marked as late when it was handed in.")
            : Lateness.None;
    }

    private Lateness Late(int days, string reason) => new(days, Math.Min(days * PercentPerDay, MaxPercent), reason);
}
