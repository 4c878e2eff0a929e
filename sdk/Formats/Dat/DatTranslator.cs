namespace LabCourse.Formats;

/// <summary>Says what a .dat file of either dialect says, in the terms of a scenario.toml.</summary>
internal sealed class DatTranslator
{
    private const double Agreement = 1e-2;

    private readonly DatFile dat;
    private readonly ScenarioDraft draft;
    private readonly bool isFluidchen;
    private readonly List<string> assumed = [];

    private DatTranslator(DatFile dat)
    {
        (this.dat, draft) = (dat, new ScenarioDraft(dat.Path));

        // alpha is the upwinding in one dialect and the diffusivity in the other, so a lost gamma must not switch them.
        isFluidchen = dat.Mentions("gamma", "nu", "geo_file", "energy_eq");
    }

    /// <param name="path">The file.</param>
    /// <param name="changes">By the file's own keys, or by the dotted ones of a scenario.toml.</param>
    public static ScenarioDraft Translate(string path, IReadOnlyList<Override> changes)
    {
        var byKind = changes.ToLookup(change => change.Key.Contains('.') || change.Key is "description" or "shapes");
        var draft = new DatTranslator(new DatFile(path, byKind[false])).Translate();
        draft.Apply(byKind[true]);
        return draft;
    }

    private static bool Disagree(double a, double b) => Math.Abs(a - b) > Agreement * Math.Abs(a);

    private ScenarioDraft Translate()
    {
        Extensions();
        if (dat.Find("problem") is { } problem)
            draft.Set("description", new TomlValue(problem.Text, problem.Key, problem.Place));
        if ((Required("xlength", "domain.size"), Required("ylength", "domain.size")) is ({ } width, { } height))
            draft.SetPair("domain.size", width.ToValue(), height.ToValue());
        draft.SetPair("domain.origin", dat.Find("x_origin")?.ToValue(), dat.Find("y_origin")?.ToValue());
        var (imax, jmax) = (Required("imax", "domain.cells"), Required("jmax", "domain.cells"));

        double? viscosity = Viscosity();
        draft.SetPair("fluid.gravity", Usual("GX", 0), Usual("GY", 0));
        draft.SetPair("initial.velocity", Usual("UI", 0), Usual("VI", 0));
        draft.Set("initial.pressure", Usual("PI", 0));
        if (isFluidchen)
            FluidchenHeat(viscosity);
        else
            ClassicHeat();

        new DatGeometry(dat, draft, isFluidchen).Translate(imax, jmax);
        draft.Set(
            "convection.gamma",
            isFluidchen ? Required("gamma", "convection.gamma") : dat.Find("gamma") ?? Required("alpha", "convection.gamma"));
        Numerics();
        Conflicts();

        if (assumed.Count > 0)
            draft.Warnings.Add($"{dat.Path}: Some keys are missing, and are taken as: {string.Join(", ", assumed)}.");
        draft.Warnings.AddRange(dat.Leftovers());
        return draft;
    }

    private DatEntry? Required(string key, params string[] tomlKeys)
    {
        var entry = dat.Find(key);
        if (entry is null)
            draft.Gaps.Add(new Gap(
                dat.Misspelt(key)?.Place ?? dat.Path,
                $"{key} is missing.",
                dat.Misspelt(key) is { } typo
                    ? $"Did you mean '{key}' by '{typo.Key}'?"
                    : $"Add a line for it, or use --set {key}=VALUE.",
                $"Give {tomlKeys[0]}.",
                tomlKeys));
        return entry;
    }

    private TomlValue Usual(string key, double usual)
    {
        if (dat.Find(key) is { } entry)
            return entry.ToValue();
        assumed.Add(Invariant($"{key} {usual}"));
        return new TomlValue(usual, key, dat.Path);
    }

    private double? Viscosity()
    {
        var (nu, re) = (dat.Find("nu"), dat.Find("Re"));
        if (re is not null && (nu is null || (re.IsOverride && !nu.IsOverride)))
        {
            draft.Set("fluid.reynolds", re);
            return 1 / re.Number;
        }

        if (nu is { IsOverride: false } && re is not null && Disagree(nu.Number, 1 / re.Number))
            draft.Warnings.Add($"{re.Place}: Re {re.Text} is ignored: it disagrees with nu {nu.Text}, and nu counts.");
        draft.Set(
            "fluid.viscosity", nu ?? Required(isFluidchen ? "nu" : "Re", "fluid.viscosity", "fluid.reynolds", "heat.rayleigh"));
        return nu?.Number;
    }

