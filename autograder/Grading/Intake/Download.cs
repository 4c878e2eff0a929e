namespace LabCourse.Grading;

/// <summary>What a download is expected to hold.</summary>
/// <param name="SolutionFiles">The names of the course's solution files, which mark a team's own folder.</param>
/// <param name="Team">The id of the one team whose work all of it is, where the instructor has said so.</param>
internal sealed record Expected(IReadOnlyList<string> SolutionFiles, string? Team = null);

/// <summary>A class's submissions, or one team's, in a folder or an archive. It is only ever read.</summary>
internal sealed class Download : IDisposable
{
    private const long ClassIndexBytes = 256 << 20, ClassBytes = 32L << 30;
    private const int DeepestClass = 8;

    private readonly List<string> warnings = [];
    private readonly TeamFolders teams;
    private Archive? archive;

    /// <param name="path">The folder or archive.</param>
    /// <param name="isOurs">Says which folders hold the grader's own output, rather than a submission.</param>
    /// <param name="expected">What else is known of it.</param>
    public Download(string path, Func<string, bool> isOurs, Expected? expected = null)
    {
        if (!Path.Exists(path))
            throw new InputException(
                path, "There is no such folder or file.", "Name a folder or ZIP with an entry for each submission.");

        teams = new TeamFolders(expected?.SolutionFiles ?? []);
        try
        {
            Submissions = expected?.Team is { } team
                ? [Whole(team, Directory.Exists(path) ? Folder(path, isOurs) : OneFile(path))]
                : Recognise(path, isOurs);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<Submission> Submissions { get; }

    /// <summary>It is one team's work, under a name such as submission.zip that doesn't say whose.</summary>
    public bool IsNameless { get; private set; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Safe to call on several threads.</summary>
    public Unpacked Unpack(Submission submission, string scratch, IntakeRules rules)
    {
        if (archive is null)
            return Unpacker.Unpack(submission, scratch, rules);
        lock (archive)
            return Unpacker.Unpack(submission, scratch, rules);
    }

    public void Dispose() => archive?.Dispose();

    private static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    private static DownloadEntry Folder(string path, Func<string, bool> isOurs) =>
        DownloadEntry.Holding(NameOf(path), DownloadEntry.EntriesOf(new DirectoryInfo(path), isOurs));

    // The instructor named it, so it may be a link.
    private static DownloadEntry OneFile(string path) =>
        new(NameOf(path), IsFolder: false, () => [new IncomingFile("", 0, () => File.OpenRead(path))]);

    private static Submission Whole(string id, DownloadEntry entry) =>
        new(new Submitter(id, id), [new SubmissionPart(entry, entry.IsFolder ? "" : entry.Name)], []);

    private static bool IsUnreadable(Exception error) =>
        error is InvalidDataException or EndOfStreamException or RefusedException;

    /// <summary>The folder, and each that is the only work in the one before. ILIAS's peer feedback is no work.</summary>
    private static IEnumerable<DownloadEntry> Descent(DownloadEntry folder)
    {
        for (int depth = 0; depth < DeepestClass; depth++)
        {
            yield return folder;
            var work = folder.Inside().FindAll(entry => entry.CouldBeWork && entry.Name != IliasLayout.PeerFeedback);
            if (work is not [{ IsFolder: true } only] || Layouts.IsFromPlatform(only))
                yield break;
            folder = only;
        }
    }

    private List<Submission> Recognise(string path, Func<string, bool> isOurs)
    {
        var submissions = Directory.Exists(path) ? InFolder(path, Folder(path, isOurs)) : InFile(path);
        if (submissions.Count == 0)
            throw new InputException(
                path, "It holds no submissions.", "Give it a folder, an archive or a source file for each team.");

        foreach (var submission in submissions.Where(submission => submission.Submitter.Platform == Platform.None))
        {
            if (TeamFolders.SeveralIn(submission) is not { } doubt)
                continue;
            if (submissions.Count == 1)
                throw OneHugeSubmission(path, doubt);
            warnings.Add($"{submission.Submitter.Id} is graded as one submission, but {doubt}.");
        }

        return submissions;
    }

    private static InputException OneHugeSubmission(string path, string doubt) => new(
        path, $"It would be graded as one submission, but {doubt}.",
        "If those are teams, name the folder or archive that has them on top. If it is all one team's, add --team ID.");

    private List<Submission> InFolder(string path, DownloadEntry top)
    {
        if ((Descent(top).FirstOrDefault(Layouts.IsADownload) ?? DownloadThatFills(path, top)) is { } download)
            return Layouts.Recognise(download, warnings);
        return teams.IsOneTeams(top) ? OneTeams(top) : Layouts.Recognise(top, warnings);
    }

    private List<Submission> InFile(string path)
    {
        string name = NameOf(path);
        if (FileKinds.IsWork(name) && !FileKinds.IsArchive(name))
        {
            var file = OneFile(path);
            IsNameless = teams.IsSolutionFile(name);
            return Layouts.Recognise(DownloadEntry.Holding("", [file]), warnings);
        }

        DownloadEntry top;
        try
        {
            top = Open(path);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            throw new InputException(
                path, $"It can't be read as a ZIP or another archive. {error.Message}",
                "Download it again, or unpack it and name the folder.");
        }

        List<DownloadEntry> descent = [.. Descent(top)];
        if (descent.Find(Layouts.IsADownload) is { } download)
            return Layouts.Recognise(download, warnings);

        // One entry of a platform's download, taken out of it.
        if (OneFile(path) is var entry && Layouts.IsFromPlatform(entry) && descent.Exists(teams.IsOneTeams))
            return Layouts.Recognise(DownloadEntry.Holding("", [entry]), warnings);

        // Packing a folder puts that folder on top, be it a class's or a team's.
        int own = descent.FindIndex(teams.IsOneTeams);
        if (own >= 0)
            return OneTeams(descent[own] == top ? top : descent[Math.Min(own, 2)]);
        bool endsInAClass = descent[^1].Inside().Count(inner => inner.CouldBeWork) > 1;
        return Layouts.Recognise(endsInAClass ? descent[^1] : descent[Math.Clamp(descent.Count - 2, 0, 1)], warnings);
    }

    private List<Submission> OneTeams(DownloadEntry folder)
    {
        IsNameless = teams.SaysNothing(folder.Stem);
        return [Whole(folder.Stem, folder)];
    }

    private DownloadEntry Open(string path)
    {
        long bytes = 0;
        archive = new Archive(path, Path.Combine(Path.GetTempPath(), $"labcourse-{Guid.NewGuid():N}"), Count, ClassIndexBytes);
        List<IncomingFile> files = [];
        foreach (var file in archive.Files)
        {
            string name = file.Path.StartsWith("./", StringComparison.Ordinal) ? file.Path[2..] : file.Path;
            if (name.Split('/')[0] is "" or ".." or [_, ':'])
                warnings.Add($"Ignored {PlainText.Shorten(file.Path)}: its path leads outside the download.");
            else
                files.Add(file with { Path = name });
        }

        return DownloadEntry.Holding(FileKinds.Stem(NameOf(path)), files);

        void Count(int more)
        {
            if ((bytes += more) > ClassBytes)
                throw new RefusedException(Invariant($"It unpacks to more than {ClassBytes >> 30} GB."));
        }
    }

    /// <summary>A folder with nothing in it but a platform's ZIP stands for that ZIP, not for one large submission.</summary>
    private DownloadEntry? DownloadThatFills(string path, DownloadEntry top)
    {
        if (top.Inside().FindAll(entry => entry.CouldBeWork) is not [var only]
            || new FileInfo(Path.Combine(path, only.Name)) is not { Exists: true, LinkTarget: null, Length: > 0 } file
            || !FileKinds.IsZip(only.Name) || Layouts.IsFromPlatform(only))
            return null;

        try
        {
            var content = Open(file.FullName);
            if (Descent(content).FirstOrDefault(Layouts.IsADownload) is { } download)
                return download;
            if (TeamFolders.SeveralIn(Whole("", content)) is { } doubt)
                throw OneHugeSubmission(file.FullName, doubt);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            // Then it is one team's, and is refused in its turn.
        }

        archive?.Dispose();
        archive = null;
        warnings.Clear();
        return null;
    }
}
