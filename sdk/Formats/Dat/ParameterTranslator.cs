namespace LabCourse.Formats;

/// <summary>Says what a course's parameter file says, in the terms of a scenario.toml. Each family of dialects has one.</summary>
internal abstract class ParameterTranslator(DatFile dat)
{
    private readonly List<string> assumed = [];

    protected DatFile Dat => dat;

    protected ScenarioDraft Draft { get; } = new(dat.Path);

    /// <summary>By its ending, or else by its keys: numsim's files end in .txt, and some in nothing.</summary>
    public static bool IsParameterFile(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".dat" or ".par" => true,
        ".toml" => false,
        _ => DatFile.HasKey(path, "imax", "xlength", "nCellsX", "physicalSizeX") && !DatFile.HasKey(path, "format"),
    };

    /// <param name="path">The file.</param>
    /// <param name="changes">By the file's own keys, or by the dotted ones of a scenario.toml.</param>
    public static ScenarioDraft Translate(string path, IReadOnlyList<Override> changes)
    {
        var byKind = changes.ToLookup(change => change.Key.Contains('.') || change.Key is "description" or "shapes");
        var file = new DatFile(path, byKind[false]);
        ParameterTranslator translator =
            NumsimTranslator.Understands(file) ? new NumsimTranslator(file)
            : NusifTranslator.Understands(file) ? new NusifTranslator(file)
            : new DatTranslator(file);
        translator.Translate();
        translator.Finish();
        translator.Draft.Apply(byKind[true]);
        return translator.Draft;
    }

    protected abstract void Translate();

    protected DatEntry? Required(string key, params string[] tomlKeys)
    {
        var entry = dat.Find(key);
        if (entry is null)
            Draft.Gaps.Add(new Gap(
                dat.Misspelt(key)?.Place ?? dat.Path,
                $"{key} is missing.",
                dat.Misspelt(key) is { } typo
                    ? $"Did you mean '{key}' by '{typo.Key}'?"
                    : $"Add a line for it, or use --set {key}=VALUE.",
                $"Give {tomlKeys[0]}.",
                tomlKeys));
        return entry;
    }

    protected void RequiredPair(string tomlKey, string keyX, string keyY)
    {
        if ((Required(keyX, tomlKey), Required(keyY, tomlKey)) is ({ } x, { } y))
            Draft.SetPair(tomlKey, x.ToValue(), y.ToValue());
    }

    protected TomlValue Usual(string key, double usual)
    {
        if (dat.Find(key) is { } entry)
            return entry.ToValue();
        assumed.Add(Invariant($"{key} {usual}"));
        return new TomlValue(usual, key, dat.Path);
    }

    protected void PressureSolver(string tolerance, string iterations, string omega)
    {
        var usual = new PressureSettings();
        Draft.Set("pressure.tolerance", Usual(tolerance, usual.Tolerance));
        Draft.Set("pressure.max_iterations", Usual(iterations, usual.MaxIterations));
        Draft.Set("pressure.omega", Usual(omega, usual.Omega));
    }

    /// <summary>A side that is a boundary of its own, named after it.</summary>
    protected void Side(string side, string kind, TomlValue? u, TomlValue? v)
    {
        Draft.SetImplied($"sides.{side}", side);
        Draft.SetImplied($"boundaries.{side}.kind", kind);
        Draft.SetPair($"boundaries.{side}.velocity", u, v);
    }

    /// <summary>To be called last. Without a team's own key for a boundary, heat or depth, the flow would be another.</summary>
    protected void RefuseUnreadPhysics()
    {
        foreach (var entry in dat.Unread().Where(entry => DatKeys.SoundsLikePhysics(entry.Key) && !entry.IsNothing))
            Draft.Gaps.Add(new Gap(
                entry.Place,
                $"{entry.Key} is a team's own key, and seems to change the flow.",
                $"To run the flow without it, remove the line or use --set {entry.Key}=0.",
                "This scenario does without: add what it meant."));
    }

    private void Finish()
    {
        // Some course solvers take the first of two lines, and some the last.
        foreach (var (first, later) in dat.Conflicts)
            Draft.Gaps.Add(new Gap(
                later.Place,
                $"{first.Key} is given twice, as {Spelling.Quote(first.Text)} and as {Spelling.Quote(later.Text)}.",
                "Keep one of the two lines.",
                "The first is used here: check it."));
        if (assumed.Count > 0)
            Draft.Warnings.Add($"{dat.Path}: Some keys are missing, and are taken as: {string.Join(", ", assumed)}.");
        Draft.Warnings.AddRange(dat.Leftovers());
    }
}
