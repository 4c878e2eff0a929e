using LabCourse;

namespace Solution;

/// <summary>The project. Loop over f.Nodes and over the directions of f.Set, and the same code runs D2Q9 and D3Q19.</summary>
public sealed class LatticeBoltzmann : ILatticeBoltzmann
{
    /// <summary>Exercise T.1: the density and the velocity of every node, eq. (1).</summary>
    public void Moments(Populations f, NodeMap<double> rho, NodeMap<Vec3> u)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise T.2: the equilibrium populations of every node, eq. (2).</summary>
    public void Equilibrium(NodeMap<double> rho, NodeMap<Vec3> u, Populations feq)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise T.3: the BGK collision at every node, in place, eq. (3).</summary>
    public void Collide(double omega, Populations feq, Populations f)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise T.4: move each population of f to its neighbour in next, unless that is outside the lattice, eq. (4).
    /// </summary>
    public void Stream(Populations f, Populations next)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise T.5: what the walls, which may move, send back along each link, eq. (5).</summary>
    public void BounceBack(BoundaryLink[] walls, Populations f, Populations next)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise T.6: what enters along each link of the inlet, eq. (6), and of the outlet, eq. (7).</summary>
    public void InletAndOutlet(
        BoundaryLink[] inlet, BoundaryLink[] outlet, NodeMap<double> rho, NodeMap<Vec3> u, Populations f, Populations next)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise T.7: the force on the walls behind these links, by momentum exchange, eq. (8).</summary>
    public Vec3 Force(BoundaryLink[] walls, Populations f, Populations next)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise T.8: the time step, the lattice's viscosity and the relaxation rate, eq. (9) and (10).</summary>
    public LatticeUnits Units(double reynolds, double speed, double length, double dx, double latticeSpeed)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise T.9: whether a ray from each node crosses the mesh an odd number of times, eq. (11) and (12).</summary>
    public void MarkInside(Triangle[] mesh, Vec3 ray, NodeMap<bool> inside)
    {
        throw new NotImplementedException();
    }
}
