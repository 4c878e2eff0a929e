using LabCourse;

namespace Solution.Inputs;

/// <summary>The trials of worksheet 4.</summary>
internal static class DomainDecompositionInputs
{
    private static readonly DomainDecomposition Reference = new();
    private static readonly RankLayout[] Layouts = [new(3, 2), new(2, 2), new(2, 1), new(1, 2), new(2, 3), new(4, 1)];

    // Every rank of every layout, for the exercises that are called on one.
    private static readonly (RankLayout Layout, int Rank)[] Seats =
        [.. Layouts.Append(new(1, 1)).SelectMany(layout => Enumerable.Range(0, Size(layout)).Select(rank => (layout, rank)))];

    public static void Split(IDomainDecomposition solver, Trial trial)
    {
        var (layout, rank) = Seat(trial);
        var (columns, rows) = (layout.IProc * trial.Between(5, 9), layout.JProc * trial.Between(11, 15));
        var (left, over) = (Remainder(layout.IProc), Remainder(layout.JProc));
        var (imax, jmax) = trial.Simplified("the cells divide evenly") ? (columns, rows) : (columns + left, rows + over);
        solver.Split(trial.Grid() with { IMax = imax, JMax = jmax }, layout, rank);

        int Remainder(int parts) => parts == 1 ? 0 : trial.Between(1, parts - 1);
    }

    public static void FindNeighbours(IDomainDecomposition solver, Trial trial)
    {
        var (layout, rank) = Seat(trial);
        solver.FindNeighbours(layout, rank);
    }

    public static void Localise(IDomainDecomposition solver, Trial trial)
    {
        var (layout, rank) = Seat(trial);
        solver.Localise(Reference.Split(trial.Grid(shorterSide: 17), layout, rank), Reference.FindNeighbours(layout, rank));
    }

    public static void CutGeometry(IDomainDecomposition solver, Trial trial)
    {
        const int Stale = 9999;
        var ((layout, rank), grid) = (Seat(trial), trial.Grid(shorterSide: 10));
        var sub = SubdomainOf(grid, layout, rank);
        var (whole, local) = (new CellMap<int>("whole", grid), new CellMap<int>("local", LocalGrid(grid, sub)));

        // An id tells where its cell is: 1304 is column 13 of row 4.
        foreach (var (i, j) in grid.AllCells())
            whole[i, j] = 100 * i + j;
        foreach (var (i, j) in LocalGrid(grid, sub).AllCells())
            local[i, j] = Stale;
        solver.CutGeometry(sub, whole, trial.Between(50, 99), local);
    }

    public static void GlobalTimeStep(IDomainDecomposition solver, Trial trial)
    {
        int size = Size(Layouts[trial.Index % Layouts.Length]), slowest = (trial.Index + 1) % size;
        double[] steps = [.. Enumerable.Range(0, size).Select(rank => rank == slowest ? trial.Number(0.01, 0.019) : trial.Dt())];
        trial.OnRanks(size, comm => solver.GlobalTimeStep(comm, steps[comm.Rank]));
    }

    public static void ExchangeHalo(IDomainDecomposition solver, Trial trial)
    {
        var (subs, fields) = Unexchanged(trial, (Location)(trial.Index % 3));
        foreach (var (sub, q) in subs.Zip(fields))
            trial.Free(q, (i, j) => IsRingAtACut(sub, i, j));
        trial.OnRanks(subs.Length, comm => solver.ExchangeHalo(comm, subs[comm.Rank], fields[comm.Rank]));
    }

    public static void ExchangeEdges(IDomainDecomposition solver, Trial trial)
    {
        var (subs, fields) = Unexchanged(trial, Location.Centre);
        foreach (var (sub, p) in subs.Zip(fields))
            trial.Free(p, (i, j) => IsDiagonal(sub.Own, i, j) || IsRingAtACut(sub, i, j));
        trial.OnRanks(subs.Length, comm => solver.ExchangeEdges(comm, subs[comm.Rank], fields[comm.Rank]));
    }

    public static void ColourSweep(IDomainDecomposition solver, Trial trial)
    {
        var (layout, rank) = Seats[7 * trial.Index % Seats.Length];
        var domain = new RandomDomain(trial, withPocket: trial.Index % 5 == 4);
        var part = Part(trial, domain, SubdomainOf(domain.Grid, layout, rank));
        trial.Situation = (part.Sub.IShift + part.Sub.JShift) % 2 == 0 ? "IShift + JShift is even" : "IShift + JShift is odd";
        solver.ColourSweep(part.Grid, part.Sub, part.Flags, trial.Index / 2 % 2, trial.Omega(), part.POut, part.Rhs, part.P);
    }

