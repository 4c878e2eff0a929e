namespace LabCourse.Analysis;

/// <summary>The heat that a boundary conducts into the fluid, by the scheme's own fluxes.</summary>
internal sealed class HeatFlow(Surface surface)
{
    private readonly Grid grid = surface.Grid;
    private readonly Heat heat = surface.Scenario.Heat ?? throw new ArgumentException("It has no heat.", nameof(surface));

    /// <summary>The mean over the true edge, with the scenario's L and ΔT.</summary>
    public double Nusselt(FlowView flow, double time) =>
        Gradients(flow.T!.Value, time) / surface.Length * heat.Length / heat.Difference;

    /// <summary>The integral of −∂T/∂n.</summary>
    private double Gradients(FieldView t, double time)
    {
        double sum = 0;
        if (surface.Slivers.Length == 0)
            foreach (ref readonly var face in surface.Faces.AsSpan())
                sum += OnStairs(face, t, time);
        foreach (ref readonly var sliver in surface.Slivers.AsSpan())
            sum += OnTrueWall(sliver, t, time);

        // What is conducted along a wall into its slivers doesn't come from it.
        foreach (var (strut, inwards) in surface.Ends)
            if (surface.Faces[0].Type.Temperature is { } given)
            {
                Vec2 foot = strut.Foot.Position, step = 1e-3 * inwards * Math.Min(grid.Dx, grid.Dy) * strut.Foot.Normal.Left;
                double rise = given.At(foot.X + step.X, foot.Y + step.Y, time) - given.At(foot.X, foot.Y, time);
                sum += inwards * rise * step.Dot(strut.Section) / step.Dot(step);
            }

        return sum;
    }

    private double OnStairs(in BoundaryFace face, FieldView t, double time) => face.Length(grid) * (
        face.Type.Temperature is { } given
            ? (given.At(face.X, face.Y, time) - Surface.Inside(t, face)) / (face.Depth(grid) / 2)
            : face.HeatFlux(time) / heat.Conductivity);

    private double OnTrueWall(in Sliver sliver, FieldView t, double time)
    {
        ref readonly var face = ref surface.Boundaries.Faces[sliver.Face];
        var (x, y) = sliver.Middle;
        if (face.Type.Temperature is not { } given)
            return sliver.Length * (face.Type.HeatFlux?.At(x, y, time) ?? 0) / heat.Conductivity;

        var entry = sliver.Entry.Position;
        double drop = given.At(entry.X, entry.Y, time) - Surface.Inside(t, face);
        double stored = given.DependsOnTime ? Warming(given, entry, time) : 0;
        double inSliver = heat.Diffusivity > 0 ? (stored - heat.Source.At(x, y, time)) / heat.Diffusivity : 0;
        return face.Length(grid) * drop / (sliver.Reach * face.Depth(grid)) + sliver.Area * inSliver;
    }

    private double Warming(Formula given, Vec2 point, double time) => surface.Rate(at => given.At(point.X, point.Y, at), time);
}
