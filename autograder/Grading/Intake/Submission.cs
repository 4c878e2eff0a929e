namespace LabCourse.Grading;

internal enum Platform
{
    None,
    Moodle,
    Canvas,
}

/// <summary>Who handed something in, as far as the names in a download tell.</summary>
/// <param name="Id">Unique in the class, and the same in every later download.</param>
/// <param name="Name">The student's or team's name.</param>
internal sealed record Submitter(string Id, string Name)
{
    public Platform Platform { get; init; }

    /// <summary>Moodle's participant or group id, or Canvas's user id.</summary>
    public string? Number { get; init; }

    public bool MarkedLate { get; init; }

    /// <summary>What Moodle expects before a file's name in a feedback ZIP.</summary>
    public string? FeedbackPrefix { get; init; }
}

/// <summary>A file or folder at the top of a download.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="IsFolder">Otherwise it yields one file, with an empty path.</param>
/// <param name="Files">Lists what it holds; nothing is read until then.</param>
internal sealed record DownloadEntry(string Name, bool IsFolder, Func<IEnumerable<IncomingFile>> Files);

/// <summary>An entry, and the name that its author gave it; a folder has none.</summary>
internal sealed record SubmissionPart(DownloadEntry Entry, string FileName);

/// <summary>One team's entries in a download.</summary>
internal sealed record Submission(Submitter Submitter, IReadOnlyList<SubmissionPart> Parts, IReadOnlyList<string> Notes)
{
    public IEnumerable<IncomingFile> Files() => Parts.SelectMany(part =>
        part.Entry.Files().Select(file => part.Entry.IsFolder ? file : file with { Path = part.FileName }));
}
