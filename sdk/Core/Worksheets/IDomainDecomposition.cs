namespace LabCourse;

/// <summary>A rank's local grid: its own cells, a halo towards each neighbour, and a ring round it all.</summary>
/// <param name="IMax">The number of local cells along x, halos included.</param>
/// <param name="JMax">The number of local cells along y, halos included.</param>
/// <param name="IShift">Local column i is column i + IShift of the whole grid.</param>
/// <param name="JShift">Local row j is row j + JShift of the whole grid.</param>
/// <param name="Own">The rank's own cells, in local indices.</param>
/// <param name="Neighbours">The ranks that own the halos.</param>
public sealed record Subdomain(int IMax, int JMax, int IShift, int JShift, Block Own, Neighbours Neighbours)
{
    /// <summary>How many layers of a neighbour's cells a halo has.</summary>
    public const int Halo = 2;
}

/// <summary>Worksheet 4: the solver on several ranks. Each rank has an object of its own.</summary>
public interface IDomainDecomposition
{
    /// <summary>The cells that a rank owns, in the whole grid's indices.</summary>
    Block Split(Grid grid, RankLayout layout, int rank);

    /// <summary>The ranks beside a rank.</summary>
    Neighbours FindNeighbours(RankLayout layout, int rank);

    /// <summary>The local grid of a rank that owns this block of the whole grid.</summary>
    Subdomain Localise(Block block, Neighbours neighbours);

    /// <summary>Writes the id of every local cell, ring included. Towards a neighbour, the ring is a wall.</summary>
    void CutGeometry(Subdomain sub, CellMap<int> whole, int wall, CellMap<int> local);

    /// <summary>The step that all ranks take, from the stable step of each.</summary>
    double GlobalTimeStep(Communicator comm, double dt);

    /// <summary>Fills both layers of the halos of q, corners included.</summary>
    void ExchangeHalo(Communicator comm, Subdomain sub, Field q);

    /// <summary>Fills the halo cells of p that share a face with an own cell.</summary>
    void ExchangeEdges(Communicator comm, Subdomain sub, Field p);

    /// <summary>Relaxes p in the own fluid cells of one colour: 0 is red, and 1 is black.</summary>
    void ColourSweep(
        Grid grid, Subdomain sub, CellMap<CellFlag> flags, int colour, double omega, FaceValues pOut, Field rhs, Field p);

    /// <summary>The root mean square of ∇²p − rhs over the fluid cells of all ranks.</summary>
    double GlobalResidual(
        Communicator comm, Grid grid, Subdomain sub, CellMap<CellFlag> flags, FaceValues pOut, Field rhs, Field p);
}
