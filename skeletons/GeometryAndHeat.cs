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
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.2: for i = 1..imax, j = 1..jmax, whether the cell is a boundary cell with fluid on two opposite sides.
    /// </summary>
    public void ForbiddenCells(Grid grid, CellMap<CellFlag> flags, CellMap<bool> forbidden)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.3: u and v on every face between a fluid cell and a boundary cell, on any side and round obstacles,
    /// eq. (2). An inflow's velocity is in given, at the face's own index.
    /// </summary>
    public void NormalVelocities(Grid grid, CellMap<CellFlag> flags, FaceValues given, Field u, Field v)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.4: the ghost value on every face between two boundary cells that lies beside an open face, eq. (3),
    /// up to an obstacle's corners. The wall's speed is in given, at the ghost face's own index.
    /// </summary>
    public void TangentialVelocities(Grid grid, CellMap<CellFlag> flags, FaceValues given, Field u, Field v)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 2.5: F = u and G = v on every face between a fluid cell and a boundary cell, eq. (4).</summary>
    public void BoundaryFluxes(Grid grid, CellMap<CellFlag> flags, Field u, Field v, Field f, Field g)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.6: one SOR sweep over the fluid cells, face by face, eqs. (5) and (6). Boundary cells hold no pressure:
    /// an outflow's is in pOut, on its face. A cell that is walled in on all four sides keeps its p.
    /// </summary>
    public void ObstacleSweep(Grid grid, CellMap<CellFlag> flags, double omega, FaceValues pOut, Field rhs, Field p)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 2.7: the root mean square of the residual of eq. (5) over the fluid cells, eq. (7).</summary>
    public double ObstacleResidual(Grid grid, CellMap<CellFlag> flags, FaceValues pOut, Field rhs, Field p)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.8: the new u and v on open faces and outflow faces, eq. (8). Walls and inflows keep their values.
    /// </summary>
    public void ObstacleProject(
        Grid grid, CellMap<CellFlag> flags, double dt, FaceValues pOut, Field f, Field g, Field p, Field u, Field v)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.9: ghost temperatures, eq. (10). A boundary cell with fluid to its east or west gets one in tx, and one
    /// with fluid to its north or south gets one in ty. The temperature or heat flux is in given, on the face between them.
    /// </summary>
    public void TemperatureBoundaries(
        Grid grid, CellMap<CellFlag> flags, double conductivity, FaceValues given, Field tx, Field ty)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.10: the temperature one step later in every fluid cell, eq. (11). Take east and west neighbours from tx,
    /// north and south ones from ty, and change neither.
    /// </summary>
    public void Energy(
        Grid grid, CellMap<CellFlag> flags, double dt, double alpha, double gamma,
        Field u, Field v, Field source, Field tx, Field ty, Field tNew)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 2.11: the step that suits both the flow and the heat, eq. (12). dt comes from exercise 1.1, τ included.
    /// </summary>
    public double HeatTimeStep(Grid grid, double tau, double alpha, double dt)
    {
        throw new NotImplementedException();
    }
}
