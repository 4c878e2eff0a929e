namespace LabCourse;

/// <summary>A scenario's grid, cut into a block for each rank. Any rank can work out any other's block.</summary>
internal sealed class Decomposition
{
    // A halo must fit into the neighbour's block.
    private const int Thinnest = Subdomain.Halo;

    public Decomposition(Scenario whole, RankLayout layout)
    {
        (Whole, Layout) = (whole, layout);
        if (whole.Lattice is not null)
            throw new InputException(whole.Name, "A scenario on a lattice doesn't run on ranks.", "Run it in one process.");
        if (!Fits(whole.Grid, layout))
            throw TooMany(whole, layout.ToString());
    }

    public Scenario Whole { get; }

    public RankLayout Layout { get; }

    /// <summary>The scenario's own layout if it has that many ranks, and otherwise the one with the shortest cuts.</summary>
    public static Decomposition Among(Scenario whole, int ranks)
    {
        if (whole.Ranks?.Size == ranks)
            return new Decomposition(whole, whole.Ranks);

        // Among equals, cuts along x win: a row is contiguous in memory.
        var grid = whole.Grid;
        var layout = Enumerable.Range(1, ranks).Where(iproc => ranks % iproc == 0)
            .Select(iproc => new RankLayout(iproc, ranks / iproc)).Where(candidate => Fits(grid, candidate))
            .MinBy(candidate => (candidate.IProc - 1L) * grid.JMax + (candidate.JProc - 1L) * grid.IMax);
        return new Decomposition(whole, layout ?? throw TooMany(whole, Invariant($"{ranks}")));
    }

    /// <summary>A rank's own cells, in the whole grid's indices. The first columns and rows take what is left over.</summary>
    public Block BlockOf(int rank)
    {
        var (row, column) = Math.DivRem(rank, Layout.IProc);
        var grid = Whole.Grid;
        return new Block(
            Before(column, grid.IMax, Layout.IProc) + 1, Before(column + 1, grid.IMax, Layout.IProc),
            Before(row, grid.JMax, Layout.JProc) + 1, Before(row + 1, grid.JMax, Layout.JProc));

        static int Before(int part, int cells, int parts) => part * (cells / parts) + Math.Min(part, cells % parts);
    }

    /// <summary>Across a periodic side lies the rank of the opposite side, which may be the same one.</summary>
    public Neighbours NeighboursOf(int rank) =>
        new(RankBeside(rank, -1, 0), RankBeside(rank, 1, 0), RankBeside(rank, 0, -1), RankBeside(rank, 0, 1));

    /// <summary>The rank so many blocks further, or <see cref="Communicator.ProcNull"/>.</summary>
    public int RankBeside(int rank, int di, int dj)
    {
        var (iproc, jproc) = Layout;
        int column = rank % iproc + di, row = rank / iproc + dj;
        column = Whole.Geometry.PeriodicX ? (column + iproc) % iproc : column;
        row = Whole.Geometry.PeriodicY ? (row + jproc) % jproc : row;
        return column < 0 || column >= iproc || row < 0 || row >= jproc ? Communicator.ProcNull : row * iproc + column;
    }

    /// <summary>A rank's block with the halos of worksheet 4 round it.</summary>
    public Subdomain SubdomainOf(int rank)
    {
        var (block, beside) = (BlockOf(rank), NeighboursOf(rank));
        var (west, south) = (Halo(beside.West), Halo(beside.South));
        return new Subdomain(
            west + block.Columns + Halo(beside.East), south + block.Rows + Halo(beside.North),
            block.IFirst - west - 1, block.JFirst - south - 1,
            new Block(west + 1, west + block.Columns, south + 1, south + block.Rows), beside);

        static int Halo(int neighbour) => neighbour == Communicator.ProcNull ? 0 : Subdomain.Halo;
    }

    /// <summary>
    /// Some cells as a scenario of their own, with no periodic side. Its ring holds what lies there, fluid or not.
    /// </summary>
    public Scenario Cut(Block cells)
    {
        var offset = (I: cells.IFirst - 1, J: cells.JFirst - 1);
        var grid = Whole.Grid with { IMax = cells.Columns, JMax = cells.Rows, Offset = offset };
        var ids = new CellMap<int>("ids", grid);
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
                ids[i, j] = Whole.Geometry.IdAt(i + offset.I, j + offset.J);
        return Whole with { Grid = grid, Geometry = new Geometry(ids, Whole.Geometry.Legend), Ranks = null };
    }

    private static bool Fits(Grid grid, RankLayout layout) =>
        (layout.IProc == 1 || grid.IMax / layout.IProc >= Thinnest)
        && (layout.JProc == 1 || grid.JMax / layout.JProc >= Thinnest);

    private static InputException TooMany(Scenario whole, string ranks) => new(
        whole.Name,
        Invariant($"{whole.Grid.IMax} × {whole.Grid.JMax} cells can't be split among {ranks} ranks, ")
        + Invariant($"since a block must be {Thinnest} cells wide and high."),
        "Use fewer ranks, or a finer grid.");
}
