namespace LabCourse;

/// <summary>Worksheet 2: any geometry, described by cell flags, and the transport of heat.</summary>
public interface IGeometryAndHeat
{
    /// <summary>
    /// Writes every cell's flags. The image is indexed [column, row] with row 0 at the top, and includes the ring.
    /// </summary>
    void Flags(Grid grid, CellMap<int> image, IReadOnlyDictionary<int, CellFlag> legend, CellMap<CellFlag> flags);

    /// <summary>Writes for every cell whether it is a boundary cell with fluid on two opposite sides.</summary>
    void ForbiddenCells(Grid grid, CellMap<CellFlag> flags, CellMap<bool> forbidden);

    /// <summary>Sets u and v on the faces between a fluid cell and a boundary cell.</summary>
    void NormalVelocities(Grid grid, CellMap<CellFlag> flags, FaceValues given, Field u, Field v);

    /// <summary>Sets the ghost values of u and v, on the faces between two boundary cells.</summary>
    void TangentialVelocities(Grid grid, CellMap<CellFlag> flags, FaceValues given, Field u, Field v);

    /// <summary>Sets F and G on the faces between a fluid cell and a boundary cell.</summary>
    void BoundaryFluxes(Grid grid, CellMap<CellFlag> flags, Field u, Field v, Field f, Field g);

    /// <summary>Relaxes p once in every fluid cell, with the boundary conditions applied face by face.</summary>
    void ObstacleSweep(Grid grid, CellMap<CellFlag> flags, double omega, FaceValues pOut, Field rhs, Field p);

    /// <summary>The root mean square of ∇²p − rhs over the fluid cells.</summary>
    double ObstacleResidual(Grid grid, CellMap<CellFlag> flags, FaceValues pOut, Field rhs, Field p);

    /// <summary>Writes the new u and v on the faces between two fluid cells, and on outflow faces.</summary>
    void ObstacleProject(
        Grid grid, CellMap<CellFlag> flags, double dt, FaceValues pOut, Field f, Field g, Field p, Field u, Field v);

    /// <summary>
    /// Sets the ghost temperatures: in tx those seen along x, in ty those seen along y. Both start as copies of T.
    /// </summary>
    void TemperatureBoundaries(Grid grid, CellMap<CellFlag> flags, double conductivity, FaceValues given, Field tx, Field ty);

    /// <summary>Writes the temperature one step later, in every fluid cell.</summary>
    void Energy(
        Grid grid, CellMap<CellFlag> flags, double dt, double alpha, double gamma,
        Field u, Field v, Field source, Field tx, Field ty, Field tNew);

    /// <summary>The flow's time step dt, shortened where the diffusion of heat needs it.</summary>
    double HeatTimeStep(Grid grid, double tau, double alpha, double dt);
}
