namespace LabCourse.Grading;

/// <summary>Sorts a download's entries into submissions.</summary>
internal static class Layouts
{
    public static bool IsFromPlatform(DownloadEntry entry) => MoodleLayout.Matches(entry.Name) || CanvasLayout.Matches(entry);

    /// <summary>Whether the folder holds a platform's entries, rather than one team's files.</summary>
    public static bool IsADownload(DownloadEntry folder)
    {
        var entries = folder.Inside();
        if (entries.Exists(GradescopeLayout.IsMetadata) || IliasLayout.Fills(folder))
            return true;
        var work = entries.FindAll(entry => entry.CouldBeWork);
        return work.Count > 0 && work.TrueForAll(IsFromPlatform);
    }

    public static List<Submission> Recognise(DownloadEntry folder, List<string> warnings)
    {
        List<DownloadEntry> left =
            [.. folder.Inside().OrderBy(entry => entry.Name, StringComparer.Ordinal).ThenBy(entry => entry.IsFolder)];
        List<Submission> submissions =
        [
            .. GradescopeLayout.TakeFrom(left, warnings),
            .. IliasLayout.Fills(folder) ? IliasLayout.TakeFrom(left) : [],
            .. MoodleLayout.TakeFrom(left),
            .. CanvasLayout.TakeFrom(left),
        ];
        foreach (var entry in left.OrderBy(entry => !entry.IsFolder))
        {
            if (entry.CouldBeWork)
                submissions.Add(Plain(entry));
            else
                warnings.Add($"Ignored {entry.Name}: it is no folder, archive, source file or result.");
        }

        return [.. WithUniqueIds(submissions, warnings).OrderBy(submission => submission.Submitter.Id, NaturalOrder.Instance)];
    }

    private static Submission Plain(DownloadEntry entry) =>
        new(new Submitter(entry.Stem, entry.Stem), [new SubmissionPart(entry, entry.IsFolder ? "" : entry.Name)], []);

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

            string entry = PlainText.Line(
                submission.Parts.Count > 0 ? submission.Parts[0].Entry.Name : submission.Submitter.Id);
            string id = entry;
            for (int count = 2; !taken.Add(id); count++)
                id = Invariant($"{entry} ({count})");
            warnings.Add($"Two entries have the id {submission.Submitter.Id}; the second is graded as {id}.");
            yield return submission with { Submitter = submission.Submitter with { Id = id } };
        }
    }
}
