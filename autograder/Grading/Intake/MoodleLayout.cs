using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>Moodle's <c>name_number_assignsubmission_file</c>, as a folder or before a file's own name.</summary>
internal static partial class MoodleLayout
{
    public static bool Matches(string name) => EntryName().IsMatch(name);

    /// <summary>Removes Moodle's entries from the list, and returns their submissions.</summary>
    public static List<Submission> TakeFrom(List<DownloadEntry> entries)
    {
        var groups = entries.Select(entry => (Entry: entry, EntryName().Match(entry.Name).Groups))
            .Where(found => found.Groups[0].Success)
            .ToLookup(found => found.Groups["id"].Value);
        entries.RemoveAll(entry => Matches(entry.Name));

        List<Submission> submissions = [];
        foreach (var group in groups)
        {
            var (first, names) = group.First();
            string prefix = first.IsFolder ? first.Name + "/" : first.Name[..^names["file"].Length];
            var submitter = new Submitter(PlainText.Line(group.Key), PlainText.Line(names["name"].Value))
            {
                Platform = Platform.Moodle,
                Number = names["number"].Success ? names["number"].Value : null,
                FeedbackPrefix = prefix,
            };
            var parts = group.Select(found =>
                new SubmissionPart(found.Entry, found.Entry.IsFolder ? "" : found.Groups["file"].Value));
            submissions.Add(new Submission(submitter, [.. parts], []));
        }

        return submissions;
    }

    // The default group, of all who are in no other, has no number.
    [GeneratedRegex("^(?<id>(?<name>.*?)(_(?<number>[0-9]+))?)_assignsubmission_[a-z]+(_(?<file>.*))?$", RegexOptions.Singleline)]
    private static partial Regex EntryName();
}
