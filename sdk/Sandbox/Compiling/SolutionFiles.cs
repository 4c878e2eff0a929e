using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>Finds the C# files of a solution: in a whole kit, in its solution/ folder, or loose.</summary>
internal static class SolutionFiles
{
    public const string FolderName = "solution";

    private const int MostFiles = 200;
    private const int MostBytes = 1 << 20;

    private static readonly string[] Skipped = ["bin", "obj", "out", "__MACOSX"];
    private static readonly EnumerationOptions NoLinks =
        new() { AttributesToSkip = FileAttributes.ReparsePoint, MatchCasing = MatchCasing.CaseInsensitive };

    /// <summary>Shorter names come first, so that of a file and its forgotten copy the file counts.</summary>
    public static IReadOnlyList<SourceFile> In(string folder)
    {
        var folders = FoldersUnder(new DirectoryInfo(folder));
        var root = folders.Find(candidate =>
            candidate.Name.Equals(FolderName, StringComparison.OrdinalIgnoreCase) && CSharpUnder(candidate).Any())
            ?? folders[0];
        List<FileInfo> files = [.. CSharpUnder(root)];
        if (files.Count > MostFiles || files.Sum(file => file.Length) > MostBytes)
            throw new InputException(
                FolderName, Invariant($"It holds more than {MostFiles} C# files or {MostBytes >> 20} MB of them."),
                "Hand in your own solutions only.");

        return
        [
            .. from file in files
               let name = Path.GetRelativePath(root.FullName, file.FullName).Replace('\\', '/')
               orderby name.Length, name
               select new SourceFile(name, file.Length == 0 ? "" : Read(file, name)),
        ];
    }

    private static string Read(FileInfo file, string name)
    {
        try
        {
            return TextFile.Read(file.FullName);
        }
        catch (InputException unreadable)
        {
            return $"#error {name} can't be read. {unreadable.Problem}";
        }
    }

    private static IEnumerable<FileInfo> CSharpUnder(DirectoryInfo root) =>
        FoldersUnder(root).SelectMany(folder => folder.EnumerateFiles("*.cs", NoLinks)).Where(file => !file.Name.StartsWith('.'));

    /// <summary>The folder and those in it, shallowest first.</summary>
    private static List<DirectoryInfo> FoldersUnder(DirectoryInfo root)
    {
        List<DirectoryInfo> folders = [root];
        for (int next = 0; next < folders.Count; next++)
            folders.AddRange(folders[next].EnumerateDirectories("*", NoLinks)
                .Where(folder => !folder.Name.StartsWith('.') && !Skipped.Contains(folder.Name))
                .OrderBy(folder => folder.Name, StringComparer.Ordinal));
        return folders;
    }
}
