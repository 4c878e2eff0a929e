using LabCourse;

namespace Solution.Inputs;

/// <summary>The trials of worksheet 1.</summary>
internal static class NavierStokesInputs
{
    public static void TimeStep(INavierStokes solver, Trial trial)
    {
        var grid = trial.Grid();
        var (u, v) = (trial.Field(grid, Location.EastFace, -0.2, 0.2), trial.Field(grid, Location.NorthFace, -0.2, 0.2));
        double uWall = trial.Number(0.05, 0.2), vWall = trial.Number(0.05, 0.2), nu = trial.Number(0.001, 0.004);
        double fast = trial.Number(0.8, 0.95);
        int i = trial.Between(2, grid.IMax - 2), j = trial.Between(2, grid.JMax - 2);
        bool positive = trial.Simplified("the largest speed is positive");
        double signed = trial.Index / 2 % 2 == 0 && !positive ? -fast : fast;
        bool firstTurn = trial.Index % 2 == 0;

        const string Speed = "a speed decides", Fluid = $"{Speed} & the fluid's own speed decides";
        const string Wall = $"{Speed} & a wall's speed decides";
        const string AlongX = "a speed along x decides", AlongY = "a speed along y decides";
        const string U = $"{Fluid} & {AlongX} & u decides", V = $"{Fluid} & {AlongY} & v decides";

        // Four trials for each situation, so that both signs meet both shapes of cell.
        (string Situation, Action Arrange)[] situations =
        [
            ("the viscous limit decides", () => nu *= 300),
            (U, () => u[i, j] = signed),
            (V, () => v[i, j] = signed),
            ($"{U} & the fastest u is at i = 0 or i = imax", () => u[firstTurn ? 0 : grid.IMax, j] = signed),
            ($"{U} & the fastest u is at j = 1 or j = jmax", () => u[i, firstTurn ? 1 : grid.JMax] = signed),
            ($"{V} & the fastest v is at j = 0 or j = jmax", () => v[i, firstTurn ? 0 : grid.JMax] = signed),
            ($"{V} & the fastest v is at i = 1 or i = imax", () => v[firstTurn ? 1 : grid.IMax, j] = signed),
            ($"{Wall} & {AlongX} & uWall decides", () => uWall = fast),
            ($"{Wall} & {AlongY} & vWall decides", () => vWall = fast),
            ($"{U} & a ghost value is the largest", () =>
                (u[i, j], u[i, firstTurn ? 0 : grid.JMax + 1], v[firstTurn ? 0 : grid.IMax + 1, j]) = (fast, 3, 3)),
            ("the viscous limit decides & everything is at rest", () =>
                (u, v, uWall, vWall) = (new("u", grid, u.Location), new("v", grid, v.Location), 0, 0)),
            ($"{U} & one component is zero everywhere", () =>
                (u[i, j], v, vWall) = (signed, new("v", grid, v.Location), 0)),
            ($"{V} & one component is zero everywhere", () =>
                (v[i, j], u, uWall) = (signed, new("u", grid, u.Location), 0)),
        ];
        var (situation, arrange) = situations[trial.Index / 4 % situations.Length];
        trial.Situation = situation;
        arrange();
        solver.TimeStep(grid, trial.Tau(), nu, uWall, vWall, u, v);
    }

    public static void WallValues(INavierStokes solver, Trial trial)
    {
        var grid = trial.Grid();
        var (u, v) = (trial.Speeds(grid, Location.EastFace), trial.Speeds(grid, Location.NorthFace));
        double speed = trial.Number(0.3, 0.9) * (trial.Index / 2 % 2 == 0 ? 1 : -1);
        double lidSpeed = trial.Unless("lidSpeed = 1", 1, trial.Unless("the lid is at rest", 0, speed));
        trial.Free(u, (i, j) => i > grid.IMax || ((i == 0 || i == grid.IMax) && (j == 0 || j > grid.JMax)));
        trial.Free(v, (i, j) => j > grid.JMax || ((j == 0 || j == grid.JMax) && (i == 0 || i > grid.IMax)));
        solver.WallValues(grid, lidSpeed, u, v);
    }

    public static void Fluxes(INavierStokes solver, Trial trial)
    {
        var grid = trial.Grid();
        var (gx, gy) = trial.Gravity();
        double gravity = trial.Unless("there is no gravity", 0, 1);
        var flow = new Flow(
            trial.Unless("ν = 0", 0, trial.Number(0.02, 0.09)), trial.Gamma(), gravity * gx, gravity * gy);
        var (f, g) = (trial.Stale(grid, Location.EastFace), trial.Stale(grid, Location.NorthFace));
        trial.Free(f, (i, j) => i > grid.IMax || j == 0 || j > grid.JMax);
        trial.Free(g, (i, j) => j > grid.JMax || i == 0 || i > grid.IMax);
        solver.Fluxes(grid, flow, trial.Dt(), trial.U(grid), trial.V(grid), f, g);
    }

    public static void RightHandSide(INavierStokes solver, Trial trial)
    {
        var grid = trial.Grid();
        var rhs = trial.Stale(grid, Location.Centre);
        var (f, g) = (trial.Speeds(grid, Location.EastFace), trial.Speeds(grid, Location.NorthFace));
        trial.Free(rhs, (i, j) => !grid.IsInside(i, j));
        solver.RightHandSide(
            grid, trial.Dt(), trial.Simplified("F = 0") ? new("f", grid, f.Location) : f,
            trial.Simplified("G = 0") ? new("g", grid, g.Location) : g, rhs);
    }

    public static void SorSweep(INavierStokes solver, Trial trial)
    {
        var grid = trial.Grid();
        double omega = trial.Omega(), ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        var (rhs, p) = PressureEquation(trial, grid);
        trial.Free(p, (i, j) => (i == 0 || i > grid.IMax) && (j == 0 || j > grid.JMax));
        SweepOrders.AcceptAll(trial, grid, p, Relax, swept => RenewGhosts(grid, swept));
        solver.SorSweep(grid, omega, rhs, p);

        void Relax(Field q, int i, int j) =>
            q[i, j] = (1 - omega) * q[i, j]
                + omega * (ax * (q[i + 1, j] + q[i - 1, j]) + ay * (q[i, j + 1] + q[i, j - 1]) - rhs[i, j]) / (2 * (ax + ay));
    }

    public static void Residual(INavierStokes solver, Trial trial)
    {
        var grid = trial.Grid();
        var (rhs, p) = PressureEquation(trial, grid);
        solver.Residual(grid, rhs, p);
    }

    public static void Project(INavierStokes solver, Trial trial)
    {
        var grid = trial.Grid();
        var p = trial.Cells(grid);
        solver.Project(
            grid, trial.Dt(), trial.Speeds(grid, Location.EastFace), trial.Speeds(grid, Location.NorthFace),
            trial.Simplified("p = 0") ? new("p", grid) : p,
            trial.Stale(grid, Location.EastFace), trial.Stale(grid, Location.NorthFace));
    }

    private static (Field Rhs, Field P) PressureEquation(Trial trial, Grid grid)
    {
        var (rhs, p) = (trial.Field(grid, Location.Centre, -90, 90), trial.Cells(grid));
        RenewGhosts(grid, p);
        return (trial.Simplified("rhs = 0") ? new Field("rhs", grid) : rhs, p);
    }

    private static void RenewGhosts(Grid grid, Field p)
    {
        foreach (var (i, j) in grid.AllCells())
            p[i, j] = p[Math.Clamp(i, 1, grid.IMax), Math.Clamp(j, 1, grid.JMax)];
    }
}
