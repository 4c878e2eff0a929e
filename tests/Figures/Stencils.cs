using static LabCourse.Figures.Sketch;

namespace LabCourse.Figures;

/// <summary>The drawings in the sheets' theory.</summary>
internal static class Stencils
{
    public static IEnumerable<(string Worksheet, string Name, Sketch Sketch)> All() =>
    [
        ("ws1", "grid", StaggeredGrid()),
        ("ws1", "fluxes", Fluxes()),
        ("ws1", "pressure", Pressure()),
        ("ws2", "faces", Faces()),
        ("ws2", "temperature", GhostTemperatures()),
        ("ws3", "stencils", BuoyancyAndStreamFunction()),
        ("ws4", "blocks", Subdomains.Blocks()),
        ("ws4", "halos", Subdomains.Halos()),
        ("ws5", "interface", Interface()),
    ];

    private static Sketch Interface()
    {
        var sketch = new Sketch(-1.5, -1.1, 10.6, 5.7, 52);
        static bool IsCoupled(int i, int j) => (i, j) is (1 or 2, 0) or (4 or 5, 2 or 3);
        sketch.Cells(0, 0, 7, 5, (i, j) => IsCoupled(i, j) ? Highlight : i % 7 == 0 || j % 5 == 0 ? SolidFill : FluidFill);
        (double X, double Y)[] vertices =
            [(1, 0.5), (2, 0.5), (3.5, 2), (4, 1.5), (5.5, 2), (5, 1.5), (3.5, 3), (4, 3.5), (5.5, 3), (5, 3.5)];
        foreach (var (number, (x, y)) in vertices.Index())
            sketch.Dot(x, y, Red, Invariant($"{number}"));
        for (int i = 0; i <= 7; i++)
            sketch.Text(i, -0.8, i == 0 ? "i = 0" : Invariant($"{i}"));
        for (int j = 0; j <= 5; j++)
            sketch.Text(-0.65, j, j == 0 ? "j = 0" : Invariant($"{j}"), anchor: "end");
        sketch.Box(8.2, 3, Highlight, 0.4, 0.4);
        sketch.Text(8.6, 3, "coupled cell", anchor: "start");
        sketch.Dot(8.2, 2.2, Red);
        sketch.Text(8.6, 2.2, "vertex", anchor: "start");
        return sketch;
    }

    private static Sketch StaggeredGrid()
    {
        const int IMax = 4, JMax = 3;
        var sketch = new Sketch(-1.9, -1.1, 11, 4.7, 60);
        static bool Inside(int i, int j) => i is >= 1 and <= IMax && j is >= 1 and <= JMax;
        sketch.Cells(0, 0, IMax + 1, JMax + 1, (i, j) => (i, j) == (2, 2) ? Highlight : Inside(i, j) ? FluidFill : SolidFill);
        sketch.Wall((0.5, 0.5), (4.5, 0.5), (4.5, 3.5), (0.5, 3.5), (0.5, 0.5));
        for (int j = 0; j <= JMax + 1; j++)
            for (int i = 0; i <= IMax + 1; i++)
            {
                if (Inside(i, j))
                    sketch.Dot(i, j, Ink);
                if (Inside(i, j) || Inside(i + 1, j) || i is >= 1 and < IMax)
                    sketch.U(i + 0.5, j, j is 0 or JMax + 1 ? Grey : Blue);
                if (Inside(i, j) || Inside(i, j + 1) || j is >= 1 and < JMax)
                    sketch.V(i, j + 0.5, i is 0 or IMax + 1 ? Grey : Red);
            }

        foreach (var (i, label) in new[] { "i = 0", "1", "2", "…", "imax", "imax + 1" }.Index())
            sketch.Text(i, -0.8, label);
        foreach (var (j, label) in new[] { "j = 0", "1", "…", "jmax", "jmax + 1" }.Index())
            sketch.Text(-0.65, j, label, anchor: "end");

        sketch.Box(8.5, 2.3, Highlight, 2.6, 2.6);
        sketch.Dot(8.5, 2.3, Ink, "p[i, j]");
        sketch.U(9.8, 2.3, Blue, "u[i, j]");
        sketch.U(7.2, 2.3, Blue, "u[i−1, j]");
        sketch.V(8.5, 3.6, Red, "v[i, j]");
        sketch.V(8.5, 1.0, Red, "v[i, j−1]");
        sketch.U(7.2, 0, Grey);
        sketch.Text(7.6, 0, "ghost values, eq. (11)", anchor: "start");
        return sketch;
    }

    private static Sketch Fluxes()
    {
        var sketch = new Sketch(-1.05, -1.6, 5.7, 2.0, 115);
        sketch.Cells(0, -1, 1, 1, (_, _) => FluidFill);
        sketch.Box(0.5, 0, Highlight + "bb", stroke: Ink);
        Cross(0.5, 0, (x, y, index) => sketch.U(x, y, Blue, "u" + index));
        foreach (var (di, dj) in new[] { (0, 0), (1, 0), (0, -1), (1, -1) })
            sketch.V(di, dj + 0.5, Red, "v" + Index(di, dj));
        sketch.Text(0.5, 1.8, "F[i, j]: the box round u[i, j]");

        sketch.Cells(3, 0, 5, 1, (_, _) => FluidFill);
        sketch.Box(4, 0.5, Highlight + "bb", stroke: Ink);
        Cross(4, 0.5, (x, y, index) => sketch.V(x, y, Red, "v" + index));
        foreach (var (di, dj) in new[] { (0, 0), (0, 1), (-1, 0), (-1, 1) })
            sketch.U(4.5 + di, dj, Blue, "u" + Index(di, dj));
        sketch.Text(4, -0.9, "G[i, j]: the box round v[i, j]");
        return sketch;
    }

