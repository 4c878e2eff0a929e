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

/// <summary>A file or link in a folder or an archive. Nothing about it is trusted.</summary>
/// <param name="Path">As its author spelled it.</param>
/// <param name="ClaimedLength">What its header says.</param>
/// <param name="Open">Its content; for a link, the target's path.</param>
internal sealed record IncomingFile(string Path, long ClaimedLength, Func<Stream> Open)
{
    public bool IsLink { get; init; }

    public bool IsExecutable { get; init; }

    public uint? Checksum { get; init; }

    public static IncomingFile Link(string path, string target) =>
        new(path, 0, () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(target))) { IsLink = true };
}

/// <summary>A submission that can't be looked at. The message is for its authors.</summary>
internal sealed class RefusedException(string reason) : Exception(reason);

/// <summary>What one submission may hold, after <see cref="Clutter"/> is left out.</summary>
internal sealed record IntakeLimits(long Bytes = 1L << 30, int Files = 20_000, int ArchiveDepth = 4)
{
    public const int PathBytes = 1000;
    public const int NameBytes = 255;

    /// <summary>How many names are read from one folder or archive, clutter included.</summary>
    public const int ListedFiles = 200_000;

    public static RefusedException TooManyListed() => new(Invariant($"It lists more than {ListedFiles} files."));
}
