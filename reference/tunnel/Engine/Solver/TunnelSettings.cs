namespace LabCourse.Engine;

/// <summary>
/// One experiment. Lengths are in L, the larger of the body's width and height before it is turned; times are in L / U.
/// </summary>
internal sealed record TunnelSettings
{
    public const int FewestCells = 4;

    public required double Reynolds { get; init; }

    /// <summary>Cells along L.</summary>
    public int Cells { get; init; } = 16;

    /// <summary>In degrees, about the wind's axis. The body rolls first, then pitches, then yaws.</summary>
    public double Roll { get; init; }

    /// <summary>In degrees; positive lifts the nose, which is the end that faces the wind.</summary>
    public double Pitch { get; init; }

    /// <summary>In degrees, anticlockwise as seen from above.</summary>
    public double Yaw { get; init; }

    /// <summary>The room between the body and each wall; without it, what the body and the Reynolds number call for.</summary>
    public double? Margin { get; init; }

    /// <summary>The run ends once the mean drag is known to this share of itself.</summary>
    public double Tolerance { get; init; } = 0.02;

    /// <summary>The run ends here, settled or not.</summary>
    public double MaxTime { get; init; } = 300;
}
