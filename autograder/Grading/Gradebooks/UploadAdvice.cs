namespace LabCourse.Grading;

/// <summary>What a gradebook does in silence, for the instructor to know before uploading.</summary>
internal static class UploadAdvice
{
    public static IEnumerable<string> For(IReadOnlyList<Submitter> everyone, MoodleWorksheet? moodle)
    {
        if (moodle is not null)
        {
            string separator = moodle.Delimiter switch
            {
                ";" => " Choose the semicolon as its separator.",
                "\t" => " Choose the tab as its separator.",
                _ => "",
            };
            yield return "When you upload moodle-grades.csv, tick \"Allow updating records that have been modified more "
                + "recently in Moodle than in the spreadsheet\". Otherwise Moodle skips whoever has a grade already, as in any "
                + $"second upload.{separator}";
        }

        // Without the worksheet, a download's names don't say whether they are teams'.
        if (everyone.Any(MoodleFeedback.Reaches) && moodle?.HasGroups != false)
            yield return "If teams hand in as groups, read the names on Moodle's confirmation page for moodle-feedback.zip. "
                + "Older versions take a group's number for a participant's, and would give its page to someone else.";
    }

    public static IEnumerable<string> Warnings(IReadOnlyList<Submitter> everyone)
    {
        if (Numberless(Platform.Moodle) is { } shared)
            yield return $"{shared} is Moodle's default group: all who are in no group share that submission and its grade. "
                + "It has no number, so moodle-feedback.zip can't hold its page.";
        if (Numberless(Platform.Canvas) is { } anonymous)
            yield return $"Canvas's import needs a user's id, so canvas-grades.csv has no row for {anonymous}. "
                + "Download again once the assignment is no longer anonymous, and grade that with --prune.";

        string? Numberless(Platform platform)
        {
            string[] ids = [.. everyone.Where(one => one.Platform == platform && one.Number is null).Select(one => one.Id)];
            return ids.Length > 0 ? PlainText.Some(ids) : null;
        }
    }
}
