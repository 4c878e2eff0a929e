namespace LabCourse.Coupling;

/// <summary>
/// Gives each vertex of one mesh the value at the nearest vertex of another, or at the nearest point of its edges.
/// </summary>
internal sealed class Mapping
{
    // Two meshes of one line are never further apart than half of the wider spacing, and two staircases of one curve √½ of it.
    private const double WidestGap = 0.75;

    private readonly Source[] sources;

    /// <exception cref="CouplingException">The meshes don't lie on each other.</exception>
    public Mapping(MappingConfig config, InterfaceMesh from, InterfaceMesh to)
    {
        sources = [.. to.Vertices.Select(vertex => Nearest(from, vertex, config.IsLinear))];
        double size = from.Vertices.Max(vertex => Math.Abs(vertex.X) + Math.Abs(vertex.Y));
        double allowed = WidestGap * Math.Max(Spacing(from), Spacing(to)) + 1e-9 * size;
        var (index, worst) = sources.Index().MaxBy(source => source.Item.Distance);
        if (worst.Distance > allowed)
            throw new CouplingException(
                $"{config.To} doesn't lie on {config.From}: its vertex at {Show(to.Vertices[index])} is "
                + Invariant($"{worst.Distance:G3} away. {config.To} spans {Extent(to)}, and {config.From} {Extent(from)}. ")
                + "Check the origins, the length scale, and which boundaries are coupled.");
    }

    public double[] Apply(double[] values) => Array.ConvertAll(
        sources, source => values[source.First] + source.Share * (values[source.Second] - values[source.First]));

    private static Source Nearest(InterfaceMesh mesh, (double X, double Y) point, bool onEdges)
    {
        var nearest =
            mesh.Vertices.Select((vertex, k) => new Source(k, k, 0, Distance(vertex, point))).MinBy(one => one.Distance);
        foreach (var (first, second) in onEdges ? mesh.Edges : [])
        {
            var (a, b) = (mesh.Vertices[first], mesh.Vertices[second]);
            var (dx, dy) = (b.X - a.X, b.Y - a.Y);
            double share = ((point.X - a.X) * dx + (point.Y - a.Y) * dy) / (dx * dx + dy * dy);
            double distance = Distance((a.X + share * dx, a.Y + share * dy), point);
            if (share is > 0 and < 1 && distance < nearest.Distance)
                nearest = new Source(first, second, share, distance);
        }

        return nearest;
    }

    /// <summary>The furthest that any vertex is from its nearest neighbour.</summary>
    private static double Spacing(InterfaceMesh mesh) => mesh.Vertices.Max(vertex =>
        mesh.Vertices.Select(other => Distance(vertex, other)).Where(distance => distance > 0).DefaultIfEmpty().Min());

    private static double Distance((double X, double Y) a, (double X, double Y) b) =>
        Math.Sqrt((a.X - b.X) * (a.X - b.X) + (a.Y - b.Y) * (a.Y - b.Y));

    private static string Extent(InterfaceMesh mesh) =>
        $"{Show((mesh.Vertices.Min(vertex => vertex.X), mesh.Vertices.Min(vertex => vertex.Y)))} to "
        + Show((mesh.Vertices.Max(vertex => vertex.X), mesh.Vertices.Max(vertex => vertex.Y)));

    private static string Show((double X, double Y) point) => Invariant($"({point.X:G4}, {point.Y:G4})");

    /// <summary>The point at a share of the way from one vertex to another.</summary>
    private readonly record struct Source(int First, int Second, double Share, double Distance);
}
