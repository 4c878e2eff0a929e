namespace LabCourse.Formats;

/// <summary>Draws the [[shapes]] inside the ring, and trims the spikes that round and slanted edges leave.</summary>
internal sealed class ShapePainter(Grid grid, CellMap<int> ids, BoundaryNames names, ScenarioValues values)
{
    public void Paint(IReadOnlyList<TomlSection> tables, Action<string> warn)
    {
        var trimmable = new List<(TomlSection Table, List<(int I, int J)> Cells)>();
        var toTrim = new HashSet<(int I, int J)>();
        foreach (var table in tables)
        {
            string kind = table.Required("shape").Choice("rectangle", "circle", "polygon");
            var cells = CellsOf(Read(kind, table));
            if (cells.Count == 0)
                throw new InputException(
                    table.Place,
                    $"The {kind} covers no cell's centre.",
                    "Move it into the domain, enlarge it, or use more cells.");
            int id = table.Optional("boundary") is { } name ? names.IdOf(name) : names.Wall;
            foreach (var (i, j) in cells)
                ids[i, j] = id;

            if (kind != "rectangle" && id != BoundaryNames.FluidId && (table.Optional("trim")?.Boolean() ?? true))
            {
                trimmable.Add((table, cells));
                toTrim.UnionWith(cells);
            }
            else
                toTrim.ExceptWith(cells);
        }

        var trimmed = Trim(toTrim);
        foreach (var (table, cells) in trimmable)
            Report(table, cells.Count(trimmed.Contains), cells.Count, warn);
    }

    // A circle loses up to four cells; far more means that the grid doesn't resolve the shape.
    private static void Report(TomlSection table, int lost, int drawn, Action<string> warn)
    {
        const string Fix = "Use more cells, or keep its thin parts with trim = false.";
        if (lost == drawn)
            throw new InputException(table.Place, "The shape is nowhere two cells thick.", Fix);
        if (lost > 4 && lost > drawn / 20)
            warn(Invariant($"{table.Place}: The shape loses {lost} of its {drawn} cells as spikes. {Fix}"));
    }

    private Shape Read(string kind, TomlSection table)
    {
        double slack = Shape.Slack * Math.Min(grid.Dx, grid.Dy);
        switch (kind)
        {
            case "rectangle":
                table.Only("shape", "boundary", "from", "to");
                return Shape.Rectangle(values.Point(table.Required("from")), values.Point(table.Required("to")));
            case "circle":
                table.Only("shape", "boundary", "centre", "radius", "trim");
                return Shape.Circle(values.Point(table.Required("centre")), values.Positive(table.Required("radius")), slack);
            default:
                var points = table.Only("shape", "boundary", "points", "trim").Required("points");
                return points.List().Count >= 3
                    ? Shape.Polygon([.. points.List().Select(values.Point)], slack)
                    : throw points.MustBe("a list of three or more points", "Write it like [[0, 0], [1, 0], [0, 1]].");
        }
    }

    private List<(int I, int J)> CellsOf(Shape shape)
    {
        var columns = Shape.CellsBetween(shape.Low.X, shape.High.X, grid.X0, grid.Dx, grid.IMax);
        var rows = Shape.CellsBetween(shape.Low.Y, shape.High.Y, grid.Y0, grid.Dy, grid.JMax);
        var cells = new List<(int I, int J)>();
        for (int j = rows.First; j <= rows.Last; j++)
            for (int i = columns.First; i <= columns.Last; i++)
                if (grid.Position(Location.Centre, i, j) is var (x, y) && shape.Contains(x, y))
                    cells.Add((i, j));
        return cells;
    }

    // Removing a spike only ever makes more of them, so the order doesn't matter and symmetry is kept.
    private HashSet<(int I, int J)> Trim(HashSet<(int I, int J)> candidates)
    {
        var trimmed = new HashSet<(int I, int J)>();
        var pending = new Queue<(int I, int J)>(candidates);
        while (pending.TryDequeue(out var cell))
        {
            var (i, j) = cell;
            if (!candidates.Contains(cell) || Fluid(i - 1, j) + Fluid(i + 1, j) + Fluid(i, j - 1) + Fluid(i, j + 1) < 3
                || !trimmed.Add(cell))
                continue;
            ids[i, j] = BoundaryNames.FluidId;
            foreach (var neighbour in new[] { (i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1) })
                pending.Enqueue(neighbour);
        }

        return trimmed;
    }

    private int Fluid(int i, int j) => ids[i, j] == BoundaryNames.FluidId ? 1 : 0;
}
