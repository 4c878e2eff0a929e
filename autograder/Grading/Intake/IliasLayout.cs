using System.Globalization;
using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>ILIAS's <c>Submissions/Team 100/Last_First_login_7/file</c>, or the same without the team's folder.</summary>
internal static partial class IliasLayout
{
    public const string PeerFeedback = "Feedback_files";

    private static readonly string[] Folders = ["Submissions", "Abgaben"];

    /// <summary>Whether the folder holds ILIAS's teams or persons, and no other work.</summary>
    public static bool Fills(DownloadEntry folder)
    {
        var work = folder.Inside().FindAll(entry => entry.CouldBeWork);
        if (work.Count == 0 || !work.TrueForAll(entry => entry.IsFolder))
            return false;
        return Folders.Contains(folder.Name)
            ? work.TrueForAll(entry => Team().IsMatch(entry.Name) || Person().IsMatch(entry.Name))
            : work.TrueForAll(entry => Team().IsMatch(entry.Name) && entry.Inside().Exists(IsPerson));
    }

    /// <summary>Removes the folders from the list, and returns their submissions.</summary>
    public static List<Submission> TakeFrom(List<DownloadEntry> entries)
    {
        List<Submission> submissions = [.. entries.Where(entry => entry.IsFolder).Select(Read)];
        entries.RemoveAll(entry => entry.IsFolder);
        return submissions;
    }

    private static bool IsPerson(DownloadEntry entry) => entry.IsFolder && Person().IsMatch(entry.Name);

    private static Submission Read(DownloadEntry folder)
    {
        var inside = folder.Inside();
        List<Upload> uploads = [.. inside.SelectMany(entry => IsPerson(entry) ? UploadsOf(entry) : [Upload.Of("", entry)])];

        // A link lists nothing, and is refused in its turn.
        List<SubmissionPart> parts = inside.Count == 0 ? [new SubmissionPart(folder, "")] : [];
        List<string> notes = [];
        bool isLate = false;
        var newestFirst = uploads.OrderByDescending(upload => upload.IsLate).ThenByDescending(upload => upload.Count);
        foreach (var versions in newestFirst.GroupBy(upload => upload.Path))
        {
            var latest = versions.First();
            parts.Add(new SubmissionPart(latest.Entry, latest.Path));
            isLate |= latest.IsLate;
            foreach (var older in versions.Skip(1))
                notes.Add($"{older.Entry.Name} was replaced by the later upload {latest.Entry.Name}.");
        }

        var submitter = new Submitter(folder.Stem, folder.Stem)
        {
            Platform = Platform.Ilias,
            Number = folder.Name[(folder.Name.LastIndexOfAny([' ', '_']) + 1)..],
            MarkedLate = isLate,
        };
        return new Submission(submitter, parts, [.. notes.Order(StringComparer.Ordinal)]);
    }

    private static IEnumerable<Upload> UploadsOf(DownloadEntry person) =>
        person.Inside().Select(entry => Upload.Of(person.Name + "/", entry));

    [GeneratedRegex(@"^\p{L}+[ _][0-9]+$")]
    private static partial Regex Team();

    [GeneratedRegex("^[^_]*_[^_]*_.+_[0-9]+$")]
    private static partial Regex Person();

    // ILIAS counts a name that is uploaded again from 2 on, and puts a mark in the user's language before a late one.
    [GeneratedRegex("""
        ^ (?<late> (late[\ _]submission | (zu[\ _])?(ver)?sp(ä|ae)t[\p{L}\ _]*?) [\ _]-[\ _] )?
        (?<stem>.*?) (\ \((?<count>[2-9]|[1-9][0-9])\))? (?<extension>\.[^.]*)? $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex UploadName();

    /// <summary>An entry, with the path that it has without ILIAS's marks.</summary>
    private sealed record Upload(DownloadEntry Entry, string Path, bool IsLate, int Count)
    {
        public static Upload Of(string folder, DownloadEntry entry)
        {
            if (entry.IsFolder)
                return new Upload(entry, folder + entry.Name, IsLate: false, Count: 1);
            var parts = UploadName().Match(entry.Name).Groups;
            int count = parts["count"].Success ? int.Parse(parts["count"].Value, CultureInfo.InvariantCulture) : 1;
            return new Upload(entry, folder + parts["stem"].Value + parts["extension"].Value, parts["late"].Success, count);
        }
    }
}
