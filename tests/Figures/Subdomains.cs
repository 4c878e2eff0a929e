using static LabCourse.Figures.Sketch;

namespace LabCourse.Figures;

/// <summary>The drawings of worksheet 4: 14 × 9 cells on 3 × 2 ranks, and the local grid of rank 1.</summary>
internal static class Subdomains
{
    private const int Shown = 1;
    private const string HaloFill = "#cfe6f5", CornerFill = "#9ccbe8", CutFill = "#f3cdb0";

    private static readonly Grid Grid = new(14, 9, 1, 1);
    private static readonly Decomposition Split = new(
        new Scenario { Name = "", Grid = Grid, Geometry = Geometry.Cavity(Grid, 0), Viscosity = 1, Time = new() { End = 1 } },
        new RankLayout(3, 2),
        Engine.FastEngine.OnRanks(threads: null));

    public static Sketch Blocks()
    {
        var sketch = new Sketch(-2.2, -1.8, Grid.IMax + 2, Grid.JMax + 2, 28);
        var everything = new Block(1, Grid.IMax, 1, Grid.JMax);
        sketch.Cells(0, 0, Grid.IMax + 1, Grid.JMax + 1, (i, j) =>
            Split.BlockOf(Shown).Contains(i, j) ? Highlight : everything.Contains(i, j) ? FluidFill : SolidFill);
        for (int rank = 0; rank < Split.Layout.Size; rank++)
        {
            var block = Split.BlockOf(rank);
            Outline(sketch, block);
            sketch.Text((block.IFirst + block.ILast) / 2.0, (block.JFirst + block.JLast) / 2.0, Invariant($"rank {rank}"), Blue);
        }

        Number(sketch, Grid.IMax, Grid.JMax);
        return sketch;
    }

    public static Sketch Halos()
    {
        var sub = new Solution.DomainDecomposition().Localise(Split.BlockOf(Shown), Split.NeighboursOf(Shown));
        var own = sub.Own;
        var sketch = new Sketch(-2, -1.7, sub.IMax + 10.5, sub.JMax + 2, 32);
        sketch.Cells(0, 0, sub.IMax + 1, sub.JMax + 1, (i, j) =>
            i == 0 || i > sub.IMax || j > sub.JMax ? CutFill
            : j == 0 ? SolidFill
            : own.Contains(i, j) ? Highlight
            : own.Contains(i, own.JFirst) || own.Contains(own.IFirst, j) ? HaloFill : CornerFill);
        Outline(sketch, own);
        foreach (var (i, j, rank) in new[] { (1.5, 3, 0), (8.5, 3, 2), (5, 6.5, 4), (1.5, 6.5, 3), (8.5, 6.5, 5) })
            sketch.Text(i, j, Invariant($"from {rank}"), Blue);
        sketch.Text(5, 3, "rank 1");
        Number(sketch, sub.IMax, sub.JMax);

        (string Fill, string Meaning)[] key =
        [
            (Highlight, "own cells"), (HaloFill, "halo"), (CornerFill, "the halo's corners"),
            (CutFill, "ring at a cut: a made-up wall"), (SolidFill, "ring of the whole domain"),
        ];
        foreach (var (line, (fill, meaning)) in key.Index())
        {
            sketch.Box(sub.IMax + 2.8, sub.JMax - line, fill, 0.7, 0.7);
            sketch.Text(sub.IMax + 3.5, sub.JMax - line, meaning, anchor: "start");
        }

        sketch.Text(sub.IMax + 2.45, 1, Invariant($"IShift = {sub.IShift}, JShift = {sub.JShift}"), anchor: "start");
        return sketch;
    }

    private static void Outline(Sketch sketch, Block block)
    {
        var (west, east, south, north) = (block.IFirst - 0.5, block.ILast + 0.5, block.JFirst - 0.5, block.JLast + 0.5);
        sketch.Wall((west, south), (east, south), (east, north), (west, north), (west, south));
    }

    private static void Number(Sketch sketch, int imax, int jmax)
    {
        for (int i = 0; i <= imax + 1; i++)
            sketch.Text(i, -1, i == 0 ? "i = 0" : Invariant($"{i}"));
        for (int j = 0; j <= jmax + 1; j++)
            sketch.Text(-0.75, j, j == 0 ? "j = 0" : Invariant($"{j}"), anchor: "end");
    }
}
