namespace LabCourse;

/// <summary>Where and when formulas are tried, to learn of them before a run.</summary>
internal static class Samples
{
    private const int MostAlongAnAxis = 64;

    /// <summary>From 0 to the end. They are uneven, so that no period meets them all in one phase.</summary>
    public static IEnumerable<double> Times(double end, int count) => Enumerable.Range(0, count).Select(n =>
        n == 0 ? 0 : n == count - 1 ? end : (n + 0.6 * (n * 0.6180339887 % 1 - 0.5)) * end / (count - 1));

    public static Vec2[] InFluid(Grid grid, CellMap<bool> fluid)
    {
        var points = new List<Vec2>();
        foreach (int j in Spread(grid.JMax))
            foreach (int i in Spread(grid.IMax).Where(i => fluid[i, j]))
                points.Add(grid.Position(Location.Centre, i, j));
        return [.. points];
    }

    private static IEnumerable<int> Spread(int cells)
    {
        int count = Math.Min(cells, MostAlongAnAxis);
        return Enumerable.Range(0, count).Select(n => 1 + (int)((n + 0.5) * cells / count));
    }
}
