namespace LabCourse.Worksheets;

internal static class Polygon
{
    /// <summary>
    /// Cuts a face into triangles by clipping ears. A fan from one corner would cover the notches of a concave face too.
    /// </summary>
    public static void Triangulate(Vec3[] vertices, ReadOnlySpan<int> face, List<int> corners)
    {
        if (face.Length == 3)
        {
            corners.AddRange(face);
            return;
        }

        List<int> ring = [.. face];
        var normal = Vec3.Zero;
        for (int n = 2; n < ring.Count; n++)
            normal += (At(n - 1) - At(0)).Cross(At(n) - At(0));

        // Only a corner that bends inwards can lie in an ear.
        Vec3[] notches = [.. Enumerable.Range(0, ring.Count).Where(n => Turn(At(n - 1), At(n), At(n + 1)) < 0).Select(At)];
        for (int tip = 0, refused = 0; notches.Length > 0 && ring.Count > 3 && refused < ring.Count; tip = (tip + 1) % ring.Count)
        {
            refused++;
            if (!IsEar(At(tip - 1), At(tip), At(tip + 1)))
                continue;
            corners.AddRange([Vertex(tip - 1), Vertex(tip), Vertex(tip + 1)]);
            ring.RemoveAt(tip);
            refused = 0;
        }

        // What is left is convex, or crosses itself and has no right answer.
        for (int n = 2; n < ring.Count; n++)
            corners.AddRange([ring[0], ring[n - 1], ring[n]]);

        int Vertex(int n) => ring[(n + ring.Count) % ring.Count];

        Vec3 At(int n) => vertices[Vertex(n)];

        double Turn(Vec3 a, Vec3 b, Vec3 c) => (b - a).Cross(c - b).Dot(normal);

        bool IsEar(Vec3 a, Vec3 b, Vec3 c) => Turn(a, b, c) > 0 && !Array.Exists(
            notches, p => p != a && p != b && p != c && Turn(a, b, p) >= 0 && Turn(b, c, p) >= 0 && Turn(c, a, p) >= 0);
    }
}
