using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>What makes a scenario the first fluid of a coupled run. Boundaries with a mesh are the interfaces.</summary>
/// <param name="ConfigurationName">What messages call the configuration.</param>
/// <param name="Configuration">The text of its precice-config.xml.</param>
/// <param name="Participant">What the configuration calls this fluid.</param>
/// <param name="Scales">This fluid's.</param>
/// <param name="Partners">The configuration's other participants.</param>
internal sealed record CouplingSetup(
    string ConfigurationName, string Configuration, string Participant, Scales Scales, IReadOnlyList<Partner> Partners)
{
    /// <summary>The seconds to wait for another program to start or to answer.</summary>
    public double Patience { get; init; } = 60;

    public static CouplingSetup Of(Scenario scenario) => scenario.Table<CouplingSetup>(CoupledScenarioReader.Table)
        ?? throw new ArgumentException("The scenario isn't coupled.", nameof(scenario));
}

/// <summary>A participant. With none of its parts set, it is a program that the user starts.</summary>
internal sealed record Partner(string Name)
{
    public CoupledFlow? Fluid { get; init; }

    public SolidBody? Solid { get; init; }

    public FoamCase? OpenFoam { get; init; }

    internal bool IsExternal => Fluid is null && Solid is null && OpenFoam is null;
}

internal sealed record CoupledFlow(Scenario Scenario, Scales Scales);

/// <summary>A conductor, in dimensional units. It takes up the cells that a flow's geometry would call fluid.</summary>
internal sealed record SolidBody(Grid Grid, Geometry Geometry, double Conductivity)
{
    /// <summary>ρc, per volume. At 0 the solid is steady at every moment.</summary>
    public double HeatCapacity { get; init; }

    public Formula Initial { get; init; } = Formula.Zero;

    /// <summary>The heat that is released per volume and time.</summary>
    public Formula Source { get; init; } = Formula.Zero;
}

/// <summary>A steady laplacianFoam case whose patch <paramref name="Patch"/> is the interface.</summary>
internal sealed record FoamCase(string Folder, string Patch, double Conductivity);
