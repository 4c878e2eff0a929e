using LabCourse;

namespace Solution.Inputs;

/// <summary>The trials of worksheet 3.</summary>
internal static class NaturalConvectionInputs
{
    public static void AddBuoyancy(INaturalConvection solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var grid = domain.Grid;
        var (f, g) = (trial.Speeds(grid, Location.EastFace), trial.Speeds(grid, Location.NorthFace));
        trial.Free(f, (i, j) => domain.FluidAt(f.Location, i, j) == 0);
        trial.Free(g, (i, j) => domain.FluidAt(g.Location, i, j) == 0);
        solver.AddBuoyancy(grid, domain.Flags, Fluid(trial), trial.Dt(), trial.Cells(grid), f, g);
    }

    public static void FromRayleigh(INaturalConvection solver, Trial trial) => solver.FromRayleigh(
        trial.Number(2000, 90000), trial.Unless("Pr = 1", 1, trial.Index % 3 == 2 ? trial.Number(0.3, 0.9) : trial.Number(2, 7)),
        Fluid(trial), DeltaT(trial), Length(trial));

    public static void Nusselt(INaturalConvection solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var grid = domain.Grid;
        const string East = "the wall has fluid to its east", West = "the wall has fluid to its west";
        const string North = "the wall has fluid to its north", South = "the wall has fluid to its south";
        (string Situation, Func<int, int, bool> Holds)[] walls =
        [
            (East, (i, _) => i == 0),
            (West, (i, _) => i > grid.IMax),
            (North, (_, j) => j == 0),
            (South, (_, j) => j > grid.JMax),
            ($"{East} & {West} & {North} & {South} & the wall bends", (i, j) =>
                j == 0 || i == 0 || (grid.IsInside(i, j) && !domain.IsFluid(i, j))),
        ];
        var (situation, holds) = walls[trial.Index % walls.Length];
        trial.Situation = situation;
        var wall = new CellMap<bool>("wall", grid);
        bool everywhere = trial.Simplified("the wall is the whole boundary");
        foreach (var (i, j) in grid.AllCells())
            wall[i, j] = everywhere ? !domain.IsFluid(i, j) : holds(i, j);

        // A wall that is clearly warmer or colder than the fluid keeps the mean away from zero.
        var (tx, ty) = GeometryAndHeatInputs.Temperatures(trial, domain);
        double excess = trial.Index % 2 == 0 || trial.Simplified("the wall heats the fluid") ? 5 : -5;
        foreach (var (i, j) in grid.AllCells().Where(cell => wall[cell.I, cell.J]))
            (tx[i, j], ty[i, j]) = (tx[i, j] + excess, ty[i, j] + excess);
        solver.Nusselt(grid, domain.Flags, wall, DeltaT(trial), Length(trial), tx, ty);
    }

    public static void StreamFunction(INaturalConvection solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var grid = domain.Grid;

        // Velocities from a stream function have no divergence, so every path of integration gives the same ψ.
        var known = trial.Field(grid, Location.Corner, -0.1, 0.1);
        bool closedFloor = trial.Simplified("nothing flows through the bottom");
        foreach (var (i, j) in grid.AllCells())
        {
            bool touchesObstacle = new[] { (i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1) }
                .Any(cell => grid.IsInside(cell.Item1, cell.Item2) && !domain.IsFluid(cell.Item1, cell.Item2));
            if (touchesObstacle || (closedFloor && j == 0))
                known[i, j] = 0.03;
        }

        var (u, v) = (trial.Speeds(grid, Location.EastFace), trial.Speeds(grid, Location.NorthFace));
        foreach (var (i, j) in grid.AllCells())
        {
            if (domain.FluidAt(u.Location, i, j) > 0)
                u[i, j] = (known[i, j] - known[i, j - 1]) / grid.Dy;
            if (domain.FluidAt(v.Location, i, j) > 0)
                v[i, j] = -(known[i, j] - known[i - 1, j]) / grid.Dx;
        }

        var psi = trial.Stale(grid, Location.Corner);
        trial.Free(psi, (i, j) => i > grid.IMax || j > grid.JMax);
        solver.StreamFunction(grid, domain.Flags, u, v, psi);
    }

    private static Boussinesq Fluid(Trial trial)
    {
        double beta = trial.Number(0.1, 0.6), reference = trial.Number(0.3, 0.9) * (trial.Index % 3 == 0 ? 1 : -1);
        reference = trial.Unless("T_ref = 0", 0, reference);
        var (gx, gy) = trial.Gravity();
        return trial.Simplified("gravity points straight down")
            ? new(beta, reference, 0, -Math.Abs(gy))
            : new(beta, reference, gx, gy);
    }

    private static double DeltaT(Trial trial) => trial.Unless("ΔT = 1", 1, trial.Number(2, 9));

    private static double Length(Trial trial) => trial.Unless("the length is 1", 1, trial.Number(0.3, 0.8));
}
