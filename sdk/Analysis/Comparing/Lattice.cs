using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>Where a field's values sit: at a grid's cell centres, or at its points.</summary>
internal sealed class Lattice(GridData grid, bool atPoints)
{
    public bool AtPoints => atPoints;

    public double[] X { get; } = atPoints ? grid.X : Centres(grid.X);

    public double[] Y { get; } = atPoints ? grid.Y : Centres(grid.Y);

    public int Count => X.Length * Y.Length;

    /// <summary>The area that each value stands for, so that fine parts of a stretched grid don't count for more.</summary>
    public double[] Areas()
    {
        double[] widths = Shares(grid.X), heights = Shares(grid.Y);
        return [.. Enumerable.Range(0, Count).Select(k => widths[k % X.Length] * heights[k / X.Length])];
    }

    /// <summary>Bilinear interpolation onto another lattice, from the usable values where there are any nearby.</summary>
    public double[] Interpolate(double[] values, bool[] usable, Lattice target)
    {
        var (columns, rows) = (Array.ConvertAll(target.X, x => Bracket(X, x)), Array.ConvertAll(target.Y, y => Bracket(Y, y)));
        double[] result = new double[target.Count];
        for (int k = 0; k < result.Length; k++)
        {
            var (column, row) = (columns[k % columns.Length], rows[k / columns.Length]);
            int below = row.Low * X.Length, above = row.High * X.Length;
            ReadOnlySpan<int> corners = [below + column.Low, below + column.High, above + column.Low, above + column.High];
            result[k] = Blend(values, usable, corners, column.Share, row.Share);
        }

        return result;
    }

    /// <summary>The interval of an axis that holds a coordinate, or the nearest one.</summary>
    public static int Interval(double[] axis, double coordinate)
    {
        int found = Array.BinarySearch(axis, coordinate);
        return Math.Clamp(found < 0 ? ~found - 1 : found, 0, Math.Max(0, axis.Length - 2));
    }

    private static double Blend(double[] values, bool[] usable, ReadOnlySpan<int> corners, double s, double t)
    {
        // Next to a solid there is no slope to go on with, so the fluid's values are only averaged.
        if (!(usable[corners[0]] && usable[corners[1]] && usable[corners[2]] && usable[corners[3]]))
            (s, t) = (Math.Clamp(s, 0, 1), Math.Clamp(t, 0, 1));
        ReadOnlySpan<double> weights = [(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t];
        double sum = 0, total = 0;
        for (int n = 0; n < corners.Length; n++)
            if (usable[corners[n]] && weights[n] != 0)
                (sum, total) = (sum + weights[n] * values[corners[n]], total + weights[n]);
        return total > 0 ? sum / total : values[corners[(t < 0.5 ? 0 : 2) + (s < 0.5 ? 0 : 1)]];
    }

    private static (int Low, int High, double Share) Bracket(double[] axis, double coordinate)
    {
        int low = Interval(axis, coordinate);
        return axis.Length == 1 ? (0, 0, 0) : (low, low + 1, (coordinate - axis[low]) / (axis[low + 1] - axis[low]));
    }

    private double[] Shares(double[] lines) => atPoints
        ? [.. lines.Select((_, k) => (lines[Math.Min(k + 1, lines.Length - 1)] - lines[Math.Max(k - 1, 0)]) / 2)]
        : [.. lines.Zip(lines.Skip(1), (low, high) => high - low)];

    private static double[] Centres(double[] lines) => [.. lines.Zip(lines.Skip(1), (low, high) => (low + high) / 2)];
}
