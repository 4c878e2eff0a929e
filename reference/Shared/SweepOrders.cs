using LabCourse;

namespace Solution.Inputs;

/// <summary>An SOR sweep's result depends on the order of its cells, and every usual order is right.</summary>
internal static class SweepOrders
{
    /// <summary>Accepts the sweeps from each of the other three corners, and red-black with either colour first.</summary>
    public static void AcceptAll(Trial trial, Grid grid, Field p, Action<Field, int, int> relax, Action<Field>? afterwards = null)
    {
        var cells = grid.AllCells().Where(cell => grid.IsInside(cell.I, cell.J)).ToList();
        IEnumerable<(int I, int J)>[] orders =
        [
            cells.OrderBy(cell => (cell.J, -cell.I)),
            cells.OrderBy(cell => (-cell.J, cell.I)),
            cells.OrderBy(cell => (-cell.J, -cell.I)),
            cells.OrderBy(cell => (cell.I + cell.J) % 2),
            cells.OrderBy(cell => (cell.I + cell.J + 1) % 2),
        ];
        foreach (var order in orders)
        {
            var swept = p.Copy();
            foreach (var (i, j) in order)
                relax(swept, i, j);
            afterwards?.Invoke(swept);
            trial.AlsoAccept(p, swept);
        }
    }
}
