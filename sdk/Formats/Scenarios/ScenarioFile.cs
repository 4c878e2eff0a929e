namespace LabCourse.Formats;

/// <summary>Reads a scenario from a .toml or a .dat file, and checks that it can run.</summary>
internal static class ScenarioFile
{
    /// <param name="path">The file.</param>
    /// <param name="overrides">Changes to it, each as <c>key.path=value</c>.</param>
    /// <param name="warn">Told of whatever is ignored or assumed.</param>
    /// <param name="solutions">With the course's own worksheets, which may have tables.</param>
    public static Scenario Load(
        string path, IEnumerable<string>? overrides = null, Action<string>? warn = null, SolutionSet? solutions = null)
    {
        var warnings = new List<string>();
        warn += warnings.Add;
        var changes = new List<Override>();
        foreach (string change in overrides ?? [])
            changes.Add(Override.Parse(change));
        bool isParameterFile = ParameterTranslator.IsParameterFile(path);
        var root = isParameterFile ? FromDat(path, changes, warn) : FromToml(path, changes);
        var scenario = ScenarioReader.Read(root, NameOf(path), Path.GetDirectoryName(path) ?? "", warn, solutions);
        var balanced = HydrostaticOutflows.Apply(scenario);
        if (isParameterFile && !ReferenceEquals(balanced, scenario))
            warn($"{path}: Its outflow has one pressure at all heights, as in course solvers, so gravity drives a jet out of "
                + "its lower end. Import it, and the outflow gets its hydrostatic pressure.");
        scenario = isParameterFile ? scenario with { Time = scenario.Time with { IsPlain = true } } : balanced;

        // Just above the limit, a run may neither blow up nor mean anything.
        if (scenario.Time is { Tau: > 1, Scheme: TimeScheme.Explicit })
            warn(Invariant($"{path}: tau = {scenario.Time.Tau} takes steps above the stability limit. Set it to 0.5."));
        return scenario with { Warnings = warnings };
    }

    private static TomlSection FromToml(string path, List<Override> changes)
    {
        var root = TomlSection.Load(path);
        changes.ForEach(change => change.ApplyTo(root));
        return root;
    }

    private static TomlSection FromDat(string path, List<Override> changes, Action<string> warn)
    {
        var draft = ParameterTranslator.Translate(path, changes);
        draft.RefuseGaps();
        draft.Warnings.ForEach(warn);
        return draft.Root;
    }

    private static string NameOf(string path) =>
        Path.GetFileName(path).Equals(ScenarioLibrary.FileName, StringComparison.OrdinalIgnoreCase)
        && Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) is { Length: > 0 } folder
            ? folder
            : Path.GetFileNameWithoutExtension(path);
}
