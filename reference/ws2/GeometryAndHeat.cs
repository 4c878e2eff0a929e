using LabCourse;

namespace Solution;

/// <summary>Worksheet 2. A boundary cell is any cell that isn't fluid: one of the ring, or of an obstacle.</summary>
public sealed class GeometryAndHeat : IGeometryAndHeat
{
    /// <summary>
    /// Exercise 2.1: the flags of every cell, ring included: what the legend says of its id, and a bit for each
    /// neighbour that is fluid. image[column, row] has row 0 at the top, eq. (1).
    /// </summary>
    public void Flags(Grid grid, CellMap<int> image, IReadOnlyDictionary<int, CellFlag> legend, CellMap<CellFlag> flags)
    {
        // BEGIN SOLUTION
        CellFlag Kind(int i, int j) => legend[image[i, grid.JMax + 1 - j]];

        bool IsFluid(int i, int j) =>
            i >= 1 && i <= grid.IMax && j >= 1 && j <= grid.JMax && Kind(i, j).HasFlag(CellFlag.Fluid);

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag flag = Kind(i, j);
                if (IsFluid(i + 1, j)) flag |= CellFlag.FluidEast;
                if (IsFluid(i - 1, j)) flag |= CellFlag.FluidWest;
                if (IsFluid(i, j + 1)) flag |= CellFlag.FluidNorth;
                if (IsFluid(i, j - 1)) flag |= CellFlag.FluidSouth;
                flags[i, j] = flag;
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.2: for i = 1..imax, j = 1..jmax, whether the cell is a boundary cell with fluid on two opposite sides.
    /// </summary>
    public void ForbiddenCells(Grid grid, CellMap<CellFlag> flags, CellMap<bool> forbidden)
    {
        // BEGIN SOLUTION
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                CellFlag flag = flags[i, j];
                bool thinInX = flag.HasFlag(CellFlag.FluidEast) && flag.HasFlag(CellFlag.FluidWest);
                bool thinInY = flag.HasFlag(CellFlag.FluidNorth) && flag.HasFlag(CellFlag.FluidSouth);
                forbidden[i, j] = !flag.HasFlag(CellFlag.Fluid) && (thinInX || thinInY);
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.3: u and v on every face between a fluid cell and a boundary cell, on any side and round obstacles,
    /// eq. (2). An inflow's velocity is in given, at the face's own index.
    /// </summary>
    public void NormalVelocities(Grid grid, CellMap<CellFlag> flags, FaceValues given, Field u, Field v)
    {
        // BEGIN SOLUTION
        static double Through(CellFlag cell, double prescribed, double nextInside) =>
            cell.HasFlag(CellFlag.Inflow) ? prescribed : cell.HasFlag(CellFlag.Outflow) ? nextInside : 0;

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag cell = flags[i, j];
                if (cell.HasFlag(CellFlag.Fluid)) continue;
                if (cell.HasFlag(CellFlag.FluidEast)) u[i, j] = Through(cell, given.X[i, j], u[i + 1, j]);
                if (cell.HasFlag(CellFlag.FluidWest)) u[i - 1, j] = Through(cell, given.X[i - 1, j], u[i - 2, j]);
                if (cell.HasFlag(CellFlag.FluidNorth)) v[i, j] = Through(cell, given.Y[i, j], v[i, j + 1]);
                if (cell.HasFlag(CellFlag.FluidSouth)) v[i, j - 1] = Through(cell, given.Y[i, j - 1], v[i, j - 2]);
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.4: the ghost value on every face between two boundary cells that lies beside an open face, eq. (3),
    /// up to an obstacle's corners. The wall's speed is in given, at the ghost face's own index.
    /// </summary>
    public void TangentialVelocities(Grid grid, CellMap<CellFlag> flags, FaceValues given, Field u, Field v)
    {
        // BEGIN SOLUTION
        static double Ghost(CellFlag either, double wall, double inner) =>
            either.HasFlag(CellFlag.NoSlip) || either.HasFlag(CellFlag.Inflow) ? 2 * wall - inner : inner;

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 1; i < grid.IMax; i++)
            {
                CellFlag either = flags[i, j] | flags[i + 1, j], both = flags[i, j] & flags[i + 1, j];
                if (either.HasFlag(CellFlag.Fluid)) continue;
                if (both.HasFlag(CellFlag.FluidNorth)) u[i, j] = Ghost(either, given.X[i, j], u[i, j + 1]);
                if (both.HasFlag(CellFlag.FluidSouth)) u[i, j] = Ghost(either, given.X[i, j], u[i, j - 1]);
            }

        for (int j = 1; j < grid.JMax; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag either = flags[i, j] | flags[i, j + 1], both = flags[i, j] & flags[i, j + 1];
                if (either.HasFlag(CellFlag.Fluid)) continue;
                if (both.HasFlag(CellFlag.FluidEast)) v[i, j] = Ghost(either, given.Y[i, j], v[i + 1, j]);
                if (both.HasFlag(CellFlag.FluidWest)) v[i, j] = Ghost(either, given.Y[i, j], v[i - 1, j]);
            }
        // END SOLUTION
    }

    /// <summary>Exercise 2.5: F = u and G = v on every face between a fluid cell and a boundary cell, eq. (4).</summary>
    public void BoundaryFluxes(Grid grid, CellMap<CellFlag> flags, Field u, Field v, Field f, Field g)
    {
        // BEGIN SOLUTION
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                CellFlag cell = flags[i, j];
                if (!cell.HasFlag(CellFlag.Fluid)) continue;
                if (!cell.HasFlag(CellFlag.FluidEast)) f[i, j] = u[i, j];
                if (!cell.HasFlag(CellFlag.FluidWest)) f[i - 1, j] = u[i - 1, j];
                if (!cell.HasFlag(CellFlag.FluidNorth)) g[i, j] = v[i, j];
                if (!cell.HasFlag(CellFlag.FluidSouth)) g[i, j - 1] = v[i, j - 1];
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.6: one SOR sweep over the fluid cells, face by face, eqs. (5) and (6). Boundary cells hold no pressure:
    /// an outflow's is in pOut, on its face. A cell that is walled in on all four sides keeps its p.
    /// </summary>
    public void ObstacleSweep(Grid grid, CellMap<CellFlag> flags, double omega, FaceValues pOut, Field rhs, Field p)
    {
        // BEGIN SOLUTION
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                if (!flags[i, j].HasFlag(CellFlag.Fluid)) continue;
                var (eastWeight, east) = Beyond(flags[i + 1, j], ax, p[i + 1, j], pOut.X[i, j]);
                var (westWeight, west) = Beyond(flags[i - 1, j], ax, p[i - 1, j], pOut.X[i - 1, j]);
                var (northWeight, north) = Beyond(flags[i, j + 1], ay, p[i, j + 1], pOut.Y[i, j]);
                var (southWeight, south) = Beyond(flags[i, j - 1], ay, p[i, j - 1], pOut.Y[i, j - 1]);
                double weights = eastWeight + westWeight + northWeight + southWeight;
                double neighbours = eastWeight * east + westWeight * west + northWeight * north + southWeight * south;
                if (weights > 0)
                    p[i, j] = (1 - omega) * p[i, j] + omega / weights * (neighbours - rhs[i, j]);
            }

        static (double Weight, double Pressure) Beyond(CellFlag neighbour, double a, double inCell, double onFace) =>
            neighbour.HasFlag(CellFlag.Fluid) ? (a, inCell) : neighbour.HasFlag(CellFlag.Outflow) ? (2 * a, onFace) : (0, 0);
        // END SOLUTION
    }

    /// <summary>Exercise 2.7: the root mean square of the residual of eq. (5) over the fluid cells, eq. (7).</summary>
    public double ObstacleResidual(Grid grid, CellMap<CellFlag> flags, FaceValues pOut, Field rhs, Field p)
    {
        // BEGIN SOLUTION
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        double sum = 0;
        int cells = 0;
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                if (!flags[i, j].HasFlag(CellFlag.Fluid)) continue;
                double east = Rise(flags[i + 1, j], p[i, j], p[i + 1, j], pOut.X[i, j]);
                double west = Rise(flags[i - 1, j], p[i, j], p[i - 1, j], pOut.X[i - 1, j]);
                double north = Rise(flags[i, j + 1], p[i, j], p[i, j + 1], pOut.Y[i, j]);
                double south = Rise(flags[i, j - 1], p[i, j], p[i, j - 1], pOut.Y[i, j - 1]);
                double residual = ax * (east + west) + ay * (north + south) - rhs[i, j];
                sum += residual * residual;
                cells++;
            }

        return Math.Sqrt(sum / cells);

        static double Rise(CellFlag neighbour, double own, double inCell, double onFace) =>
            neighbour.HasFlag(CellFlag.Fluid) ? inCell - own : neighbour.HasFlag(CellFlag.Outflow) ? 2 * (onFace - own) : 0;
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.8: the new u and v on open faces and outflow faces, eq. (8). Walls and inflows keep their values.
    /// </summary>
    public void ObstacleProject(
        Grid grid, CellMap<CellFlag> flags, double dt, FaceValues pOut, Field f, Field g, Field p, Field u, Field v)
    {
        // BEGIN SOLUTION
        double dx = grid.Dx, dy = grid.Dy;
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                if (!flags[i, j].HasFlag(CellFlag.Fluid)) continue;
                if (flags[i, j].HasFlag(CellFlag.FluidEast))
                    u[i, j] = f[i, j] - dt * (p[i + 1, j] - p[i, j]) / dx;
                if (flags[i, j].HasFlag(CellFlag.FluidNorth))
                    v[i, j] = g[i, j] - dt * (p[i, j + 1] - p[i, j]) / dy;

                if (flags[i + 1, j].HasFlag(CellFlag.Outflow))
                    u[i, j] = f[i, j] - dt * (pOut.X[i, j] - p[i, j]) / (dx / 2);
                if (flags[i - 1, j].HasFlag(CellFlag.Outflow))
                    u[i - 1, j] = f[i - 1, j] - dt * (p[i, j] - pOut.X[i - 1, j]) / (dx / 2);
                if (flags[i, j + 1].HasFlag(CellFlag.Outflow))
                    v[i, j] = g[i, j] - dt * (pOut.Y[i, j] - p[i, j]) / (dy / 2);
                if (flags[i, j - 1].HasFlag(CellFlag.Outflow))
                    v[i, j - 1] = g[i, j - 1] - dt * (p[i, j] - pOut.Y[i, j - 1]) / (dy / 2);
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.9: ghost temperatures, eq. (10). A boundary cell with fluid to its east or west gets one in tx, and one
    /// with fluid to its north or south gets one in ty. The temperature or heat flux is in given, on the face between them.
    /// </summary>
    public void TemperatureBoundaries(
        Grid grid, CellMap<CellFlag> flags, double conductivity, FaceValues given, Field tx, Field ty)
    {
        // BEGIN SOLUTION
        double Ghost(CellFlag cell, double prescribed, double inner, double spacing)
        {
            if (cell.HasFlag(CellFlag.FixedTemperature)) return 2 * prescribed - inner;
            if (cell.HasFlag(CellFlag.HeatFlux)) return inner + prescribed * spacing / conductivity;
            return inner;
        }

        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                CellFlag cell = flags[i, j];
                if (cell.HasFlag(CellFlag.Fluid)) continue;
                if (cell.HasFlag(CellFlag.FluidEast)) tx[i, j] = Ghost(cell, given.X[i, j], tx[i + 1, j], grid.Dx);
                if (cell.HasFlag(CellFlag.FluidWest)) tx[i, j] = Ghost(cell, given.X[i - 1, j], tx[i - 1, j], grid.Dx);
                if (cell.HasFlag(CellFlag.FluidNorth)) ty[i, j] = Ghost(cell, given.Y[i, j], ty[i, j + 1], grid.Dy);
                if (cell.HasFlag(CellFlag.FluidSouth)) ty[i, j] = Ghost(cell, given.Y[i, j - 1], ty[i, j - 1], grid.Dy);
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.10: the temperature one step later in every fluid cell, eq. (11). Take east and west neighbours from tx,
    /// north and south ones from ty, and change neither.
    /// </summary>
    public void Energy(
        Grid grid, CellMap<CellFlag> flags, double dt, double alpha, double gamma,
        Field u, Field v, Field source, Field tx, Field ty, Field tNew)
    {
        // BEGIN SOLUTION
        double dx = grid.Dx, dy = grid.Dy;

        double Carried(double speed, double low, double high) =>
            speed * (low + high) / 2 + gamma * Math.Abs(speed) * (low - high) / 2;

        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                if (!flags[i, j].HasFlag(CellFlag.Fluid)) continue;
                double t = tx[i, j];
                double alongX = (Carried(u[i, j], t, tx[i + 1, j]) - Carried(u[i - 1, j], tx[i - 1, j], t)) / dx;
                double alongY = (Carried(v[i, j], t, ty[i, j + 1]) - Carried(v[i, j - 1], ty[i, j - 1], t)) / dy;
                double laplacian =
                    (tx[i + 1, j] - 2 * t + tx[i - 1, j]) / (dx * dx) + (ty[i, j + 1] - 2 * t + ty[i, j - 1]) / (dy * dy);
                tNew[i, j] = t + dt * (alpha * laplacian - alongX - alongY + source[i, j]);
            }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 2.11: the step that suits both the flow and the heat, eq. (12). dt comes from exercise 1.1, τ included.
    /// </summary>
    public double HeatTimeStep(Grid grid, double tau, double alpha, double dt)
    {
        // BEGIN SOLUTION
        double thermal = 1 / (2 * alpha * (1 / (grid.Dx * grid.Dx) + 1 / (grid.Dy * grid.Dy)));
        return Math.Min(dt, tau * thermal);
        // END SOLUTION
    }
}
