using ScottPlot;

namespace LabCourse.Plots;

/// <summary>A velocity as arrows.</summary>
internal static class Arrows
{
    /// <summary>Arrows on a square lattice, as lines. The fastest flow gets one as long as the spacing.</summary>
    public static IEnumerable<Coordinates[]> Lines(VectorRaster flow, double spacing)
    {
        var grid = flow.U.Grid;
        double fastest = flow.Magnitude("speed").Known.DefaultIfEmpty().Max();
        foreach (double y in Lattice(grid.Y0, grid.Height))
            foreach (double x in Lattice(grid.X0, grid.Width))
            {
                double dx = flow.U.At(x, y) / fastest * spacing, dy = flow.V.At(x, y) / fastest * spacing;
                double length = double.Hypot(dx, dy);
                if (!(length > spacing / 20))
                    continue;
                var tip = new Coordinates(x + dx / 2, y + dy / 2);
                yield return [new(x - dx / 2, y - dy / 2), tip];
                yield return Strokes.Arrowhead(tip, dx, dy, Math.Min(length / 2, spacing / 5));
            }

        IEnumerable<double> Lattice(double start, double extent)
        {
            int count = Math.Max(1, (int)(extent / spacing));
            return Enumerable.Range(0, count).Select(n => start + (n + 0.5) * extent / count);
        }
    }
}
