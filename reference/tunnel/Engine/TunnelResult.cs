using System.Text.Json;
using System.Text.Json.Serialization;
using LabCourse.Formats;

namespace LabCourse.Tunnel;

internal enum TunnelStatus
{
    Settled,

    /// <summary>Its time ran out first.</summary>
    Unsettled,
}

/// <summary>What an experiment's summary.json says. Lengths are in L and times in L / U, unless they say otherwise.</summary>
internal sealed record TunnelResult
{
    public static JsonSerializerOptions Json { get; } = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    public int Format { get; init; } = 1;

    public string Generator { get; init; } = RunFolder.Signature;

    public required TunnelStatus Status { get; init; }

    public required double Reynolds { get; init; }

    public required double Yaw { get; init; }

    public required double Pitch { get; init; }

    public required double Roll { get; init; }

    public required double DragCoefficient { get; init; }

    /// <summary>Half of the 95% interval of the mean over time. The errors of the grid and the walls are not in it.</summary>
    public required double DragUncertainty { get; init; }

    public required double LiftCoefficient { get; init; }

    public required double LiftUncertainty { get; init; }

    public required double SideCoefficient { get; init; }

    public required double SideUncertainty { get; init; }

    /// <summary>L, in the units of the body's file.</summary>
    public required double Length { get; init; }

    /// <summary>In the units of the body's file.</summary>
    public required double FrontalArea { get; init; }

    /// <summary>What the coefficients refer to, in the same units; the frontal area where it is missing.</summary>
    public double? ReferenceArea { get; init; }

    public required double Blockage { get; init; }

    /// <summary>Only a steady flow has one.</summary>
    public required double? WakeLength { get; init; }

    public required int Cells { get; init; }

    public required int[] Grid { get; init; }

    public required double Smagorinsky { get; init; }

    public string Final { get; init; } = TunnelFolder.FlowName;

    public required double Time { get; init; }

    public required double MeanFrom { get; init; }

    public required long Steps { get; init; }

    /// <summary>In the time loop; it begins anew when a run is resumed.</summary>
    public required double Seconds { get; init; }

    public required double MaxDivergence { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Tells whether a later run is the same experiment.</summary>
    public required string Fingerprint { get; init; }
}
