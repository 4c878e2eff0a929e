namespace LabCourse.Formats;

/// <summary>Reads a scenario from a .toml or a .dat file, and checks that it can run.</summary>
internal static class ScenarioFile
{
    /// <param name="path">The file.</param>
    /// <param name="overrides">Changes to it, each as <c>key.path=value</c>.</param>
    /// <param name="warn">Told of whatever is ignored or assumed.</param>
    public static Scenario Load(string path, IEnumerable<string>? overrides = null, Action<string>? warn = null)
    {
        warn ??= _ => { };
        var root = TomlSection.Load(path);
        foreach (string change in overrides ?? [])
            Override.Parse(change).ApplyTo(root);
        return ScenarioReader.Read(root, NameOf(path), Path.GetDirectoryName(path) ?? "", warn);
    }

    private static string NameOf(string path) =>
        Path.GetFileName(path).Equals(ScenarioLibrary.FileName, StringComparison.OrdinalIgnoreCase)
        && Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) is { Length: > 0 } folder
            ? folder
            : Path.GetFileNameWithoutExtension(path);
}
