namespace LabCourse.Coupling;

/// <summary>A mapping between two meshes; both kinds are consistent, so they interpolate.</summary>
internal sealed record MappingConfig(string From, string To, bool IsWrite, bool IsLinear);

/// <summary>The way of one data from its writer to its reader.</summary>
/// <param name="Data">What is sent.</param>
/// <param name="Mesh">The mesh on which it is sent, measured and accelerated.</param>
/// <param name="From">The writer.</param>
/// <param name="To">The reader.</param>
internal sealed record ExchangeConfig(string Data, string Mesh, string From, string To)
{
    /// <summary>From the writer's own mesh, unless that is the one on which it is sent.</summary>
    public MappingConfig? WriteMapping { get; init; }

    public MappingConfig? ReadMapping { get; init; }

    public bool Initialize { get; init; }

    public bool Substeps { get; init; }

    /// <summary>Between a window's two ends it varies linearly; otherwise it has the later value throughout.</summary>
    public bool IsLinearInTime { get; init; }

    public string WrittenMesh => WriteMapping?.From ?? Mesh;

    public string ReadMesh => ReadMapping?.To ?? Mesh;
}

/// <summary>Met where the change in an iteration is within either limit. A limit that isn't given is 0.</summary>
internal sealed record MeasureConfig(ExchangeConfig Exchange, double Absolute, double Relative, bool Suffices, bool Strict);

internal enum AccelerationKind
{
    Constant,
    Aitken,
    QuasiNewton,
}

/// <param name="Kind">The method.</param>
/// <param name="Relaxation">The constant factor, or the first one.</param>
internal sealed record AccelerationConfig(AccelerationKind Kind, double Relaxation)
{
    /// <summary>The data that decide on the update, each with its constant scale.</summary>
    public IReadOnlyList<(ExchangeConfig Exchange, double Scaling)> Data { get; init; } = [];

    public bool ScalesByResidualSum { get; init; }

    public bool EnforcesRelaxation { get; init; }

    public int MaxColumns { get; init; }

    public int WindowsReused { get; init; }

    public double FilterLimit { get; init; }
}

/// <summary>The coupling scheme of a precice-config.xml.</summary>
internal sealed record SchemeConfig
{
    /// <summary>In a serial scheme, the participant that goes first; null where all compute side by side.</summary>
    public required string? First { get; init; }

    public required bool IsImplicit { get; init; }

    public required double WindowSize { get; init; }

    public required double End { get; init; }

    public required IReadOnlyList<ExchangeConfig> Exchanges { get; init; }

    public IReadOnlyList<MeasureConfig> Measures { get; init; } = [];

    public int MinIterations { get; init; } = 1;

    public int MaxIterations { get; init; } = int.MaxValue;

    public AccelerationConfig? Acceleration { get; init; }
}
