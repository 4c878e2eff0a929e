namespace LabCourse;

/// <summary>A link that leaves the fluid: a boundary lies halfway from node X to its neighbour in direction Q.</summary>
/// <param name="X">The fluid node.</param>
/// <param name="Q">The direction that points at the boundary.</param>
/// <param name="Velocity">The boundary's velocity in lattice units; unused at an outlet.</param>
public readonly record struct BoundaryLink(Int3 X, int Q, Vec3 Velocity);

/// <summary>What ties a lattice to the flow that it stands for.</summary>
/// <param name="Dt">The time that one step stands for.</param>
/// <param name="Nu">The viscosity in lattice units.</param>
/// <param name="Omega">The relaxation rate ω.</param>
public sealed record LatticeUnits(double Dt, double Nu, double Omega);

/// <summary>The project: a lattice Boltzmann wind tunnel. Every method serves D2Q9 and D3Q19 alike.</summary>
public interface ILatticeBoltzmann
{
    /// <summary>Writes the density and the velocity of every node.</summary>
    void Moments(Populations f, NodeMap<double> rho, NodeMap<Vec3> u);

    /// <summary>Writes the equilibrium populations of every node.</summary>
    void Equilibrium(NodeMap<double> rho, NodeMap<Vec3> u, Populations feq);

    /// <summary>Relaxes f towards feq, in place.</summary>
    void Collide(double omega, Populations feq, Populations f);

    /// <summary>Moves each population of f to its neighbour in next, where that is in the lattice.</summary>
    void Stream(Populations f, Populations next);

    /// <summary>Writes into next what the walls send back along these links.</summary>
    void BounceBack(BoundaryLink[] walls, Populations f, Populations next);

    /// <summary>Writes into next what enters along the links of the inlet and of the outlet.</summary>
    void InletAndOutlet(
        BoundaryLink[] inlet, BoundaryLink[] outlet, NodeMap<double> rho, NodeMap<Vec3> u, Populations f, Populations next);

    /// <summary>The force on the walls behind these links, in lattice units.</summary>
    Vec3 Force(BoundaryLink[] walls, Populations f, Populations next);

    /// <summary>
    /// The units in which a flow of this Reynolds number, speed and length has cells of size dx and this lattice speed.
    /// </summary>
    LatticeUnits Units(double reynolds, double speed, double length, double dx, double latticeSpeed);

    /// <summary>Writes whether each node is inside a closed mesh, by following a ray from it in the given direction.</summary>
    void MarkInside(Triangle[] mesh, Vec3 ray, NodeMap<bool> inside);
}