    private static Sketch Pressure()
    {
        var sketch = new Sketch(-1.6, -1.6, 1.6, 1.6, 115);
        Cross(0, 0, (x, y, _) => sketch.Box(x, y, (x, y) == (0, 0) ? Highlight : FluidFill));
        Cross(0, 0, (x, y, index) => sketch.Dot(x, y, Ink, "p" + index));
        sketch.U(0.5, 0, Blue, "F[i, j]");
        sketch.U(-0.5, 0, Blue, "F[i−1, j]");
        sketch.V(0, 0.5, Red, "G[i, j]");
        sketch.V(0, -0.5, Red, "G[i, j−1]");
        return sketch;
    }

    private static Sketch Faces()
    {
        var sketch = new Sketch(-0.7, -0.7, 8.2, 3.7, 75);
        static bool Solid(int i, int j) => i <= 2 && j <= 2;
        sketch.Cells(0, 0, 4, 3, (i, j) => Solid(i, j) ? SolidFill : FluidFill);
        sketch.Wall((-0.5, 2.5), (2.5, 2.5), (2.5, -0.5));
        for (int j = 0; j <= 3; j++)
            for (int i = 0; i <= 4; i++)
            {
                if (i < 4)
                    sketch.U(i + 0.5, j, Kind(Solid(i, j), Solid(i + 1, j), besideOpen: j == 2));
                if (j < 3)
                    sketch.V(i, j + 0.5, Kind(Solid(i, j), Solid(i, j + 1), besideOpen: i == 2));
            }

        sketch.Text(2, 2, "corner");
        (string, string)[] legend = [(Blue, "open"), (Red, "boundary, eq. (2)"), (Purple, "ghost, eq. (3)"), (Grey, "buried")];
        foreach (var (n, (colour, name)) in legend.Index())
        {
            sketch.U(5.2, 2.4 - 0.6 * n, colour);
            sketch.Text(5.55, 2.4 - 0.6 * n, name, colour, "start");
        }

        return sketch;

        static string Kind(bool first, bool second, bool besideOpen) =>
            first != second ? Red : !first ? Blue : besideOpen ? Purple : Grey;
    }

    private static Sketch GhostTemperatures()
    {
        var sketch = new Sketch(-0.6, -0.6, 4.6, 1.6, 155);
        foreach (int i in new[] { 0, 3 })
        {
            sketch.Cells(i, 0, i + 1, 1, (cellI, j) => (cellI, j) == (i, 0) ? SolidFill : FluidFill);
            sketch.Wall((i - 0.5, 0.5), (i + 0.5, 0.5), (i + 0.5, -0.5));
        }

        sketch.Dot(0, 0, Purple, "tx[i, j]");
        sketch.Dot(0.5, 0, Red, "given.X[i, j]");
        sketch.Dot(1, 0, Ink, "tx[i+1, j]");
        sketch.Dot(3, 0, Purple, "ty[i, j]");
        sketch.Dot(3, 0.5, Red, "given.Y[i, j]");
        sketch.Dot(3, 1, Ink, "ty[i, j+1]");
        return sketch;
    }

    private static Sketch BuoyancyAndStreamFunction()
    {
        var sketch = new Sketch(-0.6, -0.8, 4.1, 1.6, 135);
        foreach (var (di, dj) in new[] { (0, 0), (1, 0), (0, 1) })
            sketch.Box(di, dj, di + dj == 0 ? Highlight : FluidFill);
        foreach (var (di, dj) in new[] { (0, 0), (1, 0), (0, 1) })
            sketch.Dot(di, dj, Ink, "T" + Index(di, dj));
        sketch.U(0.5, 0, Blue, "F[i, j]");
        sketch.V(0, 0.5, Red, "G[i, j]");

        sketch.Box(3, 0.5, Highlight);
        sketch.Text(3, 0.5, "cell (i, j)");
        sketch.U(3.5, 0.5, Blue, "u[i, j]");
        sketch.V(3, 1, Red, "v[i, j]");
        foreach (var (di, dj) in new[] { (0, 0), (-1, 0), (0, -1) })
            sketch.Dot(3.5 + di, 1 + dj, Green, "ψ" + Index(di, dj));
        return sketch;
    }

    /// <summary>A point and its four neighbours, each with its index.</summary>
    private static void Cross(double x, double y, Action<double, double, string> draw)
    {
        foreach (var (di, dj) in new[] { (0, 0), (1, 0), (-1, 0), (0, 1), (0, -1) })
            draw(x + di, y + dj, Index(di, dj));
    }

    private static string Index(int di, int dj) => Invariant($"[i{di:+0;−0;''}, j{dj:+0;−0;''}]");
}
