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
        throw new NotImplementedException();
    }

    /// <summary>Exercise 1.2: u and v on the four walls, eq. (10), and their ghost values behind them, eq. (11).</summary>
    public void WallValues(Grid grid, double lidSpeed, Field u, Field v)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 1.3: F for i = 1..imax − 1, j = 1..jmax and G for i = 1..imax, j = 1..jmax − 1, eqs. (3) to (5).
    /// On the walls, F = u and G = v, eq. (6).
    /// </summary>
    public void Fluxes(Grid grid, Flow flow, double dt, Field u, Field v, Field f, Field g)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 1.4: the pressure equation's right-hand side, eq. (7), in every cell.</summary>
    public void RightHandSide(Grid grid, double dt, Field f, Field g, Field rhs)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 1.5: one SOR sweep over every cell, eq. (8). The ghost values of p are right when you get it;
    /// renew them after the sweep, so that they are right again.
    /// </summary>
    public void SorSweep(Grid grid, double omega, Field rhs, Field p)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 1.6: the residual's root mean square over the cells, eq. (13). The ghost values of p are right.
    /// </summary>
    public double Residual(Grid grid, Field rhs, Field p)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 1.7: the new u and v, eq. (9), on the faces between two cells. The walls keep their values.</summary>
    public void Project(Grid grid, double dt, Field f, Field g, Field p, Field u, Field v)
    {
        throw new NotImplementedException();
    }
}
