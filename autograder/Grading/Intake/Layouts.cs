namespace LabCourse.Grading;

/// <summary>Sorts a download's entries into submissions, by their names alone.</summary>
internal static class Layouts
{
    public static bool IsFromPlatform(DownloadEntry entry) => MoodleLayout.Matches(entry.Name) || CanvasLayout.Matches(entry);

    /// <summary>Whether these are a platform's entries, rather than one team's files.</summary>
    public static bool AreADownload(IEnumerable<DownloadEntry> entries) =>
        entries.Where(CouldBeWork).ToList() is { Count: > 0 } work && work.All(IsFromPlatform);

    public static bool CouldBeWork(DownloadEntry entry) => entry.IsFolder || FileKinds.IsWork(entry.Name);

    public static List<Submission> Recognise(List<DownloadEntry> entries, List<string> warnings)
    {
        List<DownloadEntry> left =
            [.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal).ThenBy(entry => entry.IsFolder)];
        List<Submission> submissions = [.. MoodleLayout.TakeFrom(left), .. CanvasLayout.TakeFrom(left)];
        foreach (var entry in left.OrderBy(entry => !entry.IsFolder))
        {
            if (CouldBeWork(entry))
                submissions.Add(Plain(entry));
            else
                warnings.Add($"Ignored {entry.Name}: it is no folder, archive, source file or result.");
        }

        return [.. WithUniqueIds(submissions, warnings).OrderBy(submission => submission.Submitter.Id, NaturalOrder.Instance)];
    }

    private static Submission Plain(DownloadEntry entry)
    {
        string name = PlainText.Line(entry.IsFolder ? entry.Name : FileKinds.Stem(entry.Name));
        return new Submission(new Submitter(name, name), [new SubmissionPart(entry, entry.IsFolder ? "" : entry.Name)], []);
    }

    /// <summary>The first keeps its id, so that a later download with a namesake moves nobody's adjustments.</summary>
    private static IEnumerable<Submission> WithUniqueIds(List<Submission> submissions, List<string> warnings)
    {
        HashSet<string> seen = [], taken = [.. submissions.Select(submission => submission.Submitter.Id)];
        foreach (var submission in submissions)
        {
            if (seen.Add(submission.Submitter.Id))
            {
                yield return submission;
                continue;
            }

            string entry = PlainText.Line(submission.Parts[0].Entry.Name), id = entry;
            for (int count = 2; !taken.Add(id); count++)
                id = Invariant($"{entry} ({count})");
            warnings.Add($"Two entries have the id {submission.Submitter.Id}; the second is graded as {id}.");
            yield return submission with { Submitter = submission.Submitter with { Id = id } };
        }
    }
}
