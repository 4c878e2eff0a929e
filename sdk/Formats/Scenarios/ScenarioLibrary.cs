namespace LabCourse.Formats;

/// <summary>The scenarios of a course: a folder each, named as the scenario is.</summary>
internal static class ScenarioLibrary
{
    public const string FileName = "scenario.toml";

    public static IReadOnlyList<string> Names(string scenariosFolder) => !Directory.Exists(scenariosFolder) ? [] :
    [
        .. Directory.EnumerateDirectories(scenariosFolder)
            .Where(folder => File.Exists(Path.Combine(folder, FileName)))
            .Select(folder => Path.GetFileName(folder))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The file that is meant: the user's own file or folder, or else a scenario of the course.</summary>
    public static string Find(string nameOrPath, string scenariosFolder)
    {
        // A program that happens to be called "cavity" doesn't hide the scenario.
        string builtIn = Path.Combine(scenariosFolder, nameOrPath, FileName);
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
}
