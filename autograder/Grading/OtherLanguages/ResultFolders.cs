using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Tells which of an entry's folders holds the result of which scenario.</summary>
internal sealed class ResultFolders
{
    private const int DeepestFolder = 8;

    private readonly string entry;
    private readonly IReadOnlyList<string> scenarios;
    private readonly List<string[]> folders;

    public ResultFolders(string entry, IReadOnlyList<string> scenarios)
    {
        (this.entry, this.scenarios) = (entry, scenarios);
        folders = [.. WithResults(new DirectoryInfo(entry), [])];
    }

    /// <summary>The topmost folder with results that is, or lies in, one named after the scenario.</summary>
    public string Find(string scenario)
    {
        var found = folders.FindAll(path => ScenarioOf(path) == scenario);
        if (found.Count == 0 && scenarios.Count == 1)
            found = folders;
        if (found.Count == 0)
            throw new InputException(
                scenario + "/",
                folders.Count == 0 ? "The submission holds no VTK files." : $"There are VTK files only in {Names(folders)}.",
                "Hand in the last frame in a folder of this name.");

        int depth = found.Min(path => path.Length);
        var topmost = found.FindAll(path => path.Length == depth);
        return topmost is [var only]
            ? Path.Combine([entry, .. only])
            : throw new InputException(
                scenario + "/", $"There are results in each of {Names(topmost)}.", "Hand in one run only.");
    }

    /// <summary>The innermost name decides. Fluidchen appends _Output to a case's name.</summary>
    private string? ScenarioOf(string[] path) =>
        (from folder in Enumerable.Reverse(path)
         from suffix in (string[])["", "output", "results"]
         from scenario in scenarios
         where Letters(folder) == Letters(scenario + suffix)
         select scenario).FirstOrDefault();

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static string Names(List<string[]> paths) =>
        PlainText.Some([.. paths.Select(path => path.Length == 0 ? "its top folder" : Spelling.Quote(string.Join('/', path)))]);

    private static IEnumerable<string[]> WithResults(DirectoryInfo folder, string[] path)
    {
        var items = folder.GetFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 })
            .Where(item => item.Name is not (['.', ..] or "__MACOSX"))
            .OrderBy(item => item.Name, StringComparer.Ordinal)
            .ToList();
        if (items.OfType<FileInfo>().Any(file => VtkResult.IsResultFile(file.Name)))
            yield return path;
        if (path.Length == DeepestFolder)
            yield break;
        foreach (var inner in items.OfType<DirectoryInfo>().Where(inner => inner.LinkTarget is null))
            foreach (string[] found in WithResults(inner, [.. path, inner.Name]))
                yield return found;
    }
}
