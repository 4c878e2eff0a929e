namespace LabCourse.Formats;

/// <summary>Reads a .dat file in Fluidchen's dialect or the classic one.</summary>
internal sealed class DatTranslator(DatFile file) : ParameterTranslator(file)
{
    private const double Agreement = 1e-2;

    // alpha is the upwinding in one dialect and the diffusivity in the other, so a lost gamma must not switch them.
    private readonly bool isFluidchen = file.Mentions("gamma", "nu", "geo_file", "energy_eq");

    private static bool Disagree(double a, double b) => Math.Abs(a - b) > Agreement * Math.Abs(a);

    protected override void Translate()
    {
        Extensions();
        if (Dat.Find("problem") is { } problem)
            Draft.Set("description", new TomlValue(problem.Text, problem.Key, problem.Place));
        RequiredPair("domain.size", "xlength", "ylength");
        Draft.SetPair("domain.origin", Dat.Find("x_origin")?.ToValue(), Dat.Find("y_origin")?.ToValue());
        var (imax, jmax) = (Required("imax", "domain.cells"), Required("jmax", "domain.cells"));

        double? viscosity = Viscosity();
        Draft.SetPair("fluid.gravity", Usual("GX", 0), Usual("GY", 0));
        Draft.SetPair("initial.velocity", Usual("UI", 0), Usual("VI", 0));
        Draft.Set("initial.pressure", Usual("PI", 0));
        if (isFluidchen)
            FluidchenHeat(viscosity);
        else
            ClassicHeat();

        new DatGeometry(Dat, Draft, isFluidchen).Translate(imax, jmax);
        Draft.Set(
            "convection.gamma",
            isFluidchen ? Required("gamma", "convection.gamma") : Dat.Find("gamma") ?? Required("alpha", "convection.gamma"));
        Numerics();
    }

    private double? Viscosity()
    {
        var (nu, re) = (Dat.Find("nu"), Dat.Find("Re"));
        if (re is not null && (nu is null || (re.IsOverride && !nu.IsOverride)))
        {
            Draft.Set("fluid.reynolds", re);
            return 1 / re.Number;
        }

        if (nu is { IsOverride: false } && re is not null && Disagree(nu.Number, 1 / re.Number))
            Draft.Warnings.Add($"{re.Place}: Re {re.Text} is ignored: it disagrees with nu {nu.Text}, and nu counts.");
        Draft.Set(
            "fluid.viscosity", nu ?? Required(isFluidchen ? "nu" : "Re", "fluid.viscosity", "fluid.reynolds", "heat.rayleigh"));
        return nu?.Number;
    }

    private void FluidchenHeat(double? viscosity)
    {
        var energy = Dat.Find("energy_eq");
        if (energy is null
            && Dat.Entries.Any(entry => entry.Key.StartsWith(DatKeys.WallTemperature, StringComparison.OrdinalIgnoreCase)))
            Draft.Gaps.Add(new Gap(
                Dat.Path,
                "It has wall temperatures, but no energy_eq to say whether heat is on.",
                "Add 'energy_eq on' or 'energy_eq off'.",
                "Heat is switched on here: remove [heat] and the temperatures if it wasn't."));
        else if (energy is not { IsOn: true })
            return;

        var (alpha, prandtl) = (Dat.Find("alpha"), Dat.Find("Pr"));
        if (prandtl is not null && (alpha is null || (prandtl.IsOverride && !alpha.IsOverride)))
            Draft.Set("heat.prandtl", prandtl);
        else
        {
            Draft.Set("heat.diffusivity", Required("alpha", "heat.diffusivity", "heat.prandtl"));
            if (alpha is { IsOverride: false } && prandtl is not null && viscosity is { } nu
                && Disagree(alpha.Number, nu / prandtl.Number))
                Draft.Warnings.Add(
                    $"{prandtl.Place}: Pr {prandtl.Text} is ignored: it disagrees with alpha {alpha.Text}, and alpha counts.");
        }

        Buoyancy();
    }

    private void ClassicHeat()
    {
        if (Dat.Find("Pr") is not { Number: not 0 } prandtl)
            return;
        Draft.Set("heat.prandtl", prandtl);
        double initial = Buoyancy();
        var (hot, cold) = (Dat.Find(DatKeys.Hot), Dat.Find(DatKeys.Cold));
        if ((hot?.Number ?? initial) == initial && (cold?.Number ?? initial) == initial)
            return;

        foreach (var (name, temperature) in new[] { ("hot", hot), ("cold", cold) }.Where(wall => wall.Item2 is not null))
        {
            Draft.SetImplied($"boundaries.{name}.kind", "wall");
            Draft.Set($"boundaries.{name}.temperature", temperature);
        }

        Draft.Gaps.Add(new Gap(
            (hot ?? cold)?.Place ?? Dat.Path,
            "It gives the hot and cold temperatures, but which walls have them was set in the team's source.",
            "Say so, as in --set sides.left=hot --set sides.right=cold.",
            "Name them in a table [sides], as in left = 'hot' and right = 'cold'.",
            "sides"));
    }

    // Returns the initial temperature.
    private double Buoyancy()
    {
        var initial = Usual("TI", 0);
        Draft.Set("heat.expansion", Usual("beta", 0));
        Draft.Set("initial.temperature", initial);
        return initial.Number();
    }

    private void Numerics()
    {
        Draft.Set("time.end", Required("t_end", "time.end"));
        var tau = Required("tau", "time.tau", "time.step");
        if (tau is { Number: <= 0 })
            Draft.Set("time.step", Required("dt", "time.step", "time.tau"));
        else
            Draft.Set("time.tau", tau);
        if (tau is { Number: > 0 } && Dat.Find("dt") is { IsOverride: true } step)
            throw new InputException(step.Place, "dt has no effect while tau is above 0.", "Add --set tau=-1 for a fixed step.");
        Draft.Set("time.output_interval", Dat.Find("dt_value"));
        PressureSolver("eps", "itermax", "omg");
    }

    private void Extensions()
    {
        foreach (var (key, feature) in DatKeys.Extensions)
            if (Dat.Find(key) is { AsNumber: not 0 } entry && !entry.Text.Equals("off", StringComparison.OrdinalIgnoreCase))
                Draft.Gaps.Add(new Gap(
                    entry.Place,
                    $"{entry.Key} asks for {feature}, which a .dat file can't have here.",
                    $"To run the flow without that, remove the line or use --set {entry.Key}=0.",
                    "This scenario does without."));
    }
}
