namespace LabCourse.Formats;

/// <summary>
/// The scenarios of a course: a folder each, named as the scenario is. They lie in scenarios/, in a group there, or in
/// a worksheet's hidden folder, reference/ID/scenarios/.
/// </summary>
internal static class ScenarioLibrary
{
    public const string FileName = "scenario.toml";

    public static IReadOnlyList<string> Names(string scenariosFolder) =>
        [.. FoldersWith(FileName, scenariosFolder).Select(folder => Path.GetFileName(folder)).Distinct()];

    /// <summary>The folders that hold such a file, in the order of their names.</summary>
    public static IEnumerable<string> FoldersWith(string fileName, string scenariosFolder)
    {
        string reference = Path.Combine(Path.GetDirectoryName(scenariosFolder) ?? "", "reference");
        var groups = FoldersIn(scenariosFolder).Where(folder => !File.Exists(Path.Combine(folder, FileName)));
        var hidden = FoldersIn(reference).Select(worksheet => Path.Combine(worksheet, "scenarios"));
        return groups.Concat(hidden).Prepend(scenariosFolder)
            .SelectMany(FoldersIn)
            .Where(folder => File.Exists(Path.Combine(folder, fileName)))
            .OrderBy(Path.GetFileName, StringComparer.Ordinal);
    }

    /// <summary>The folder of the course's scenario of this name, if there is one.</summary>
    public static string? FolderOf(string name, string scenariosFolder)
    {
        string[] found = [.. FoldersWith(FileName, scenariosFolder).Where(folder => Path.GetFileName(folder) == name)];
        if (found.Length > 1)
            throw new InputException(
                found[0], $"The scenario in {found[1]} has the same name.", "Rename one of the two folders.");
        return found.FirstOrDefault();
    }

    /// <summary>The file that is meant: the user's own file or folder, or else a scenario of the course.</summary>
    public static string Find(string nameOrPath, string scenariosFolder)
    {
        // A program that happens to be called "cavity" doesn't hide the scenario.
        string builtInFolder = FolderOf(nameOrPath, scenariosFolder) ?? Path.Combine(scenariosFolder, nameOrPath);
        string builtIn = Path.Combine(builtInFolder, FileName);
        if (File.Exists(nameOrPath) && (Path.HasExtension(nameOrPath) || !File.Exists(builtIn)))
            return nameOrPath;
        if (Path.Combine(nameOrPath, FileName) is var inFolder && nameOrPath != "" && File.Exists(inFolder))
            return inFolder;
        if (File.Exists(builtIn))
            return builtIn;

        string place = Spelling.Printable(nameOrPath);
        if (Directory.Exists(nameOrPath))
            throw new InputException(place, $"The folder has no {FileName}.", "Name a .toml or .dat file itself.");
        if (Path.HasExtension(nameOrPath) || Path.GetFileName(nameOrPath) != nameOrPath)
            throw new InputException(place, "There is no such file.", Spelling.DidYouMeanFile(nameOrPath) ?? "Check the path.");
        string fix = Names(scenariosFolder) is { Count: > 0 } names
            ? Spelling.Suggest(nameOrPath, names)
            : "Name a .toml or .dat file.";
        throw new InputException(place, "There is no such scenario.", fix);
    }

    private static string[] FoldersIn(string folder) => Directory.Exists(folder) ? Directory.GetDirectories(folder) : [];
}
