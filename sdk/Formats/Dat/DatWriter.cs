using System.Globalization;
using System.Text;

namespace LabCourse.Formats;

/// <summary>Exports a scenario as a Fluidchen-style .dat and PGM, for solvers in other languages.</summary>
internal static class DatWriter
{
    /// <summary>What the scenario has that such files can't say, as in "free-slip walls"; null if they can say it all.</summary>
    public static string? Unsupported(Scenario scenario)
    {
        var types = scenario.Geometry.Legend.Values;
        var heat = scenario.Heat;
        Formula?[] fields =
        [
            scenario.InitialU, scenario.InitialV, scenario.InitialPressure, heat?.Initial,
            .. types.SelectMany(type => new[] { type.U, type.V, type.Temperature }),
        ];
        (bool Has, string Feature)[] features =
        [
            (fields.Any(field => field is { Constant: null }), "formulas"),
            (!scenario.ForceX.IsZero || !scenario.ForceY.IsZero, "a force besides gravity"),
            (heat is { Source.IsZero: false }, "a heat source"),
            (heat is { Expansion: not 0, Initial.Constant: { } initial } && initial != heat.Reference,
                "a reference temperature of its own"),
            (scenario.Coupling is not null, "coupling"),
            (scenario.Lattice is not null, "the lattice Boltzmann method"),
            (scenario.Scalars.Count > 0, "passive scalars"),
            (scenario.Geometry.PeriodicX || scenario.Geometry.PeriodicY, "periodic sides"),
            (types.Any(type => type.Kind == CellKind.FreeSlip), "free-slip walls"),
            (types.Any(type => type.HeatFlux is { IsZero: false }), "a heat flux"),
            (types.Any(type => type.Kind == CellKind.Outflow && (!type.Pressure.IsZero || type.Temperature is not null)),
                "values on an outflow"),
            (heat is not null && types.Any(type => type is { Kind: CellKind.Inflow, Temperature: null }),
                "an inflow without a temperature"),
            (types.Any(type => type is { Kind: CellKind.NoSlip, Temperature.Constant: DatKeys.Adiabatic }),
                "a wall temperature of -1"),
            (scenario.Time.Scheme != TimeScheme.Explicit, "the semi-implicit scheme"),
            (scenario.Time is { MaxStep: not null, Tau: > 0 }, "a cap on the time step"),
            (scenario.Time.SteadyTolerance is not null, "a stop at the steady state"),
        ];
        string[] found = [.. features.Where(feature => feature.Has).Select(feature => feature.Feature)];
        return found.Length > 0 ? string.Join(", ", found) : new FluidchenLegend(scenario).Unsupported;
    }

    /// <summary>Writes NAME.dat and returns its path. NAME.pgm lies beside it, except for the classic cavity.</summary>
    public static string Write(Scenario scenario, string folder)
    {
        if (Unsupported(scenario) is { } features)
            throw new InputException(
                scenario.Name, $"A .dat file can't express {features}.", "Simplify the scenario, or leave it out.");

        // Course solvers read a file's name up to the first blank.
        string name = string.Concat(
            scenario.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_'));
        var (grid, time, legend) = (scenario.Grid, scenario.Time, new FluidchenLegend(scenario));
        var text = new StringBuilder($"# {name}, in Fluidchen's dialect\n");
        void Line(string key, double value) => text.Append(Invariant($"{key,-14}{value:R}\n"));

        if (scenario.Heat is not null || !legend.IsCavity)
        {
            text.Append(Invariant($"{"geo_file",-14}{name}.pgm\n"));
            AtomicFile.WriteText(
                Path.Combine(folder, name + ".pgm"),
                PgmFile.Text(
                    grid.IMax + 2, grid.JMax + 2, (column, row) => legend.IdAt(column, grid.JMax + 1 - row),
                    "0 fluid, 1 inflow, 2 outflow, 3 to 7 walls, 8 moving wall"));
            foreach (var (key, value) in legend.Values())
                Line(key, value);
        }

        Line("xlength", Length(grid.Dx, grid.IMax));
        Line("ylength", Length(grid.Dy, grid.JMax));
        Line("imax", grid.IMax);
        Line("jmax", grid.JMax);
        if (grid.X0 != 0 || grid.Y0 != 0)
        {
            Line("x_origin", grid.X0);
            Line("y_origin", grid.Y0);
        }

        Line("t_end", time.End);
        Line("tau", time.Tau > 0 ? time.Tau : -1);
        Line("dt", time.Tau > 0 ? FirstStep(scenario) : time.Step);
        Line("dt_value", time.OutputInterval ?? time.End);
        Line("itermax", scenario.Pressure.MaxIterations);
        Line("eps", scenario.Pressure.Tolerance);
        Line("omg", scenario.Pressure.Omega);
        Line("gamma", scenario.Gamma);
        Line("nu", scenario.Viscosity);
        Line("GX", scenario.GravityX);
        Line("GY", scenario.GravityY);
        Line("UI", scenario.InitialU.At(0, 0, 0));
        Line("VI", scenario.InitialV.At(0, 0, 0));
        Line("PI", scenario.InitialPressure.At(0, 0, 0));
        if (scenario.Heat is { } heat)
        {
            text.Append(Invariant($"{"energy_eq",-14}on\n"));
            Line("TI", heat.Initial.At(0, 0, 0));
            Line("alpha", heat.Diffusivity);
            Line("beta", heat.Expansion);
        }

        string path = Path.Combine(folder, name + ".dat");
        AtomicFile.WriteText(path, text.ToString());
        return path;
    }

    // The length as its author wrote it, where that gives the same spacing as the product with its rounding error.
    private static double Length(double spacing, int cells) =>
        double.Parse(Invariant($"{spacing * cells:G15}"), CultureInfo.InvariantCulture) is var tidy && tidy / cells == spacing
            ? tidy
            : spacing * cells;

    // Many course solvers take their first step with dt whatever tau says, so it must be a stable one.
    private static double FirstStep(Scenario scenario)
    {
        var grid = scenario.Grid;
        var (u, v) = new Boundaries(grid, scenario.Geometry).FastestSpeeds(0);
        double diffusion = 2 * Math.Max(scenario.Viscosity, scenario.Heat?.Diffusivity ?? 0)
            * (1 / (grid.Dx * grid.Dx) + 1 / (grid.Dy * grid.Dy));
        double convection = Math.Max(
            Math.Max(u, Math.Abs(scenario.InitialU.At(0, 0, 0))) / grid.Dx,
            Math.Max(v, Math.Abs(scenario.InitialV.At(0, 0, 0))) / grid.Dy);
        return scenario.Time.Tau / Math.Max(diffusion, convection);
    }
}
