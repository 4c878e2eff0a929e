namespace LabCourse;

/// <summary>The constants of the momentum equations.</summary>
/// <param name="Nu">The kinematic viscosity ν.</param>
/// <param name="Gamma">γ, the share of donor-cell convection: 0 is central, 1 is upwind.</param>
/// <param name="Gx">The body force per unit mass along x.</param>
/// <param name="Gy">The body force per unit mass along y.</param>
public sealed record Flow(double Nu, double Gamma, double Gx, double Gy);

/// <summary>Worksheet 1: the Navier–Stokes equations on a staggered grid, in a box with a sliding lid.</summary>
public interface INavierStokes
{
    /// <summary>The stable time step. uWall and vWall are the largest |u| and |v| that a boundary prescribes.</summary>
    double TimeStep(Grid grid, double tau, double nu, double uWall, double vWall, Field u, Field v);

    /// <summary>Sets u and v on the four no-slip walls and behind them. The top one slides along x.</summary>
    void WallValues(Grid grid, double lidSpeed, Field u, Field v);

    /// <summary>Writes F and G, the velocities that one step would give without pressure.</summary>
    void Fluxes(Grid grid, Flow flow, double dt, Field u, Field v, Field f, Field g);

    /// <summary>Writes the pressure equation's right-hand side.</summary>
    void RightHandSide(Grid grid, double dt, Field f, Field g, Field rhs);

    /// <summary>Relaxes p once in every cell, and then renews its ghost values.</summary>
    void SorSweep(Grid grid, double omega, Field rhs, Field p);

    /// <summary>The root mean square of ∇²p − rhs.</summary>
    double Residual(Grid grid, Field rhs, Field p);

    /// <summary>Writes the new u and v on the faces between two cells.</summary>
    void Project(Grid grid, double dt, Field f, Field g, Field p, Field u, Field v);
}
