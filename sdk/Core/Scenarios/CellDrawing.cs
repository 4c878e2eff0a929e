using System.Text;

namespace LabCourse;

/// <summary>Shows in a message where some cells of a geometry are.</summary>
internal static class CellDrawing
{
    private const int Listed = 8;
    private const int Columns = 25;
    private const int Rows = 11;
    private const string Key = "X these cells   . fluid   # wall   = free-slip   > inflow   o outflow";

    /// <summary>The first few, as <c>[3, 4], [3, 5] and 7 more</c>.</summary>
    public static string List(IReadOnlyList<(int I, int J)> cells) =>
        string.Join(", ", cells.Take(Listed).Select(cell => Invariant($"[{cell.I}, {cell.J}]")))
        + (cells.Count > Listed ? Invariant($" and {cells.Count - Listed} more") : "");

    /// <summary>The neighbourhood of the first cell as lines of text, each after a line end, with the cells marked X.</summary>
    public static string Around(Geometry geometry, IReadOnlyList<(int I, int J)> cells)
    {
        var marked = cells.ToHashSet();
        var (left, right) = Window(cells[0].I, Columns, geometry.Ids.IMax + 1);
        var (bottom, top) = Window(cells[0].J, Rows, geometry.Ids.JMax + 1);
        var drawing = new StringBuilder("\n");
        for (int j = top; j >= bottom; j--)
        {
            drawing.Append(Invariant($"\n{(j == top ? "j = " : "") + Invariant($"{j}"),10} "));
            for (int i = left; i <= right; i++)
                drawing.Append(' ').Append(marked.Contains((i, j)) ? 'X' : Symbol(geometry.TypeAt(i, j).Kind));
        }

        return drawing + Invariant($"\n{"",12}i = {left} to {right}.   {Key}");
    }

    private static (int First, int Last) Window(int centre, int size, int last)
    {
        int first = Math.Max(0, Math.Min(centre - size / 2, last - size + 1));
        return (first, Math.Min(last, first + size - 1));
    }

    private static char Symbol(CellKind kind) => kind switch
    {
        CellKind.Fluid => '.',
        CellKind.NoSlip => '#',
        CellKind.FreeSlip => '=',
        CellKind.Inflow => '>',
        _ => 'o',
    };
}
