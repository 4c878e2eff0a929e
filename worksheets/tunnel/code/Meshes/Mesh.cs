namespace LabCourse.Worksheets;

/// <summary>A surface of triangles. Nothing is assumed of it: it may have holes, flipped faces and parts that overlap.</summary>
/// <param name="vertices">The points.</param>
/// <param name="corners">Three indices of vertices for each triangle; at least one triangle.</param>
internal sealed class Mesh(Vec3[] vertices, int[] corners)
{
    public Vec3[] Vertices => vertices;

    public int[] Corners => corners;

    public int Count => corners.Length / 3;

    /// <summary>The box round the triangles. Vertices that none of them uses don't count.</summary>
    public (Vec3 Low, Vec3 High) Bounds { get; } = BoundsOf(vertices, corners);

    public Vec3 Size => Bounds.High - Bounds.Low;

    public Vec3 Centre => Bounds.Low + Size / 2;

    public Triangle this[int n] => new(vertices[corners[3 * n]], vertices[corners[3 * n + 1]], vertices[corners[3 * n + 2]]);

    public Triangle[] Triangles() => [.. Enumerable.Range(0, Count).Select(n => this[n])];

    public Mesh Moved(Func<Vec3, Vec3> move) => new(Array.ConvertAll(vertices, vertex => move(vertex)), corners);

    private static (Vec3, Vec3) BoundsOf(Vec3[] vertices, int[] corners)
    {
        Vec3 low = vertices[corners[0]], high = low;
        foreach (int corner in corners)
            (low, high) = (Vec3.Min(low, vertices[corner]), Vec3.Max(high, vertices[corner]));
        return (low, high);
    }
}