    public static void GlobalResidual(IDomainDecomposition solver, Trial trial)
    {
        var layout = trial.Simplified("there is one rank") ? new RankLayout(1, 1) : Layouts[trial.Index % Layouts.Length];
        var domain = new RandomDomain(trial);
        PressurePart[] parts = [.. Subdomains(domain.Grid, layout).Select(sub => Part(trial, domain, sub))];
        trial.OnRanks(parts.Length, comm =>
        {
            var (grid, sub, flags, pOut, rhs, p) = parts[comm.Rank];
            solver.GlobalResidual(comm, grid, sub, flags, pOut, rhs, p);
        });
    }

    private static int Size(RankLayout layout) => layout.IProc * layout.JProc;

    private static (RankLayout Layout, int Rank) Seat(Trial trial)
    {
        var (layout, rank) = Seats[trial.Index % Seats.Length];
        var (row, column) = Math.DivRem(rank, layout.IProc);
        trial.Situation = $"{Place(column, layout.IProc, "column")} & {Place(row, layout.JProc, "row")}";
        return (layout, rank);

        static string Place(int index, int count, string line) => count == 1
            ? $"there is one {line} of ranks"
            : $"the rank is in {(index == 0 ? "the first" : index == count - 1 ? "the last" : "a middle")} {line}";
    }

    private static Subdomain SubdomainOf(Grid grid, RankLayout layout, int rank) =>
        Reference.Localise(Reference.Split(grid, layout, rank), Reference.FindNeighbours(layout, rank));

    private static Subdomain[] Subdomains(Grid grid, RankLayout layout) =>
        [.. Enumerable.Range(0, Size(layout)).Select(rank => SubdomainOf(grid, layout, rank))];

    private static Grid LocalGrid(Grid grid, Subdomain sub) => grid with { IMax = sub.IMax, JMax = sub.JMax };

    /// <summary>How many steps along the axes lead from the block to the cell.</summary>
    private static int Distance(Block block, int i, int j) =>
        Math.Abs(i - Math.Clamp(i, block.IFirst, block.ILast)) + Math.Abs(j - Math.Clamp(j, block.JFirst, block.JLast));

    private static bool IsDiagonal(Block block, int i, int j) =>
        (i < block.IFirst || i > block.ILast) && (j < block.JFirst || j > block.JLast);

    private static bool IsRingAtACut(Subdomain sub, int i, int j) =>
        Math.Max(Distance(sub.Own, i, sub.Own.JFirst), Distance(sub.Own, sub.Own.IFirst, j)) > Subdomain.Halo;

    /// <summary>No two values are alike, so that a diagnosis can tell where each one came from.</summary>
    private static (Subdomain[] Subs, Field[] Fields) Unexchanged(Trial trial, Location location)
    {
        // No layout divides 13 or 17 cells evenly.
        var grid = trial.Grid() with { IMax = trial.Index < 3 ? 17 : 13, JMax = trial.Index < 3 ? 13 : 17 };
        var subs = Subdomains(grid, Layouts[trial.Index % Layouts.Length]);
        HashSet<double> taken = [0];
        return (subs, Array.ConvertAll(subs, sub =>
        {
            var field = new Field("q", LocalGrid(grid, sub), location);
            foreach (var (i, j) in LocalGrid(grid, sub).AllCells())
                do
                    field[i, j] = trial.Number(-4, 4);
                while (!taken.Add(field[i, j]));
            return field;
        }));
    }

    private static PressurePart Part(Trial trial, RandomDomain domain, Subdomain sub)
    {
        const int Wall = -1;
        var grid = LocalGrid(domain.Grid, sub);
        var image = new CellMap<int>("image", grid);
        foreach (var (i, j) in grid.AllCells())
            image[i, grid.JMax + 1 - j] =
                IsRingAtACut(sub, i, j) ? Wall : domain.Image[i + sub.IShift, domain.Grid.JMax + 1 - j - sub.JShift];
        var flags = new CellMap<CellFlag>("flags", grid);
        new GeometryAndHeat()
            .Flags(grid, image, new Dictionary<int, CellFlag>(domain.Legend) { [Wall] = CellFlag.NoSlip }, flags);

        var p = trial.Cells(grid);
        trial.Free(p, (i, j) => !flags[i, j].HasFlag(CellFlag.Fluid));
        return new(
            grid, sub, flags, trial.Faces(grid, "the outflow pressure is 0"), trial.Field(grid, Location.Centre, -90, 90), p);
    }

    private sealed record PressurePart(Grid Grid, Subdomain Sub, CellMap<CellFlag> Flags, FaceValues POut, Field Rhs, Field P);
}
