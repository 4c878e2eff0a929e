using System.IO.Compression;
using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Grading;

/// <summary>What Moodle shows to students: a comment beside the grade, and their page as a file.</summary>
internal static class MoodleFeedback
{
    /// <summary>The pages under the names of the download, by which Moodle knows whose they are.</summary>
    public static void Write(string path, ClassGrades all, Func<Grade, string> pageOf) => AtomicFile.Write(path, stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var grade in all.From(Platform.Moodle).Where(grade => Reaches(grade.Submitter)))
            zip.CreateEntryFromFile(pageOf(grade), grade.Submitter.FeedbackPrefix?.Replace('\\', '_') + "feedback.html");
    });

    /// <summary>Moodle finds a page's owner by the number in its name.</summary>
    public static bool Reaches(Submitter submitter) => submitter is { Platform: Platform.Moodle, Number: not null };

    /// <summary>Moodle takes a comment for HTML.</summary>
    public static string Comment(Feedback feedback)
    {
        var failed =
            feedback.Checks.Where(check => !check.Passed).Select(check => $"{check.Label}: {Feedback.Verdict(check.Status)}.");
        return string.Concat(feedback.Summary().Split('\n').Concat(failed).Select(line => Html($"<p>{line}</p>")));

        static string Html(Markup markup) => markup.ToString();
    }
}
