namespace LabCourse.Formats;

/// <summary>Finds the viscosity and the thermal properties, from their own values or from Re, Pr and Ra.</summary>
internal sealed class MaterialReader(TomlSection root, ScenarioValues values, FormulaChecks formulas)
{
    private readonly TomlSection fluid = root.Table("fluid");
    private readonly TomlSection thermal = root.Table("heat")
        .Only("diffusivity", "prandtl", "rayleigh", "expansion", "reference", "conductivity", "source", "length", "difference");

    public static InputException NeedsHeat(TomlValue value) =>
        value.Error(
            $"{value.Name} is given, but the scenario has no heat.", "Add a [heat] table with a diffusivity, or remove it.");

    public (double Viscosity, Heat? Heat) Read(Grid grid, Boundaries boundaries)
    {
        if ((fluid.Optional("speed") ?? fluid.Optional("length")) is { } scale && !fluid.Has("reynolds"))
            throw scale.Error($"{scale.Name} only scales fluid.reynolds, which isn't given.", "Remove it.");
        var initialTemperature = root.Table("initial").Optional("temperature");
        if (!root.Has("heat"))
            return initialTemperature is null ? (Viscosity(), null) : throw NeedsHeat(initialTemperature);

        var initial = values.Field(initialTemperature);
        formulas.CheckInitial(initial, Location.Centre);
        double reference = values.OptionalNumber(thermal.Optional("reference")) ?? initial.Constant
            ?? Mean(initial, grid, boundaries);
        var heat = new Heat
        {
            Diffusivity = 0,
            Conductivity = values.OptionalPositive(thermal.Optional("conductivity")) ?? 1,
            Expansion = values.OptionalNumber(thermal.Optional("expansion")) ?? 0,
            Reference = reference,
            Initial = initial,
            Source = values.Field(thermal.Optional("source")),
            Length = values.OptionalPositive(thermal.Optional("length")) ?? 1,
            Difference = values.OptionalPositive(thermal.Optional("difference")) ?? Span(boundaries, reference),
        };

        double viscosity = UsesRayleigh() ? ViscosityAtRayleigh(heat) : Viscosity();
        double diffusivity = ScenarioValues.Either(thermal, "diffusivity", "prandtl") switch
        {
            "diffusivity" => values.NotNegative(thermal.Required("diffusivity")),
            "prandtl" => Usable(viscosity / values.Positive(thermal.Required("prandtl")), thermal.Required("prandtl")),
            _ => throw thermal.Missing("diffusivity", "Give it, or heat.prandtl."),
        };
        return (viscosity, heat with { Diffusivity = diffusivity });
    }

    private static double Usable(double diffusivity, TomlValue cause) => double.IsFinite(diffusivity) && diffusivity > 0
        ? diffusivity
        : throw cause.Error(
            Invariant($"{cause.Name} gives a viscosity or diffusivity of {diffusivity}."), "Check its size and its scales.");

    private static double Mean(Formula formula, Grid grid, Boundaries boundaries)
    {
        double sum = 0, cells = 0;
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
                if (boundaries.Fluid[i, j])
                {
                    var (x, y) = grid.Position(Location.Centre, i, j);
                    sum += formula.At(x, y, 0);
                    cells++;
                }

        return sum / cells;
    }

    private static double Span(Boundaries boundaries, double reference)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (var face in boundaries.Faces)
            if (face.Type.Temperature?.At(face.X, face.Y, 0) is { } temperature)
                (low, high) = (Math.Min(low, temperature), Math.Max(high, temperature));
        return high > low ? high - low : high == low && high != reference ? Math.Abs(high - reference) : 1;
    }

    private bool UsesRayleigh()
    {
        if (thermal.Optional("rayleigh") is not { } rayleigh)
            return false;
        if (ScenarioValues.Either(fluid, "viscosity", "reynolds") is not { } key)
            return true;
        var rival = fluid.Required(key);
        return rival.IsOverride != rayleigh.IsOverride
            ? rayleigh.IsOverride
            : throw rayleigh.Error($"{rayleigh.Name} and {rival.Name} both set the viscosity.", "Keep one of them.");
    }

    private double Viscosity()
    {
        switch (ScenarioValues.Either(fluid, "viscosity", "reynolds"))
        {
            case "viscosity":
                return values.Positive(fluid.Required("viscosity"));
            case "reynolds":
                double speed = values.OptionalPositive(fluid.Optional("speed")) ?? 1;
                double length = values.OptionalPositive(fluid.Optional("length")) ?? 1;
                return Usable(speed * length / values.Positive(fluid.Required("reynolds")), fluid.Required("reynolds"));
            default:
                throw fluid.Missing("viscosity", "Give it, or fluid.reynolds.");
        }
    }

    // Ra = |g| β ΔT L³ / (ν α) and Pr = ν / α.
    private double ViscosityAtRayleigh(Heat heat)
    {
        var rayleigh = thermal.Required("rayleigh");
        if (ScenarioValues.Either(thermal, "diffusivity", "prandtl") != "prandtl")
            throw rayleigh.Error($"{rayleigh.Name} needs the Prandtl number.", "Give heat.prandtl, and no heat.diffusivity.");
        var (gx, gy) = values.Point(fluid.Optional("gravity"));
        double buoyancy = double.Hypot(gx, gy) * Math.Abs(heat.Expansion) * heat.Difference * Math.Pow(heat.Length, 3);
        if (buoyancy == 0)
            throw rayleigh.Error(
                $"{rayleigh.Name} needs buoyancy.", "Give fluid.gravity and heat.expansion, such as [0, -1] and 1.");
        return Usable(Math.Sqrt(buoyancy * values.Positive(thermal.Required("prandtl")) / values.Positive(rayleigh)), rayleigh);
    }
}
