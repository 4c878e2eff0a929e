namespace LabCourse.Grading;

/// <summary>A file or folder of a download, on disk or in an archive. Nothing is read until it is asked for.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="IsFolder">Otherwise it yields one file, with an empty path.</param>
/// <param name="Files">Lists all that it holds, however deep.</param>
internal sealed record DownloadEntry(string Name, bool IsFolder, Func<IEnumerable<IncomingFile>> Files)
{
    /// <summary>Lists the entries right inside a folder, without the hidden ones.</summary>
    public Func<List<DownloadEntry>> Inside { get; private init; } = () => [];

    /// <summary>Whether a submission could be or lie in it.</summary>
    public bool CouldBeWork => IsFolder || FileKinds.IsWork(Name);

    /// <summary>The name without a file's extension.</summary>
    public string Stem => PlainText.Line(IsFolder ? Name : FileKinds.Stem(Name));

    /// <param name="item">A link is not followed.</param>
    /// <param name="isOurs">Says which folders hold the grader's own output.</param>
    public static DownloadEntry OnDisk(FileSystemInfo item, Func<string, bool> isOurs) =>
        new(item.Name, item is DirectoryInfo, () => FolderReader.Files(item))
        {
            Inside = () => item is DirectoryInfo { LinkTarget: null } folder ? EntriesOf(folder, isOurs) : [],
        };

    public static List<DownloadEntry> EntriesOf(DirectoryInfo folder, Func<string, bool> isOurs) =>
    [
        .. from item in folder.EnumerateFileSystemInfos()
           where !IsHidden(item.Name) && !isOurs(item.FullName)
           select OnDisk(item, isOurs),
    ];

    /// <summary>A folder that holds these files of an archive.</summary>
    public static DownloadEntry Holding(string name, IReadOnlyList<IncomingFile> files) =>
        new(name, IsFolder: true, () => files) { Inside = () => EntriesOf(files) };

    /// <summary>A folder that holds these entries.</summary>
    public static DownloadEntry Holding(string name, List<DownloadEntry> entries) =>
        new(name, IsFolder: true, () => entries.SelectMany(entry => entry.FilesUnder(entry.Name))) { Inside = () => entries };

    /// <summary>Its files, as if it lay at this path. A folder at no path is the top.</summary>
    public IEnumerable<IncomingFile> FilesUnder(string path) => IsFolder && path == ""
        ? Files()
        : Files().Select(file => file with { Path = IsFolder ? $"{path}/{file.Path}" : path });

    private static List<DownloadEntry> EntriesOf(IEnumerable<IncomingFile> files)
    {
        var byTop =
            from file in files
            let names = file.Path.Split('/', 2)
            where !IsHidden(names[0])
            group file with { Path = names.ElementAtOrDefault(1) ?? "" } by (Name: names[0], IsFolder: names.Length > 1);
        return
        [
            .. byTop.Select(top => top.Key.IsFolder
                ? Holding(top.Key.Name, top.ToList())
                : new DownloadEntry(top.Key.Name, IsFolder: false, () => top)),
        ];
    }

    private static bool IsHidden(string name) => Clutter.Is(name) || (name.StartsWith('.') && !MoodleLayout.Matches(name));
}
