using LabCourse;

namespace Solution.Inputs;

/// <summary>The trials of worksheet 2.</summary>
internal static class GeometryAndHeatInputs
{
    private const string NoOutflowPressure = "the outflow pressure is 0";

    public static void Flags(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial, withThinWalls: trial.Index % 2 == 0);
        var flags = new CellMap<CellFlag>("flags", domain.Grid);

        // No cell is both, so this shows what was never written.
        foreach (var (i, j) in domain.Grid.AllCells())
            flags[i, j] = CellFlag.Inflow | CellFlag.Outflow;
        solver.Flags(domain.Grid, domain.Image, domain.Legend, flags);
    }

    public static void ForbiddenCells(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial, withThinWalls: true);
        var forbidden = new CellMap<bool>("forbidden", domain.Grid);
        bool isStale = trial.Index % 2 == 1 && !trial.Simplified("forbidden is false to begin with");
        foreach (var (i, j) in domain.Grid.AllCells())
            forbidden[i, j] = isStale;
        trial.Free(forbidden, (i, j) => !domain.Grid.IsInside(i, j));
        solver.ForbiddenCells(domain.Grid, domain.Flags, forbidden);
    }

    public static void NormalVelocities(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var (u, v) = Velocities(trial, domain);
        solver.NormalVelocities(domain.Grid, domain.Flags, trial.Faces(domain.Grid, "every given speed is 0"), u, v);
    }

    public static void TangentialVelocities(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var (u, v) = Velocities(trial, domain);
        solver.TangentialVelocities(domain.Grid, domain.Flags, trial.Faces(domain.Grid, "every given speed is 0"), u, v);
    }

    public static void BoundaryFluxes(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var grid = domain.Grid;
        var (f, g) = (trial.Stale(grid, Location.EastFace), trial.Stale(grid, Location.NorthFace));
        trial.Free(f, (i, j) => domain.FluidAt(f.Location, i, j) == 0);
        trial.Free(g, (i, j) => domain.FluidAt(g.Location, i, j) == 0);
        solver.BoundaryFluxes(grid, domain.Flags, trial.Speeds(grid, f.Location), trial.Speeds(grid, g.Location), f, g);
    }

    public static void ObstacleSweep(IGeometryAndHeat solver, Trial trial)
    {
        var domain = PressureDomain(trial);
        var (grid, flags) = (domain.Grid, domain.Flags);
        double omega = trial.Omega();
        var (pOut, rhs, p) = PressureEquation(trial, grid);
        trial.Free(p, (i, j) => !domain.IsFluid(i, j));
        SweepOrders.AcceptAll(trial, grid, p, Relax);
        solver.ObstacleSweep(grid, flags, omega, pOut, rhs, p);

        void Relax(Field q, int i, int j)
        {
            if (!domain.IsFluid(i, j))
                return;
            double weights = 0, residual = -rhs[i, j];
            foreach (var (di, dj) in new[] { (1, 0), (-1, 0), (0, 1), (0, -1) })
            {
                bool outflow = flags[i + di, j + dj].HasFlag(CellFlag.Outflow);
                double weight = (outflow ? 2 : domain.IsFluid(i + di, j + dj) ? 1 : 0) / Math.Pow(di == 0 ? grid.Dy : grid.Dx, 2);
                double beyond = outflow
                    ? (di == 0 ? pOut.Y : pOut.X)[Math.Min(i, i + di), Math.Min(j, j + dj)]
                    : q[i + di, j + dj];
                weights += weight;
                residual += weight * (beyond - q[i, j]);
            }

            q[i, j] += weights > 0 ? omega * residual / weights : 0;
        }
    }

    public static void ObstacleResidual(IGeometryAndHeat solver, Trial trial)
    {
        var domain = PressureDomain(trial);
        var (pOut, rhs, p) = PressureEquation(trial, domain.Grid);
        trial.Free(p, (i, j) => !domain.IsFluid(i, j));
        solver.ObstacleResidual(domain.Grid, domain.Flags, pOut, rhs, p);
    }

    public static void ObstacleProject(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var grid = domain.Grid;
        solver.ObstacleProject(
            grid, domain.Flags, trial.Dt(), trial.Faces(grid, NoOutflowPressure),
            trial.Speeds(grid, Location.EastFace), trial.Speeds(grid, Location.NorthFace), trial.Cells(grid),
            trial.Stale(grid, Location.EastFace), trial.Stale(grid, Location.NorthFace));
    }

    public static void TemperatureBoundaries(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var grid = domain.Grid;
        var tx = trial.Cells(grid);
        var ty = tx.Copy();
        trial.Free(tx, (i, j) => !domain.IsFluid(i, j) && !domain.IsFluid(i + 1, j) && !domain.IsFluid(i - 1, j));
        trial.Free(ty, (i, j) => !domain.IsFluid(i, j) && !domain.IsFluid(i, j + 1) && !domain.IsFluid(i, j - 1));
        double conductivity = trial.Unless("the conductivity is 1", 1, trial.Number(0.3, 0.7));
        solver.TemperatureBoundaries(grid, domain.Flags, conductivity, trial.Faces(grid, "every given value is 0"), tx, ty);
    }

    public static void Energy(IGeometryAndHeat solver, Trial trial)
    {
        var domain = new RandomDomain(trial);
        var grid = domain.Grid;
        var (tx, ty) = Temperatures(trial, domain);
        var (source, tNew) = (trial.Cells(grid), trial.Stale(grid, Location.Centre));
        trial.Free(tNew, (i, j) => !domain.IsFluid(i, j));
        solver.Energy(
            grid, domain.Flags, trial.Dt(), trial.Unless("α = 0", 0, trial.Number(0.02, 0.09)), trial.Gamma(),
            trial.U(grid), trial.V(grid), trial.Simplified("there is no source") ? new Field("source", grid) : source,
            tx, trial.Simplified("tx = ty") ? tx.Copy() : ty, tNew);
    }

    public static void HeatTimeStep(IGeometryAndHeat solver, Trial trial)
    {
        bool heatDecides = trial.Index / 4 % 2 == 0;
        trial.Situation = heatDecides ? "the thermal limit decides" : "the flow's step is the shorter";
        solver.HeatTimeStep(trial.Grid(), trial.Tau(), heatDecides ? trial.Number(3, 9) : trial.Number(0.001, 0.009), trial.Dt());
    }

    /// <summary>Equal in the fluid, and with unrelated ghost values.</summary>
    internal static (Field Tx, Field Ty) Temperatures(Trial trial, RandomDomain domain)
    {
        var (tx, ty) = (trial.Cells(domain.Grid), trial.Cells(domain.Grid));
        foreach (var (i, j) in domain.Grid.AllCells().Where(cell => domain.IsFluid(cell.I, cell.J)))
            ty[i, j] = tx[i, j];
        return (tx, ty);
    }

    private static (Field U, Field V) Velocities(Trial trial, RandomDomain domain)
    {
        var (u, v) = (trial.Speeds(domain.Grid, Location.EastFace), trial.Speeds(domain.Grid, Location.NorthFace));
        trial.Free(u, (i, j) => domain.IsBuried(u.Location, i, j));
        trial.Free(v, (i, j) => domain.IsBuried(v.Location, i, j));
        return (u, v);
    }

    private static RandomDomain PressureDomain(Trial trial)
    {
        bool withPocket = trial.Index % 5 == 4;
        trial.Situation = withPocket ? "a fluid cell is walled in" : null;
        return new RandomDomain(trial, withPocket: withPocket);
    }

    private static (FaceValues POut, Field Rhs, Field P) PressureEquation(Trial trial, Grid grid) =>
        (trial.Faces(grid, NoOutflowPressure), trial.Field(grid, Location.Centre, -90, 90), trial.Cells(grid));
}
