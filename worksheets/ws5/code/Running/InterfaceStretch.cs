using LabCourse.Plots;

namespace LabCourse.Worksheets;

/// <summary>The vertices of an interface that lie on one level or upright line, to be plotted along it.</summary>
internal sealed record InterfaceStretch(string Name, string Axis, InterfacePoint[] Points)
{
    // More curves than this can't be told apart. A staircase has dozens of short ones, and shows its longest.
    private const int Most = 6;

    public static IEnumerable<InterfaceStretch> Of(string fluid, IReadOnlyList<InterfacePoint> points)
    {
        var (rows, columns) = (points.ToLookup(point => point.Y), points.ToLookup(point => point.X));
        return points
            .GroupBy(point => rows[point.Y].Count() >= columns[point.X].Count()
                ? (Line: Invariant($"y = {point.Y:G4}"), Axis: "x")
                : (Line: Invariant($"x = {point.X:G4}"), Axis: "y"))
            .Select(line => new InterfaceStretch($"{fluid}, {line.Key.Line}", line.Key.Axis, [.. line]))
            .OrderByDescending(stretch => stretch.Points.Length)
            .Take(Most);
    }

    public Curve Curve(Func<InterfacePoint, double> value, bool isNamed) =>
        new(isNamed ? Name : "", [.. Points.Select(point => (Axis == "x" ? point.X : point.Y, value(point))).Order()]);
}
