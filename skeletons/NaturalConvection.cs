using LabCourse;

namespace Solution;

/// <summary>Worksheet 3. Gravity may point in any direction.</summary>
public sealed class NaturalConvection : INaturalConvection
{
    /// <summary>Exercise 3.1: add one step's buoyancy to F and G on the faces between two fluid cells, eq. (2).</summary>
    public void AddBuoyancy(Grid grid, CellMap<CellFlag> flags, Boussinesq fluid, double dt, Field t, Field f, Field g)
    {
        throw new NotImplementedException();
    }

    /// <summary>Exercise 3.2: the ν and α that give these Rayleigh and Prandtl numbers, eq. (3).</summary>
    public Diffusivities FromRayleigh(double rayleigh, double prandtl, Boussinesq fluid, double deltaT, double length)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 3.3: the mean Nusselt number over the faces between the fluid and the boundary cells where wall is true,
    /// eq. (4). tx and ty hold the ghost temperatures of exercise 2.9.
    /// </summary>
    public double Nusselt(
        Grid grid, CellMap<CellFlag> flags, CellMap<bool> wall, double deltaT, double length, Field tx, Field ty)
    {
        throw new NotImplementedException();
    }

    /// <summary>
    /// Exercise 3.4: ψ at the north-east corner of the cells i = 0..imax, j = 0..jmax, eq. (5).
    /// Nothing flows through a face between two boundary cells, whatever ghost value it holds.
    /// </summary>
    public void StreamFunction(Grid grid, CellMap<CellFlag> flags, Field u, Field v, Field psi)
    {
        throw new NotImplementedException();
    }
}
