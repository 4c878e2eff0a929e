using LabCourse;

namespace Solution.Inputs;

/// <summary>An SOR sweep's result depends on the order of its cells, and every usual order is right.</summary>
internal static class SweepOrders
{
    /// <summary>Accepts sweeps from each corner, straight or to and fro, and red-black with either colour first.</summary>
    public static void AcceptAll(Trial trial, Grid grid, Field p, Action<Field, int, int> relax, Action<Field>? afterwards = null)
    {
        var cells = grid.AllCells().Where(cell => grid.IsInside(cell.I, cell.J)).ToList();
        List<IEnumerable<(int I, int J)>> orders =
            [cells.OrderBy(cell => (cell.I + cell.J) % 2), cells.OrderBy(cell => (cell.I + cell.J + 1) % 2)];
        foreach (var (right, up) in new[] { (1, 1), (-1, 1), (1, -1), (-1, -1) })
        {
            // Straight along the columns gives the same values as straight along the rows.
            orders.Add(cells.OrderBy(cell => (up * cell.J, right * cell.I)));
            orders.Add(cells.OrderBy(cell => (up * cell.J, right * Turn(cell.J) * cell.I)));
            orders.Add(cells.OrderBy(cell => (right * cell.I, up * Turn(cell.I) * cell.J)));
        }

        foreach (var order in orders)
        {
            var swept = p.Copy();
            foreach (var (i, j) in order)
                relax(swept, i, j);
            afterwards?.Invoke(swept);
            trial.AlsoAccept(p, swept);
        }
    }

    private static int Turn(int line) => line % 2 == 0 ? -1 : 1;
}
