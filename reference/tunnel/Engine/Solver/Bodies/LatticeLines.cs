namespace LabCourse.Engine;

/// <summary>A line of nodes meets the surface, <paramref name="Fraction"/> of a step on from <paramref name="Before"/>.</summary>
/// <param name="Before">The last node before the surface, or on it.</param>
/// <param name="Fraction">From 0 up to, but not including, 1.</param>
/// <param name="Counts">
/// A line through an edge or a vertex meets every triangle there. Those count that it would meet if it lay a hair to one side.
/// </param>
internal readonly record struct Crossing(Int3 Before, double Fraction, bool Counts);

/// <summary>
/// Where the lines that join the nodes meet a mesh. Seen along such lines the nodes form a square grid, so this is the drawing
/// of triangles on pixels. It is done in whole numbers, where neighbouring triangles can't disagree about their common edge.
/// </summary>
internal sealed class LatticeLines(Mesh mesh)
{
    // Vertices are rounded to 2⁻¹⁶ of a cell. The products of two coordinates fit a long for bodies of up to 16,000 cells.
    private const int Bits = 16;
    private const long Cell = 1L << Bits;
    private const double OnNode = 1e-7;

    private readonly (long X, long Y, long Z)[] vertices = Array.ConvertAll(
        mesh.Vertices, v => (Fixed(v.X), Fixed(v.Y), Fixed(v.Z)));

    /// <param name="step">A step of D3Q19 whose first part that isn't 0 is 1.</param>
    /// <param name="found">Gets every crossing, in the order of the triangles.</param>
    public void Cross(Int3 step, Action<Crossing> found)
    {
        int[] corners = mesh.Corners;
        for (int n = 0; n < corners.Length; n += 3)
            Draw(Project(corners[n], step), Project(corners[n + 1], step), Project(corners[n + 2], step), step, found);
    }

    private static long Fixed(double value) => (long)Math.Round(value * Cell);

    private static void Draw(Point p, Point q, Point r, Int3 step, Action<Crossing> found)
    {
        long area = Side(p, q, r.A, r.B);
        if (area == 0)
            return;
        if (area < 0)
            (q, r, area) = (r, q, -area);

        long lastRow = Math.Max(p.A, Math.Max(q.A, r.A));
        for (long a = Math.Min(p.A, Math.Min(q.A, r.A)) + Cell - 1 & -Cell; a <= lastRow; a += Cell)
        {
            var (low, high) = (double.MaxValue, double.MinValue);
            Widen(p, q, a, ref low, ref high);
            Widen(q, r, a, ref low, ref high);
            Widen(r, p, a, ref low, ref high);
            for (long b = (long)low - 2 + Cell & -Cell; b <= high + 1; b += Cell)
            {
                long shareP = Side(q, r, a, b), shareQ = Side(r, p, a, b), shareR = Side(p, q, a, b);
                if ((shareP | shareQ | shareR) < 0)
                    continue;
                double along =
                    (p.Along + ((double)shareQ * (q.Along - p.Along) + (double)shareR * (r.Along - p.Along)) / area) / Cell;
                int before = (int)Math.Floor(along + OnNode);
                found(new Crossing(
                    NodeAt((int)(a >> Bits), (int)(b >> Bits), before, step),
                    along - before < OnNode ? 0 : along - before,
                    (shareP > 0 || Owns(q, r)) && (shareQ > 0 || Owns(r, p)) && (shareR > 0 || Owns(p, q))));
            }
        }
    }

    /// <summary>Twice the area of the triangle from, to, (a, b); positive where the point lies to the left.</summary>
    private static long Side(Point from, Point to, long a, long b) =>
        (to.A - from.A) * (b - from.B) - (to.B - from.B) * (a - from.A);

    /// <summary>
    /// Whether a point on the edge belongs to the triangle on its left. It holds for one of an edge's two directions.
    /// </summary>
    private static bool Owns(Point from, Point to) => to.B < from.B || (to.B == from.B && to.A > from.A);

    /// <summary>
    /// Takes in the place where an edge meets row a, so that a long sliver costs its area and not that of its box.
    /// </summary>
    private static void Widen(Point from, Point to, long a, ref double low, ref double high)
    {
        if (from.A == to.A || a < Math.Min(from.A, to.A) || a > Math.Max(from.A, to.A))
            return;
        double b = from.B + (double)(to.B - from.B) * (a - from.A) / (to.A - from.A);
        (low, high) = (Math.Min(low, b), Math.Max(high, b));
    }

    private static Int3 NodeAt(int a, int b, int along, Int3 step) =>
        step.X != 0 ? new Int3(along, a + step.Y * along, b + step.Z * along)
        : step.Y != 0 ? new Int3(a, along, b + step.Z * along)
        : new Int3(a, b, along);

    private Point Project(int vertex, Int3 step)
    {
        var (x, y, z) = vertices[vertex];
        return step.X != 0 ? new Point(y - step.Y * x, z - step.Z * x, x)
            : step.Y != 0 ? new Point(x, z - step.Z * y, y)
            : new Point(x, y, z);
    }

    /// <summary>A and B are the same all along a line.</summary>
    private readonly record struct Point(long A, long B, long Along);
}
