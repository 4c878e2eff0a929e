namespace LabCourse.Grading;

/// <summary>A class's submissions, in a folder or a ZIP. It is only ever read.</summary>
internal sealed class Download : IDisposable
{
    private const long ClassIndexBytes = 256 << 20;

    private readonly ZipReader? zip;
    private readonly List<string> warnings = [];

    /// <param name="path">The folder or ZIP.</param>
    /// <param name="isOurs">Says which folders hold the grader's own output, rather than a submission.</param>
    public Download(string path, Func<string, bool> isOurs)
    {
        if (!Path.Exists(path))
            throw new InputException(
                path, "There is no such folder or file.", "Name a folder or ZIP with an entry for each submission.");

        zip = Directory.Exists(path) ? ZipThatFills(path, isOurs) : OpenZip(path);
        var entries = zip is null ? EntriesOf(new DirectoryInfo(path), isOurs) : Unwrapped(EntriesOf(zip.Files));
        Submissions = IsOneKit(entries) ? [AsOneSubmission(path, entries)] : Layouts.Recognise(entries, warnings);
        if (Submissions.Count == 0)
        {
            Dispose();
            throw new InputException(
                path, "It holds no submissions.", "Give it a folder, an archive or a source file for each team.");
        }
    }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<Submission> Submissions { get; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Safe to call on several threads.</summary>
    public Unpacked Unpack(Submission submission, string scratch, IntakeRules rules)
    {
        if (zip is null)
            return Unpacker.Unpack(submission, scratch, rules);
        lock (zip)
            return Unpacker.Unpack(submission, scratch, rules);
    }

    public void Dispose() => zip?.Dispose();

    private static ZipReader OpenZip(string path)
    {
        try
        {
            return new ZipReader(path, ClassIndexBytes);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or RefusedException)
        {
            throw new InputException(
                path, $"It can't be read as a ZIP. {error.Message}", "Download it again, or unpack it and name the folder.");
        }
    }

    /// <summary>A folder with nothing in it but a platform's ZIP stands for that ZIP, not for one large submission.</summary>
    private ZipReader? ZipThatFills(string folder, Func<string, bool> isOurs)
    {
        if (EntriesOf(new DirectoryInfo(folder), isOurs).FindAll(Layouts.CouldBeWork) is not [var only]
            || new FileInfo(Path.Combine(folder, only.Name)) is not { Exists: true, LinkTarget: null, Length: > 0 } file
            || !FileKinds.IsZip(only.Name) || Layouts.IsFromPlatform(only))
            return null;

        try
        {
            var zip = new ZipReader(file.FullName, ClassIndexBytes);
            if (Layouts.AreADownload(EntriesOf(zip.Files)))
                return zip;
            zip.Dispose();
            return null;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or RefusedException)
        {
            // Then it is one team's, and is refused in its turn.
            return null;
        }
    }

    private static List<DownloadEntry> EntriesOf(DirectoryInfo folder, Func<string, bool> isOurs)
    {
        List<DownloadEntry> entries =
        [
            .. folder.EnumerateFileSystemInfos().Where(item => !IsHidden(item.Name) && !isOurs(item.FullName))
                .Select(item => new DownloadEntry(item.Name, item is DirectoryInfo, () => FolderReader.Files(item))),
        ];
        return entries is [{ IsFolder: true } only]
            && new DirectoryInfo(Path.Combine(folder.FullName, only.Name)) is { LinkTarget: null } inner
            && !Layouts.IsFromPlatform(only) && EntriesOf(inner, isOurs) is var wrapped && Layouts.AreADownload(wrapped)
            ? wrapped
            : entries;
    }

    private List<DownloadEntry> EntriesOf(IEnumerable<IncomingFile> files)
    {
        List<DownloadEntry> entries = [];
        var byTop = files.Select(file => (Names: WithoutLeadingDot(file.Path).Split('/', 2), File: file))
            .GroupBy(file => (Name: file.Names[0], IsFolder: file.Names.Length > 1));
        foreach (var top in byTop)
        {
            if (top.Key.Name is "" or ".." or [_, ':'])
                warnings.Add($"Ignored {PlainText.Shorten(top.First().File.Path)}: its path leads outside the download.");
            else if (!IsHidden(top.Key.Name))
                entries.Add(new DownloadEntry(top.Key.Name, top.Key.IsFolder,
                    () => top.Select(file => file.File with { Path = top.Key.IsFolder ? file.Names[1] : "" })));
        }

        return entries;
    }

    // Zipping a class's folder puts that folder on top.
    private List<DownloadEntry> Unwrapped(List<DownloadEntry> entries) =>
        entries is [{ IsFolder: true } only] && !Layouts.IsFromPlatform(only)
        && EntriesOf(only.Files()) is var inner && !IsOneKit(inner) && !IsOneTeams(inner)
            ? inner
            : entries;

    private static bool IsOneTeams(List<DownloadEntry> entries) =>
        entries is [{ Name: "solution" }] or [{ IsFolder: false }] && !Layouts.IsFromPlatform(entries[0]);

    private static bool IsOneKit(List<DownloadEntry> entries) => entries.Any(entry =>
        !entry.IsFolder && FileKinds.IsProject(entry.Name) && !Layouts.IsFromPlatform(entry));

    private static Submission AsOneSubmission(string path, List<DownloadEntry> entries)
    {
        string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        var whole = new DownloadEntry(name, IsFolder: true, () => entries.SelectMany(entry =>
            entry.Files().Select(file => file with { Path = entry.IsFolder ? $"{entry.Name}/{file.Path}" : entry.Name })));
        string id = PlainText.Line(FileKinds.IsZip(name) ? FileKinds.Stem(name) : name);
        return new Submission(new Submitter(id, id), [new SubmissionPart(whole, "")], []);
    }

    private static string WithoutLeadingDot(string path) => path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path;

    private static bool IsHidden(string name) => Clutter.Is(name) || (name.StartsWith('.') && !MoodleLayout.Matches(name));
}
