using System.Globalization;
using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>Canvas's flat <c>name[_LATE]_user_attachment_file</c>, or <c>[LATE_]anon_id_attachment_file</c>.</summary>
internal static partial class CanvasLayout
{
    private const string Author = "^(?<name>[^A-Z]+?)(?<late>_LATE|_late)?";

    public static bool Matches(DownloadEntry entry) => Read(entry) is not null;

    /// <summary>Removes Canvas's entries from the list, and returns their submissions.</summary>
    public static List<Submission> TakeFrom(List<DownloadEntry> entries)
    {
        var users = entries.Select(Read).OfType<Upload>().ToLookup(upload => upload.Id);

        // lab_1_101_a.zip and lab_1_102_b.zip are two teams' work, not one user's.
        if (users.Count == 1 && users.First().Where(upload => FileKinds.IsArchive(upload.File)).DistinctBy(FirstName).Count() > 1)
            return [];

        entries.RemoveAll(Matches);
        return [.. users.Select(Latest)];
    }

    private static Submission Latest(IGrouping<string, Upload> uploads)
    {
        List<Upload> kept = [];
        List<string> notes = [];
        foreach (var versions in uploads.OrderByDescending(upload => upload.Attachment).GroupBy(FirstName))
        {
            var latest = versions.First();
            kept.Add(latest);
            notes.AddRange(versions.Skip(1).Select(older => $"{older.File} was replaced by the later upload {latest.File}."));
        }

        var submitter = new Submitter(PlainText.Line(uploads.Key), PlainText.Line(kept[0].Name))
        {
            Platform = Platform.Canvas,
            Number = kept[0].User,
            MarkedLate = kept.Any(upload => upload.Late),
        };
        return new Submission(submitter, [.. kept.Select(upload => new SubmissionPart(upload.Entry, FirstName(upload)))], notes);
    }

    /// <summary>A file's name without the -1 or -2 that it gains when it is uploaded again.</summary>
    private static string FirstName(Upload upload) => Counter().Replace(upload.File, "", 1);

    private static Upload? Read(DownloadEntry entry)
    {
        // A group's name may end in a small number, so long ids are tried first.
        Regex[] forms = [Anonymous(), LongIds(), AnyIds()];
        if (entry.IsFolder
            || forms.Select(form => form.Match(entry.Name)).FirstOrDefault(found => found.Success) is not { } match)
            return null;

        var parts = match.Groups;
        long attachment = long.Parse(parts["attachment"].Value, CultureInfo.InvariantCulture);
        string? user = parts["user"].Success ? parts["user"].Value : null;
        return new Upload(entry, parts["name"].Value, parts["late"].Success, user, attachment, parts["file"].Value);
    }

    [GeneratedRegex("^(?<late>LATE_)?(?<name>anon_[A-Za-z0-9]{5})_(?<attachment>[1-9][0-9]{0,17})_(?<file>.+)$")]
    private static partial Regex Anonymous();

    [GeneratedRegex(Author + "_(?<user>[1-9][0-9]{2,17})_(?<attachment>[1-9][0-9]{2,17})_(?<file>.+)$")]
    private static partial Regex LongIds();

    [GeneratedRegex(Author + "_(?<user>[1-9][0-9]{0,17})_(?<attachment>[1-9][0-9]{0,17})_(?<file>.+)$")]
    private static partial Regex AnyIds();

    [GeneratedRegex(@"-[1-9][0-9]?(?=(\.[A-Za-z][A-Za-z0-9]*)*$)")]
    private static partial Regex Counter();

    private sealed record Upload(DownloadEntry Entry, string Name, bool Late, string? User, long Attachment, string File)
    {
        public string Id => User is null ? Name : $"{Name}_{User}";
    }
}
