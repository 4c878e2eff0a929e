using LabCourse;

namespace Solution;

/// <summary>
/// Worksheet 1. Cells are i = 1..imax, j = 1..jmax; u[i, j] is on a cell's east face, v[i, j] on its north face.
/// </summary>
public sealed class NavierStokes : INavierStokes
{
    /// <summary>
    /// Exercise 1.1: the time step, eq. (12). The maxima run over u[0..imax, 1..jmax] and uWall,
    /// and over v[1..imax, 0..jmax] and vWall.
    /// </summary>
    public double TimeStep(Grid grid, double tau, double nu, double uWall, double vWall, Field u, Field v)
    {
        // BEGIN SOLUTION
        double uMax = uWall;
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 0; i <= grid.IMax; i++)
                uMax = Math.Max(uMax, Math.Abs(u[i, j]));

        double vMax = vWall;
        for (int j = 0; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
                vMax = Math.Max(vMax, Math.Abs(v[i, j]));

        double viscous = 1 / (2 * nu * (1 / (grid.Dx * grid.Dx) + 1 / (grid.Dy * grid.Dy)));
        double convective = Math.Min(grid.Dx / uMax, grid.Dy / vMax);
        return tau * Math.Min(viscous, convective);
        // END SOLUTION
    }

    /// <summary>Exercise 1.2: u and v on the four walls, eq. (10), and their ghost values behind them, eq. (11).</summary>
    public void WallValues(Grid grid, double lidSpeed, Field u, Field v)
    {
        // BEGIN SOLUTION
        int imax = grid.IMax, jmax = grid.JMax;
        for (int j = 1; j <= jmax; j++)
        {
            u[0, j] = 0;
            u[imax, j] = 0;
        }

        for (int i = 1; i <= imax; i++)
        {
            v[i, 0] = 0;
            v[i, jmax] = 0;
        }

        for (int j = 1; j < jmax; j++)
        {
            v[0, j] = -v[1, j];
            v[imax + 1, j] = -v[imax, j];
        }

        for (int i = 1; i < imax; i++)
        {
            u[i, 0] = -u[i, 1];
            u[i, jmax + 1] = 2 * lidSpeed - u[i, jmax];
        }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 1.3: F for i = 1..imax − 1, j = 1..jmax and G for i = 1..imax, j = 1..jmax − 1, eqs. (3) to (5).
    /// On the walls, F = u and G = v, eq. (6).
    /// </summary>
    public void Fluxes(Grid grid, Flow flow, double dt, Field u, Field v, Field f, Field g)
    {
        // BEGIN SOLUTION
        double dx = grid.Dx, dy = grid.Dy, gamma = flow.Gamma;

        double Carried(double speed, double low, double high) =>
            speed * (low + high) / 2 + gamma * Math.Abs(speed) * (low - high) / 2;

        double Laplacian(Field q, int i, int j) =>
            (q[i + 1, j] - 2 * q[i, j] + q[i - 1, j]) / (dx * dx) + (q[i, j + 1] - 2 * q[i, j] + q[i, j - 1]) / (dy * dy);

        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i < grid.IMax; i++)
            {
                double east = Carried((u[i, j] + u[i + 1, j]) / 2, u[i, j], u[i + 1, j]);
                double west = Carried((u[i - 1, j] + u[i, j]) / 2, u[i - 1, j], u[i, j]);
                double north = Carried((v[i, j] + v[i + 1, j]) / 2, u[i, j], u[i, j + 1]);
                double south = Carried((v[i, j - 1] + v[i + 1, j - 1]) / 2, u[i, j - 1], u[i, j]);
                f[i, j] = u[i, j] + dt * (flow.Nu * Laplacian(u, i, j) - (east - west) / dx - (north - south) / dy + flow.Gx);
            }

        for (int j = 1; j < grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                double east = Carried((u[i, j] + u[i, j + 1]) / 2, v[i, j], v[i + 1, j]);
                double west = Carried((u[i - 1, j] + u[i - 1, j + 1]) / 2, v[i - 1, j], v[i, j]);
                double north = Carried((v[i, j] + v[i, j + 1]) / 2, v[i, j], v[i, j + 1]);
                double south = Carried((v[i, j - 1] + v[i, j]) / 2, v[i, j - 1], v[i, j]);
                g[i, j] = v[i, j] + dt * (flow.Nu * Laplacian(v, i, j) - (east - west) / dx - (north - south) / dy + flow.Gy);
            }

        for (int j = 1; j <= grid.JMax; j++)
        {
            f[0, j] = u[0, j];
            f[grid.IMax, j] = u[grid.IMax, j];
        }

        for (int i = 1; i <= grid.IMax; i++)
        {
            g[i, 0] = v[i, 0];
            g[i, grid.JMax] = v[i, grid.JMax];
        }
        // END SOLUTION
    }

    /// <summary>Exercise 1.4: the pressure equation's right-hand side, eq. (7), in every cell.</summary>
    public void RightHandSide(Grid grid, double dt, Field f, Field g, Field rhs)
    {
        // BEGIN SOLUTION
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
                rhs[i, j] = ((f[i, j] - f[i - 1, j]) / grid.Dx + (g[i, j] - g[i, j - 1]) / grid.Dy) / dt;
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 1.5: one SOR sweep over every cell, eq. (8). The ghost values of p are right when you get it;
    /// renew them after the sweep, so that they are right again.
    /// </summary>
    public void SorSweep(Grid grid, double omega, Field rhs, Field p)
    {
        // BEGIN SOLUTION
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        double factor = omega / (2 * ax + 2 * ay);
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                double neighbours = ax * (p[i + 1, j] + p[i - 1, j]) + ay * (p[i, j + 1] + p[i, j - 1]);
                p[i, j] = (1 - omega) * p[i, j] + factor * (neighbours - rhs[i, j]);
            }

        for (int j = 1; j <= grid.JMax; j++)
        {
            p[0, j] = p[1, j];
            p[grid.IMax + 1, j] = p[grid.IMax, j];
        }

        for (int i = 1; i <= grid.IMax; i++)
        {
            p[i, 0] = p[i, 1];
            p[i, grid.JMax + 1] = p[i, grid.JMax];
        }
        // END SOLUTION
    }

    /// <summary>
    /// Exercise 1.6: the residual's root mean square over the cells, eq. (13). The ghost values of p are right.
    /// </summary>
    public double Residual(Grid grid, Field rhs, Field p)
    {
        // BEGIN SOLUTION
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        double sum = 0;
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
            {
                double laplacian =
                    ax * (p[i + 1, j] - 2 * p[i, j] + p[i - 1, j]) + ay * (p[i, j + 1] - 2 * p[i, j] + p[i, j - 1]);
                double residual = laplacian - rhs[i, j];
                sum += residual * residual;
            }

        return Math.Sqrt(sum / (grid.IMax * grid.JMax));
        // END SOLUTION
    }

    /// <summary>Exercise 1.7: the new u and v, eq. (9), on the faces between two cells. The walls keep their values.</summary>
    public void Project(Grid grid, double dt, Field f, Field g, Field p, Field u, Field v)
    {
        // BEGIN SOLUTION
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i < grid.IMax; i++)
                u[i, j] = f[i, j] - dt * (p[i + 1, j] - p[i, j]) / grid.Dx;

        for (int j = 1; j < grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
                v[i, j] = g[i, j] - dt * (p[i, j + 1] - p[i, j]) / grid.Dy;
        // END SOLUTION
    }
}
