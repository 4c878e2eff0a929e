using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <param name="Tolerance">The bound on each field's relative L2 difference.</param>
internal sealed record ComparisonOptions(double Tolerance = ComparisonOptions.DefaultTolerance)
{
    public const double DefaultTolerance = 1e-3;

    /// <summary>The fields to compare; by default, all those of the expected result.</summary>
    public IReadOnlyList<string>? Fields { get; init; }

    /// <summary>Gravity, in a flow with buoyancy: the pressure may then differ by a linear profile along it.</summary>
    public (double X, double Y)? Buoyancy { get; init; }

    /// <summary>The options that suit a result of this scenario.</summary>
    public static ComparisonOptions For(Scenario scenario, double tolerance) =>
        new(tolerance) { Buoyancy = scenario.Heat is null ? null : (scenario.GravityX, scenario.GravityY) };
}

/// <summary>What the evidence says of a result as a whole.</summary>
internal enum Agreement
{
    Agrees,

    /// <summary>It has values that are not finite, or absurdly large.</summary>
    Diverged,

    /// <summary>It covers another domain, or its grid is far too coarse.</summary>
    WrongGrid,
    MissingField,

    /// <summary>The fluid hasn't begun to move.</summary>
    AtRest,

    /// <summary>The fluid moves along or through walls where it should be at rest.</summary>
    MovesAtWalls,

    /// <summary>The error jumps where the files of ranks meet.</summary>
    BrokenAtCuts,
    Differs,

    /// <summary>It shows the expected flow, but at another time.</summary>
    WrongTime,
}

/// <summary>How two results differ.</summary>
internal sealed record Comparison
{
    public required GridData Actual { get; init; }

    /// <summary>With <see cref="GridData.Solid"/> set to the cells that were left out.</summary>
    public required GridData Expected { get; init; }

    public required double Tolerance { get; init; }

    public required Agreement Verdict { get; init; }

    /// <summary>The fields that both results have; none if their grids can't be compared.</summary>
    public IReadOnlyList<FieldDifference> Fields { get; init; } = [];

    public IReadOnlyList<string> MissingFields { get; init; } = [];

    /// <summary>What was forgiven or converted, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The verdict in words for a student: plain text, a finding on each line.</summary>
    public IReadOnlyList<string> Explanation { get; init; } = [];

    public bool Passed => Verdict == Agreement.Agrees;

    /// <summary>The number that is held against the tolerance. Never NaN: infinite where it can't be measured.</summary>
    public double WorstError =>
        Fields.Count == 0 || MissingFields.Count > 0 ? double.PositiveInfinity : Fields.Max(f => f.RelativeL2);
}
