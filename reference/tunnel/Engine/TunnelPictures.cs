using LabCourse.Engine;
using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Tunnel;

internal static class TunnelPictures
{
    public static Figure Slices(FlowVolume flow)
    {
        var (side, top) = (flow.SideView(), flow.TopView());
        return Figure.Column(
            Slice(side, ResultFields.Speed, "From the side (x, z)"),
            Slice(top, ResultFields.Speed, "From above (x, y)"),
            Slice(side, GridData.Pressure, "From the side"),
            Slice(side, ResultFields.Vorticity, "From the side"));

        static Figure Slice(GridData plane, string field, string title) =>
            FieldPicture.Of(plane, field) with { Title = title, Room = new(660, 280) };
    }

    /// <summary>The jolt of the start is left out, since it would dwarf all the rest.</summary>
    public static Figure History(ForceHistory forces)
    {
        return new LinePicture(
            "time in L / U", "force coefficient", [Part("drag", f => f.X), Part("lift", f => f.Z), Part("side", f => f.Y)]);

        Curve Part(string name, Func<Vec3, double> part) =>
            new(name, [.. forces.Samples.Select((force, n) => ((n + 0.5) * forces.Interval, part(force))).Skip(5)]);
    }

    public static Figure Sweep(SweepAxis axis, IEnumerable<TunnelResult> results)
    {
        var ordered = results.OrderBy(axis.Of).ToList();
        Curve[] curves =
            [Part("drag", r => r.DragCoefficient), Part("lift", r => r.LiftCoefficient), Part("side", r => r.SideCoefficient)];
        return new LinePicture(axis.Label, "force coefficient", curves) { LogX = axis == SweepAxis.Reynolds };

        Curve Part(string name, Func<TunnelResult, double> part) =>
            new(name, [.. ordered.Select(result => (axis.Of(result), part(result)))]);
    }
}
