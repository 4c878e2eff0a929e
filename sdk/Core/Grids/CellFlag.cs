namespace LabCourse;

/// <summary>What a cell is, and which of its neighbours are fluid. Combine with <c>|</c>, and test with <c>HasFlag</c>.</summary>
[Flags]
public enum CellFlag
{
    /// <summary>No bit is set.</summary>
    None = 0,

    /// <summary>A fluid cell. Every other cell is a boundary cell, of one of the next four kinds.</summary>
    Fluid = 1 << 0,

    /// <summary>A wall that the fluid sticks to. It may slide along itself.</summary>
    NoSlip = 1 << 1,

    /// <summary>A wall that the fluid glides along.</summary>
    FreeSlip = 1 << 2,

    /// <summary>An opening with a given velocity.</summary>
    Inflow = 1 << 3,

    /// <summary>An opening with a given pressure.</summary>
    Outflow = 1 << 4,

    /// <summary>The temperature on this boundary cell's faces is given.</summary>
    FixedTemperature = 1 << 5,

    /// <summary>The heat flux through this boundary cell's faces is given. With neither thermal bit, it is adiabatic.</summary>
    HeatFlux = 1 << 6,

    /// <summary>This wall's faces belong to the interface with another solver, which gives their heat flux.</summary>
    Coupling = 1 << 7,

    /// <summary>Cell [i + 1, j] is fluid.</summary>
    FluidEast = 1 << 8,

    /// <summary>Cell [i − 1, j] is fluid.</summary>
    FluidWest = 1 << 9,

    /// <summary>Cell [i, j + 1] is fluid.</summary>
    FluidNorth = 1 << 10,

    /// <summary>Cell [i, j − 1] is fluid.</summary>
    FluidSouth = 1 << 11,
}
