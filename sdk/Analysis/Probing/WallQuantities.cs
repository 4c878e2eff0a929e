using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>
/// Friction, heat transfer and boundary layers. A profile runs along x over a wall's level faces, or along y if most are
/// upright, so it suits straight walls. Gradients are the scheme's own, from the wall to the first cell's centre.
/// </summary>
internal static class WallQuantities
{
    private const double EdgeOfLayer = 0.99;

    /// <summary>2 τ / U², positive where the fluid drags the wall towards rising x or y.</summary>
    public static Series SkinFriction(this Snapshot flow, string wall, double speed = 1)
    {
        double scale = 2 * flow.Scenario.Viscosity / (speed * speed);
        return flow.IsOffGrid(wall)
            ? SmoothProfiles.Shear(flow, wall, scale)
            : flow.Along(wall, face => face.Type.Sticks ? scale * flow.Slip(face).First() / flow.Gap(face) : 0);
    }

    /// <summary>The ends of the longest stretch of backflow along a wall; NaN where there is no such end.</summary>
    public static (double Separation, double Reattachment) Bubble(this Snapshot flow, string wall)
    {
        var friction = flow.SkinFriction(wall);
        return friction.Below(0).DefaultIfEmpty((From: double.NaN, To: double.NaN))
            .MaxBy(stretch => double.MinNumber(stretch.To, friction.X[^1]) - double.MaxNumber(stretch.From, friction.X[0]));
    }

    /// <summary>
    /// The mean over a boundary of any shape, with the scenario's L and ΔT. It is positive where heat enters the fluid.
    /// </summary>
    public static double Nusselt(this Snapshot flow, string wall)
    {
        var view = flow.View(GridData.Temperature);
        return new HeatFlow(flow.Surface(wall)).Nusselt(view, flow.State.Time);
    }

    public static Series LocalNusselt(this Snapshot flow, string wall) =>
        flow.IsOffGrid(wall) ? SmoothProfiles.Nusselt(flow, wall) : flow.Along(wall, face => flow.NusseltOn(face));

    /// <summary>The flux of heat or of a scalar into the fluid, over U (wall value − ambient value).</summary>
    public static Series Stanton(
        this Snapshot flow, string wall, string field = GridData.Temperature, double speed = 1, double ambient = 0)
    {
        double? diffusivity = flow.Scenario.Scalars.FirstOrDefault(scalar => scalar.Name == field)?.Diffusivity
            ?? (field == GridData.Temperature ? flow.Scenario.Heat?.Diffusivity : null);
        return diffusivity is { } known
            ? flow.Along(wall, face => known * flow.Drop(field, face) / (speed * (flow.OnFace(field, face) - ambient)))
            : throw new InputException(
                flow.Scenario.Name, $"It has no temperature or scalar {Spelling.Quote(field)}.", "Name one that it transports.");
    }

    /// <summary>The distance at which the speed along the wall reaches 99% of the largest above that place.</summary>
    public static Series Thickness(this Snapshot flow, string wall) => flow.Along(wall, face =>
    {
        double[] layer = flow.Layer(face);
        var profile = new Series([0, .. layer.Select((_, k) => (2 * k + 1) * flow.Gap(face))], [0, .. layer]);
        return profile.Below(EdgeOfLayer).First().To;
    });

    public static Series DisplacementThickness(this Snapshot flow, string wall) =>
        flow.Along(wall, face => 2 * flow.Gap(face) * flow.Layer(face).Sum(share => 1 - share));

    public static Series MomentumThickness(this Snapshot flow, string wall) =>
        flow.Along(wall, face => 2 * flow.Gap(face) * flow.Layer(face).Sum(share => share * (1 - share)));

    private static bool IsOffGrid(this Snapshot flow, string wall) =>
        flow.Boundaries.Smooth is { } smooth && flow.Surface(wall).Slivers.Any(smooth.IsOffGrid);

    private static Series Along(this Snapshot flow, string wall, Func<BoundaryFace, double> value)
    {
        if (flow.IsOffGrid(wall))
            throw new InputException(
                flow.Scenario.Name,
                $"This profile needs a wall along the grid, and {Spelling.Quote(wall)} isn't.",
                "A smooth wall has skin-friction and local-nusselt.");
        var faces = flow.FacesOf(wall).GroupBy(face => face.Location).MaxBy(faces => faces.Sum(flow.Length))!;
        return Series.Of(faces.Select(face => (face.Location == Location.NorthFace ? face.X : face.Y, value(face))));
    }

    private static double NusseltOn(this Snapshot flow, BoundaryFace face) =>
        flow.Drop(GridData.Temperature, face) * flow.Scenario.Heat!.Length / flow.Scenario.Heat.Difference;

    /// <summary>Minus the gradient into the fluid.</summary>
    private static double Drop(this Snapshot flow, string field, BoundaryFace face) =>
        (flow.OnFace(field, face) - Snapshot.Inside(flow.Stored(field), face)) / flow.Gap(face);

    /// <summary>The speed along the wall and relative to it, in the cells from a face inwards.</summary>
    private static IEnumerable<double> Slip(this Snapshot flow, BoundaryFace face)
    {
        var (field, di, dj) = face.Location == Location.NorthFace ? (flow.Stored("u"), 1, 0) : (flow.Stored("v"), 0, 1);
        double wall = face.Type.Velocity(field.Location).At(face.X, face.Y, flow.State.Time);
        return flow.CellsFrom(face).Select(cell => (field[cell.I - di, cell.J - dj] + field[cell.I, cell.J]) / 2 - wall);
    }

    /// <summary>That speed as a share of its largest value, up to where it has that value.</summary>
    private static double[] Layer(this Snapshot flow, BoundaryFace face)
    {
        double[] speeds = [.. flow.Slip(face)];
        double edge = speeds.MaxBy(Math.Abs);
        return edge == 0 ? [1] : [.. speeds.Take(Array.IndexOf(speeds, edge) + 1).Select(speed => speed / edge)];
    }
}
