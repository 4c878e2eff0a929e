namespace LabCourse.Formats;

/// <summary>Draws the [[shapes]] inside the ring, and trims the spikes that round and slanted edges leave.</summary>
internal sealed class ShapePainter(Grid grid, CellMap<int> ids)
{
    // Anything longer is a fin or a plate that was meant to be there.
    private const int LongestSpike = 4;

    /// <param name="shapes">In the order of drawing.</param>
    /// <param name="trims">False for smooth walls, whose cells must follow the outline.</param>
    /// <param name="warn">Told of shapes that the grid can't hold.</param>
    public void Paint(IReadOnlyList<DrawnShape> shapes, bool trims, Action<string> warn)
    {
        var trimmable = new Dictionary<(int I, int J), DrawnShape>();
        foreach (var drawn in shapes)
        {
            var cells = CellsOf(drawn.Shape);
            if (cells.Count == 0)
                throw new InputException(
                    drawn.Table.Place,
                    $"The {drawn.Kind} covers no cell's centre.",
                    "Move it into the domain, enlarge it, or use more cells.");

            bool isSlantedSolid = drawn.Kind != ShapeReader.Rectangle && drawn.Id != BoundaryNames.FluidId;
            if (isSlantedSolid)
                WarnOfGaps(drawn, cells, warn);
            bool isTrimmed = isSlantedSolid && trims && TrimOf(drawn) != false;
            foreach (var cell in cells)
            {
                ids[cell.I, cell.J] = drawn.Id;
                trimmable.Remove(cell);
                if (isTrimmed)
                    trimmable[cell] = drawn;
            }
        }

        var trimmed = Trim(trimmable);
        var left = trimmable.Where(entry => !trimmed.Contains(entry.Key)).Select(entry => entry.Value).ToHashSet();
        var thinWalls = Pieces(trimmed)
            .Where(spike => IsThinWall(spike) || spike.Exists(cell => !left.Contains(trimmable[cell])));
        foreach (var (i, j) in thinWalls.SelectMany(spike => spike).ToList())
            ids[i, j] = trimmable[(i, j)].Id;

        bool IsThinWall(List<(int I, int J)> spike) =>
            (spike.Count > LongestSpike && TrimOf(trimmable[spike[0]]) != true) || JoinsSolids(spike);
    }

    private static bool? TrimOf(DrawnShape drawn) => drawn.Table.Optional("trim")?.Boolean();

    private static IEnumerable<(int I, int J)> Around((int I, int J) cell) =>
        from j in Enumerable.Range(cell.J - 1, 3) from i in Enumerable.Range(cell.I - 1, 3) select (i, j);

    /// <summary>Cells that touch at a corner belong together, since no fluid passes there.</summary>
    private static List<List<(int I, int J)>> Pieces(IEnumerable<(int I, int J)> cells)
    {
        var rest = cells.ToHashSet();
        var pieces = new List<List<(int I, int J)>>();
        foreach (var first in rest.ToList().Where(rest.Remove))
        {
            List<(int I, int J)> piece = [first];
            for (int n = 0; n < piece.Count; n++)
                piece.AddRange(Around(piece[n]).Where(rest.Remove));
            pieces.Add(piece);
        }

        return pieces;
    }

    private bool JoinsSolids(List<(int I, int J)> spike) =>
        Pieces(spike.SelectMany(Around).Where(cell => Fluid(cell.I, cell.J) == 0)).Count > 1;

    /// <summary>A few specks beyond a sharp tip are no gap, and a shape that leaves the domain may come back into it.</summary>
    private void WarnOfGaps(DrawnShape drawn, List<(int I, int J)> cells, Action<string> warn)
    {
        var pieces = Pieces(cells);
        var (low, high) = (drawn.Shape.Low, drawn.Shape.High);
        bool fits = low.X > grid.X0 - 2 * grid.Dx && high.X < grid.X0 + grid.Width + 2 * grid.Dx
            && low.Y > grid.Y0 - 2 * grid.Dy && high.Y < grid.Y0 + grid.Height + 2 * grid.Dy;
        int apart = pieces.Sum(piece => piece.Count) - pieces.Max(piece => piece.Count);
        if (pieces.Count > (fits ? 1 : 2) && (apart > LongestSpike || apart * 10 > cells.Count))
            warn(Invariant($"{drawn.Table.Place}: The {drawn.Kind} is thinner than a cell in places, and falls into ")
                + Invariant($"{pieces.Count} pieces that the fluid passes between. Thicken it, or use more cells."));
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
    private HashSet<(int I, int J)> Trim(Dictionary<(int I, int J), DrawnShape> candidates)
    {
        var trimmed = new HashSet<(int I, int J)>();
        var pending = new Queue<(int I, int J)>(candidates.Keys);
        while (pending.TryDequeue(out var cell))
        {
            var (i, j) = cell;
            if (!candidates.ContainsKey(cell) || Fluid(i - 1, j) + Fluid(i + 1, j) + Fluid(i, j - 1) + Fluid(i, j + 1) < 3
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
