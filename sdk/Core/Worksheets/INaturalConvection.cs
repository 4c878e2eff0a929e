namespace LabCourse;

/// <summary>The constants of the Boussinesq force −β (T − T_ref) g.</summary>
/// <param name="Beta">The thermal expansion coefficient β.</param>
/// <param name="TRef">The temperature at which the fluid neither rises nor sinks.</param>
/// <param name="Gx">Gravity along x.</param>
/// <param name="Gy">Gravity along y; negative where y points up.</param>
public sealed record Boussinesq(double Beta, double TRef, double Gx, double Gy);

/// <summary>How fast momentum and heat diffuse.</summary>
/// <param name="Nu">The kinematic viscosity ν.</param>
/// <param name="Alpha">The thermal diffusivity α.</param>
public sealed record Diffusivities(double Nu, double Alpha);

/// <summary>Worksheet 3: natural convection in the Boussinesq approximation.</summary>
public interface INaturalConvection
{
    /// <summary>Adds one step's buoyancy to F and G, on the faces between two fluid cells.</summary>
    void AddBuoyancy(Grid grid, CellMap<CellFlag> flags, Boussinesq fluid, double dt, Field t, Field f, Field g);

    /// <summary>The ν and α that give this Rayleigh and Prandtl number.</summary>
    Diffusivities FromRayleigh(double rayleigh, double prandtl, Boussinesq fluid, double deltaT, double length);

    /// <summary>The mean Nusselt number of the boundary cells marked in wall; positive where they heat the fluid.</summary>
    double Nusselt(Grid grid, CellMap<CellFlag> flags, CellMap<bool> wall, double deltaT, double length, Field tx, Field ty);

    /// <summary>Writes ψ at the cell corners, with u = ∂ψ/∂y, v = −∂ψ/∂x and ψ = 0 at the bottom left.</summary>
    void StreamFunction(Grid grid, CellMap<CellFlag> flags, Field u, Field v, Field psi);
}