    private void FluidchenHeat(double? viscosity)
    {
        var energy = dat.Find("energy_eq");
        if (energy is null
            && dat.Entries.Any(entry => entry.Key.StartsWith(DatKeys.WallTemperature, StringComparison.OrdinalIgnoreCase)))
            draft.Gaps.Add(new Gap(
                dat.Path,
                "It has wall temperatures, but no energy_eq to say whether heat is on.",
                "Add 'energy_eq on' or 'energy_eq off'.",
                "Heat is switched on here: remove [heat] and the temperatures if it wasn't."));
        else if (energy is not { IsOn: true })
            return;

        var (alpha, prandtl) = (dat.Find("alpha"), dat.Find("Pr"));
        if (prandtl is not null && (alpha is null || (prandtl.IsOverride && !alpha.IsOverride)))
            draft.Set("heat.prandtl", prandtl);
        else
        {
            draft.Set("heat.diffusivity", Required("alpha", "heat.diffusivity", "heat.prandtl"));
            if (alpha is { IsOverride: false } && prandtl is not null && viscosity is { } nu
                && Disagree(alpha.Number, nu / prandtl.Number))
                draft.Warnings.Add(
                    $"{prandtl.Place}: Pr {prandtl.Text} is ignored: it disagrees with alpha {alpha.Text}, and alpha counts.");
        }

        Buoyancy();
    }

    private void ClassicHeat()
    {
        if (dat.Find("Pr") is not { Number: not 0 } prandtl)
            return;
        draft.Set("heat.prandtl", prandtl);
        double initial = Buoyancy();
        var (hot, cold) = (dat.Find(DatKeys.Hot), dat.Find(DatKeys.Cold));
        if ((hot?.Number ?? initial) == initial && (cold?.Number ?? initial) == initial)
            return;

        foreach (var (name, temperature) in new[] { ("hot", hot), ("cold", cold) }.Where(wall => wall.Item2 is not null))
        {
            draft.SetImplied($"boundaries.{name}.kind", "wall");
            draft.Set($"boundaries.{name}.temperature", temperature);
        }

        draft.Gaps.Add(new Gap(
            (hot ?? cold)?.Place ?? dat.Path,
            "It gives the hot and cold temperatures, but which walls have them was set in the team's source.",
            "Say so, as in --set sides.left=hot --set sides.right=cold.",
            "Name them in a table [sides], as in left = 'hot' and right = 'cold'.",
            "sides"));
    }

    // Returns the initial temperature.
    private double Buoyancy()
    {
        var initial = Usual("TI", 0);
        draft.Set("heat.expansion", Usual("beta", 0));
        draft.Set("initial.temperature", initial);
        return initial.Number();
    }

    private void Numerics()
    {
        draft.Set("time.end", Required("t_end", "time.end"));
        var tau = Required("tau", "time.tau", "time.step");
        if (tau is { Number: <= 0 })
            draft.Set("time.step", Required("dt", "time.step", "time.tau"));
        else
            draft.Set("time.tau", tau);
        if (tau is { Number: > 0 } && dat.Find("dt") is { IsOverride: true } step)
            throw new InputException(step.Place, "dt has no effect while tau is above 0.", "Add --set tau=-1 for a fixed step.");
        draft.Set("time.output_interval", dat.Find("dt_value"));

        var usual = new PressureSettings();
        draft.Set("pressure.tolerance", Usual("eps", usual.Tolerance));
        draft.Set("pressure.max_iterations", Usual("itermax", usual.MaxIterations));
        draft.Set("pressure.omega", Usual("omg", usual.Omega));
    }

    // Some course solvers take the first of two lines, and some the last.
    private void Conflicts()
    {
        foreach (var (first, later) in dat.Conflicts)
            draft.Gaps.Add(new Gap(
                later.Place,
                $"{first.Key} is given twice, as {Spelling.Quote(first.Text)} and as {Spelling.Quote(later.Text)}.",
                "Keep one of the two lines.",
                "The first is used here: check it."));
    }

    private void Extensions()
    {
        foreach (var (key, feature) in DatKeys.Extensions)
            if (dat.Find(key) is { AsNumber: not 0 } entry && !entry.Text.Equals("off", StringComparison.OrdinalIgnoreCase))
                draft.Gaps.Add(new Gap(
                    entry.Place,
                    $"{entry.Key} asks for {feature}, which a .dat file can't have here.",
                    $"To run the flow without that, remove the line or use --set {entry.Key}=0.",
                    "This scenario does without."));
    }
}
