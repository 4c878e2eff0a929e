using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>Has a scenario solved by the lattice Boltzmann method, with a D2Q9 node at the centre of each cell.</summary>
internal sealed record LatticeSettings
{
    public const string Table = "lattice";

    /// <summary>The name of the field that <see cref="Compare"/> adds.</summary>
    public const string Difference = "difference";

    /// <summary>What the fastest wall or inflow moves in a step, in cells.</summary>
    public double Speed { get; init; } = 0.1;

    /// <summary>Runs the Navier–Stokes solver alongside, and adds the distance between the two velocities.</summary>
    public bool Compare { get; init; }

    public static LatticeSettings Of(Scenario scenario) => scenario.Table<LatticeSettings>(Table)!;

    public static LatticeSettings Read(TomlSection table, ScenarioValues values, Scenario scenario, Boundaries boundaries)
    {
        var settings = new LatticeSettings { Compare = table.Only("speed", "compare").Optional("compare")?.Boolean() ?? false };
        return table.Optional("speed") is { } speed
            ? settings with { Speed = values.Within(speed, u => u is > 0 and < 0.577, "between 0 and the speed of sound, 0.577") }
            : settings with { Speed = Math.Min(settings.Speed, SuitedSpeed(scenario, boundaries)) };
    }

    /// <summary>
    /// A slow flow needs a slow lattice: for a viscosity of at most 1/6, and so that the pressure drop of a duct, about
    /// 8 ν U L / H², changes the density by no more than 1%.
    /// </summary>
    private static double SuitedSpeed(Scenario scenario, Boundaries boundaries)
    {
        var (grid, (u, v)) = (scenario.Grid, boundaries.FastestSpeeds(0));
        double cellReynolds = Math.Max(u, v) * grid.Dx / scenario.Viscosity;
        if (!Array.Exists(boundaries.Faces, face => face.Type.Kind == CellKind.Inflow))
            return cellReynolds / 6;
        var (length, height) = u >= v ? (grid.IMax, grid.JMax) : (grid.JMax, grid.IMax);
        return Math.Min(cellReynolds / 6, height * Math.Sqrt(0.01 * cellReynolds / (24 * length)));
    }

    /// <summary>The scenario with the fields that these settings add.</summary>
    public Scenario WithFields(Scenario scenario) =>
        scenario with { Scalars = Compare ? [new PassiveScalar(Difference, 0)] : [] };

    /// <summary>What the scenario has that the project doesn't teach, or null.</summary>
    public static string? Unsupported(Scenario scenario, Boundaries boundaries) =>
        Math.Abs(scenario.Grid.Dx / scenario.Grid.Dy - 1) > 1e-9 ? "cells that aren't square"
        : scenario.Heat is not null || scenario.Scalars.Count > 0 ? "heat or scalars"
        : scenario is not { GravityX: 0, GravityY: 0, ForceX.IsZero: true, ForceY.IsZero: true } ? "gravity or a force"
        : scenario.Geometry.PeriodicX || scenario.Geometry.PeriodicY ? "periodic sides"
        : boundaries.Faces.Any(face => face.Type.Kind == CellKind.FreeSlip) ? "free-slip walls"
        : boundaries.Faces.Any(face => !face.Type.Pressure.IsZero) ? "a pressure on an outflow"
        : boundaries.DependOnTime ? "boundary values that change in time"
        : scenario.Time is not { Tau: > 0, MaxStep: null, Scheme: TimeScheme.Explicit } ? "a time step or scheme of its own"
        : scenario.IsBounded ? "a convection scheme"
        : boundaries.FastestSpeeds(0) == (0, 0) ? "a flow that no wall or inflow drives"
        : null;
}
