namespace LabCourse;

internal enum CellKind
{
    Fluid,
    NoSlip,
    FreeSlip,
    Inflow,
    Outflow,
}

/// <summary>What an id of a geometry means. Values hold on the faces between the cell and the fluid.</summary>
internal sealed record CellType(CellKind Kind)
{
    /// <summary>What results call this boundary, such as <c>hot</c>.</summary>
    public string? Name { get; init; }

    /// <summary>An inflow's velocity, or a wall's. A wall slides along itself: the part across it is ignored.</summary>
    public Formula U { get; init; } = Formula.Zero;

    public Formula V { get; init; } = Formula.Zero;

    /// <summary>An outflow's pressure.</summary>
    public Formula Pressure { get; init; } = Formula.Zero;

    public Formula? Temperature { get; init; }

    /// <summary>Into the fluid. With neither this nor a temperature, the boundary is adiabatic.</summary>
    public Formula? HeatFlux { get; init; }

    /// <summary>The coupling mesh that these faces belong to, if a partner gives their temperature or heat flux.</summary>
    public string? Mesh { get; init; }

    /// <summary>Fixed values of passive scalars, by name; the others have no diffusive flux here.</summary>
    public IReadOnlyDictionary<string, Formula> Scalars { get; init; } = new Dictionary<string, Formula>();

    /// <summary>Whether the velocity along this boundary is prescribed.</summary>
    internal bool Sticks => Kind is CellKind.NoSlip or CellKind.Inflow;

    internal Formula Velocity(Location faces) => faces == Location.EastFace ? U : V;
}
