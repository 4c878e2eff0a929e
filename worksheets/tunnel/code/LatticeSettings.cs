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

    public static LatticeSettings Read(TomlSection table, ScenarioValues values)
    {
        var settings = new LatticeSettings { Compare = table.Only("speed", "compare").Optional("compare")?.Boolean() ?? false };
        return table.Optional("speed") is { } speed
            ? settings with { Speed = values.Within(speed, u => u is > 0 and < 0.577, "between 0 and the speed of sound, 0.577") }
            : settings;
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
        : boundaries.FastestSpeeds(0) == (0, 0) ? "a flow that no wall or inflow drives"
        : null;
}
