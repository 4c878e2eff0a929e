using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>Gradients along the true normal of a smooth wall, by x. Of a closed body they cover the upper side.</summary>
internal static class SmoothProfiles
{
    // In cells: the nearer of the two points that a gradient is taken from.
    private const double Distance = 1.5;

    /// <summary>The shear rate times a factor, positive where the fluid drags the wall towards rising x.</summary>
    public static Series Shear(Snapshot flow, string wall, double factor)
    {
        var (u, v) = (flow.Field("u"), flow.Field("v"));
        return Along(flow, wall, (point, type) =>
        {
            var tangent = Math.Sign(point.Normal.Left.X) * point.Normal.Left;
            double onWall = point.Velocity(type, flow.State.Time).Dot(tangent);
            double slope = Slope(flow.Grid, point, onWall, at => tangent.Dot((u.At(at.X, at.Y), v.At(at.X, at.Y))));
            return factor * (slope + Turning(point, tangent, type));
        });

        // A curved wall that slides turns the fluid with it, which is no shear.
        double Turning(EdgePoint point, Vec2 tangent, CellType type)
        {
            double step = Math.Min(flow.Grid.Dx, flow.Grid.Dy) / 2;
            Vec2 VelocityAt(double along) =>
                (flow.Boundaries.Smooth!.Outline.Nearest(point.Position + along * tangent, point.Normal) ?? point)
                .Velocity(type, flow.State.Time);
            return point.Normal.Dot(VelocityAt(step) - VelocityAt(-step)) / (2 * step);
        }
    }

    public static Series Nusselt(Snapshot flow, string wall)
    {
        var (t, heat) = (flow.Field(GridData.Temperature), flow.Scenario.Heat!);
        return Along(flow, wall, (point, type) =>
        {
            var ((x, y), time) = (point.Position, flow.State.Time);
            double drop = type.Temperature is { } given
                ? -Slope(flow.Grid, point, given.At(x, y, time), at => t.At(at.X, at.Y))
                : (type.HeatFlux?.At(x, y, time) ?? 0) / heat.Conductivity;
            return drop * heat.Length / heat.Difference;
        });
    }

    private static double Slope(Grid grid, EdgePoint point, double onWall, Func<Vec2, double> value)
    {
        double gap = Distance * Math.Max(grid.Dx, grid.Dy);
        return (4 * value(point.Position + gap * point.Normal) - value(point.Position + 2 * gap * point.Normal) - 3 * onWall)
            / (2 * gap);
    }

    private static Series Along(Snapshot flow, string wall, Func<EdgePoint, CellType, double> value)
    {
        var faces = flow.Boundaries.Faces;
        var level = flow.Surface(wall).Slivers.Where(sliver => faces[sliver.Face].Location == Location.NorthFace)
            .ToLookup(sliver => faces[sliver.Face].FluidIsLow);
        return Series.Of(level[!level.Contains(false)]
            .Select(sliver => (sliver.Entry.Position.X, value(sliver.Entry, faces[sliver.Face].Type))));
    }
}
