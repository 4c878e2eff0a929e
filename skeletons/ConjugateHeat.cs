using LabCourse;

namespace Solution;

/// <summary>
/// Worksheet 5. The interface is made of the faces between a cell with the Coupling flag and a fluid cell. Their order is: the
/// coupled cells row by row from j = 0, each row from i = 0, and each cell's east, west, north and south face.
/// </summary>
public sealed class ConjugateHeat : IConjugateHeat
{
    /// <summary>Exercise 5.1: the dimensional centre of each face of the interface, as x₀, y₀, x₁, y₁, …, eq. (3).</summary>
    public double[] Vertices(Grid grid, CellMap<CellFlag> flags, Scales scales)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 5.2: each vertex's heat flux, made dimensionless by eq. (4), on its face in q.X or q.Y.</summary>
    public void ReadHeatFlux(Grid grid, CellMap<CellFlag> flags, Scales scales, double[] heatFlux, FaceValues q)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 5.3: the ghost temperatures of the coupled cells, eq. (5): in tx those seen along x, in ty those seen along y.
    /// </summary>
    public void FluxBoundary(Grid grid, CellMap<CellFlag> flags, FaceValues q, Field tx, Field ty)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 5.4: the dimensional temperature on each face of the interface, eq. (6). tx and ty hold the ghosts.
    /// </summary>
    public void WriteTemperature(Grid grid, CellMap<CellFlag> flags, Scales scales, Field tx, Field ty, double[] temperature)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 5.5: copy u, v, p and T with their rings, and the time, into the checkpoint.</summary>
    public void SaveCheckpoint(Grid grid, FluidState state, FluidState checkpoint)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 5.6: copy all of that back into the state. The checkpoint may be needed again.</summary>
    public void RestoreCheckpoint(Grid grid, FluidState checkpoint, FluidState state)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 5.7: run the fluid as a participant, with steps by eq. (7), until the coupling ends.</summary>
    public void TimeLoop(IFluidSolver fluid)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 5.8: Aitken's next factor, eq. (9), from the last one and the last two residuals.</summary>
    public double AitkenFactor(double omega, double[] previous, double[] residual)
    {
        throw new NotImplementedException();
    }
}
