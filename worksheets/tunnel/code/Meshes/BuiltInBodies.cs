namespace LabCourse.Worksheets;

/// <summary>The bodies of the handbooks, one unit across and made for a wind along +x.</summary>
internal static class BuiltInBodies
{
    private const int DefaultSegments = 96;

    private static readonly Dictionary<string, Func<int, Mesh>> Makers = new()
    {
        ["sphere"] = Sphere,
        ["cube"] = _ => Cube(),
        ["disc"] = segments => Revolved([(0, 0), (0, 0.5)], segments),
        ["hemisphere"] = segments => Revolved([.. Arc(segments / 4, Math.PI / 2), (0, 0)], segments),
        ["cone"] = segments => Revolved([(-0.5, 0), (0.5, 0.5), (0.5, 0)], segments),
        ["cylinder"] = segments => Revolved([(-0.5, 0), (-0.5, 0.5), (0.5, 0.5), (0.5, 0)], segments)
            .Moved(point => new Vec3(point.Y, -point.X, point.Z)),
    };

    public static IReadOnlyCollection<string> Names => Makers.Keys;

    /// <param name="name">One of <see cref="Names"/>; anything else gives null.</param>
    /// <param name="segments">How many straight pieces stand for a circle; a multiple of 4.</param>
    public static Mesh? Find(string name, int segments = DefaultSegments) => Makers.GetValueOrDefault(name)?.Invoke(segments);

    public static Mesh Sphere(int segments = DefaultSegments) =>
        Revolved([.. Arc(segments / 2 - 1, Math.PI * (1 - 2.0 / segments)), (0.5, 0)], segments);

    public static Mesh Cube() => new(
        [.. Enumerable.Range(0, 8).Select(n => new Vec3((n & 1) - 0.5, (n >> 1 & 1) - 0.5, (n >> 2) - 0.5))],
        [0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5]);

    /// <summary>The surface that an outline sweeps as it turns about the x axis.</summary>
    public static Mesh Revolved(IReadOnlyList<(double X, double Radius)> outline, int segments)
    {
        List<Vec3> vertices = [];
        List<int> corners = [];
        foreach (var (x, radius) in outline)
            for (int n = 0; n < segments; n++)
                vertices.Add(new Vec3(x, radius * double.CosPi(2.0 * n / segments), radius * double.SinPi(2.0 * n / segments)));
        for (int ring = 0; ring + 1 < outline.Count; ring++)
            for (int n = 0; n < segments; n++)
            {
                int here = ring * segments + n, next = ring * segments + (n + 1) % segments;
                if (outline[ring].Radius > 0)
                    corners.AddRange([here, next, next + segments]);
                if (outline[ring + 1].Radius > 0)
                    corners.AddRange([here, next + segments, here + segments]);
            }

        return new Mesh([.. vertices], [.. corners]);
    }

    private static IEnumerable<(double X, double Radius)> Arc(int pieces, double angle) =>
        Enumerable.Range(0, pieces + 1).Select(n => (-Math.Cos(angle * n / pieces) / 2, Math.Sin(angle * n / pieces) / 2));
}
