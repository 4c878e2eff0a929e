using ScottPlot;

namespace LabCourse.Plots;

/// <summary>Marching squares between the cell centres. ScottPlot's own contours all vanish if a single cell is NaN.</summary>
internal static class Contours
{
    /// <summary>Short straight pieces, which end at solids and at cells that aren't finite.</summary>
    public static IEnumerable<Coordinates[]> Segments(Raster field, IReadOnlyList<double> levels)
    {
        for (int j = 0; j < field.Grid.JMax - 1; j++)
            for (int i = 0; i < field.Grid.IMax - 1; i++)
            {
                // Math.Min hands on a NaN, and no level lies above that.
                double low = Math.Min(Math.Min(field[i, j], field[i + 1, j]), Math.Min(field[i, j + 1], field[i + 1, j + 1]));
                double high = Math.Max(Math.Max(field[i, j], field[i + 1, j]), Math.Max(field[i, j + 1], field[i + 1, j + 1]));
                foreach (double level in levels)
                    if (low < level && level <= high)
                        foreach (var segment in Crossings(field, i, j, level).Chunk(2))
                            yield return segment;
            }
    }

    /// <summary>
    /// Where the level crosses the sides of the square north-east of a cell's centre: two points, or four at a saddle.
    /// </summary>
    private static IEnumerable<Coordinates> Crossings(Raster field, int i, int j, double level)
    {
        (int I, int J)[] corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)];
        foreach (var (from, to) in corners.Zip(corners.Skip(1)))
        {
            double start = field[from.I, from.J], end = field[to.I, to.J];
            if (start < level == end < level)
                continue;
            double share = (level - start) / (end - start);
            var (x, y) = field.Centre(double.Lerp(from.I, to.I, share), double.Lerp(from.J, to.J, share));
            yield return new(x, y);
        }
    }
}
