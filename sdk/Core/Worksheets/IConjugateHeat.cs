namespace LabCourse;

/// <summary>What turns the fluid's dimensionless numbers into the dimensional ones that the partners exchange.</summary>
/// <param name="Length">L: x = L x*.</param>
/// <param name="Speed">U: t = t* L / U.</param>
/// <param name="TRef">The temperature at T* = 0.</param>
/// <param name="DeltaT">ΔT: T = T_ref + ΔT T*.</param>
/// <param name="Conductivity">The fluid's k: q = q* k ΔT / L.</param>
public sealed record Scales(double Length, double Speed, double TRef, double DeltaT, double Conductivity);

/// <summary>All that the flow needs to go on from some time.</summary>
/// <param name="u">The velocity along x.</param>
/// <param name="v">The velocity along y.</param>
/// <param name="p">The pressure.</param>
/// <param name="t">The temperature.</param>
public sealed class FluidState(Field u, Field v, Field p, Field t)
{
    /// <summary>The velocity along x.</summary>
    public Field U => u;

    /// <summary>The velocity along y.</summary>
    public Field V => v;

    /// <summary>The pressure.</summary>
    public Field P => p;

    /// <summary>The temperature.</summary>
    public Field T => t;

    /// <summary>The time that the fields belong to.</summary>
    public double Time { get; set; }
}

/// <summary>Worksheet 5: the adapter that couples the flow to a solid's conduction.</summary>
public interface IConjugateHeat
{
    /// <summary>The dimensional centres of the interface's faces, as x₀, y₀, x₁, y₁, ….</summary>
    double[] Vertices(Grid grid, CellMap<CellFlag> flags, Scales scales);

    /// <summary>Writes the vertices' heat fluxes to their faces in q, without dimensions.</summary>
    void ReadHeatFlux(Grid grid, CellMap<CellFlag> flags, Scales scales, double[] heatFlux, FaceValues q);

    /// <summary>Sets the ghost temperatures of the coupled cells, so that the flux q enters the fluid.</summary>
    void FluxBoundary(Grid grid, CellMap<CellFlag> flags, FaceValues q, Field tx, Field ty);

    /// <summary>Writes the dimensional temperature on each face of the interface.</summary>
    void WriteTemperature(Grid grid, CellMap<CellFlag> flags, Scales scales, Field tx, Field ty, double[] temperature);

    /// <summary>Copies the state into the checkpoint.</summary>
    void SaveCheckpoint(Grid grid, FluidState state, FluidState checkpoint);

    /// <summary>Copies the checkpoint into the state.</summary>
    void RestoreCheckpoint(Grid grid, FluidState checkpoint, FluidState state);

    /// <summary>Runs the fluid as a participant, from the set-up of its mesh to the end of the coupling.</summary>
    void TimeLoop(IFluidSolver fluid);

    /// <summary>Aitken's next relaxation factor, from the last one and the last two residuals.</summary>
    double AitkenFactor(double omega, double[] previous, double[] residual);
}
