using LabCourse;

namespace Solution;

/// <summary>
/// Worksheet 4. Every rank has an object of its own, so a field of this class belongs to one rank.
/// A static field doesn't: with --ranks, all ranks share it.
/// </summary>
public sealed class DomainDecomposition : IDomainDecomposition
{
    /// <summary>
    /// Exercise 4.1: the cells that a rank owns, in the whole grid's indices, eqs. (1) and (2).
    /// Where the cells don't divide evenly, the first columns and rows of ranks get one more.
    /// </summary>
    public Block Split(Grid grid, RankLayout layout, int rank)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 4.2: the four ranks beside a rank, from eq. (1). Where the domain ends, it is Communicator.ProcNull.
    /// </summary>
    public Neighbours FindNeighbours(RankLayout layout, int rank)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 4.3: the local grid of the rank that owns this block, with a halo towards each neighbour, eq. (3).
    /// </summary>
    public Subdomain Localise(Block block, Neighbours neighbours)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 4.4: the id of every local cell, i = 0..sub.IMax + 1 and j = 0..sub.JMax + 1, from the whole geometry, eq. (4).
    /// On a side with a neighbour the ring is the id wall, from end to end. Both maps have j = 0 at the bottom.
    /// </summary>
    public void CutGeometry(Subdomain sub, CellMap<int> whole, int wall, CellMap<int> local)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 4.5: the step that every rank takes, eq. (5). dt is the stable step of this rank's cells.</summary>
    public double GlobalTimeStep(Communicator comm, double dt)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 4.6: fill both layers of every halo of q with the owners' values, eq. (6): in the corners too, and in the ring
    /// where that is the domain's own. q may be u, v, p or T. Each value belongs to the cell whose index it has.
    /// </summary>
    public void ExchangeHalo(Communicator comm, Subdomain sub, Field q)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 4.7: fill the halo cells of p that share a face with an own cell: one layer, and no corners.
    /// Start all sends and receives with Isend and Irecv, and then wait once.
    /// </summary>
    public void ExchangeEdges(Communicator comm, Subdomain sub, Field p)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 4.8: the update of exercise 2.6 in the own fluid cells of one colour, eq. (7). Colour 0, red, is where the sum
    /// of a cell's indices in the whole grid is even, and colour 1, black, is where it is odd.
    /// </summary>
    public void ColourSweep(
        Grid grid, Subdomain sub, CellMap<CellFlag> flags, int colour, double omega, FaceValues pOut, Field rhs, Field p)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 4.9: the residual of exercise 2.7 over the fluid cells of all ranks, each counted once, eq. (8).
    /// </summary>
    public double GlobalResidual(
        Communicator comm, Grid grid, Subdomain sub, CellMap<CellFlag> flags, FaceValues pOut, Field rhs, Field p)
    {
        throw new NotImplementedException();
    }
}
