using LabCourse.Analysis;

namespace LabCourse.Validation;

/// <summary>From the best to the worst.</summary>
internal enum CaseOutcome
{
    Passed,
    NotMeasurable,
    Failed,
}

internal readonly record struct Compared(double X, double Y, double Value, double Reference);

/// <summary>A quantity's verdict. Where nothing was measured, its numbers are NaN.</summary>
internal sealed record QuantityResult(CaseQuantity Quantity, CaseOutcome Outcome)
{
    public string Message { get; init; } = "";

    /// <summary>At the worst point; or, for a norm over several points, that norm.</summary>
    public double Value { get; init; } = double.NaN;

    public double Reference { get; init; } = double.NaN;

    /// <summary>How far apart those two may be.</summary>
    public double Allowed { get; init; } = double.NaN;

    /// <summary>The deviation, in the terms of the tolerance.</summary>
    public double Size { get; init; } = double.NaN;

    public Deviation? Absolute { get; init; }

    public Deviation? Relative { get; init; }

    public IReadOnlyList<Compared> Points { get; init; } = [];

    /// <summary>What the last run gave.</summary>
    public Measured? Last { get; init; }

    /// <summary>Each run's value where it is one number, and for an order each run's error.</summary>
    public IReadOnlyList<Resolution> ByRun { get; init; } = [];
}

internal sealed record CaseResult(
    ValidationCase Case, IReadOnlyList<RunOutput> Runs, IReadOnlyList<QuantityResult> Quantities, double Seconds)
{
    public CaseOutcome Outcome => Quantities.Max(quantity => quantity.Outcome);
}

internal sealed record ValidationResults(string Solver, IReadOnlyList<CaseResult> Cases)
{
    /// <summary>Something was measured, and all that was is within its tolerance.</summary>
    public bool Succeeded => Cases.All(result => result.Outcome <= CaseOutcome.NotMeasurable)
        && Cases.Any(result => result.Quantities.Any(quantity => quantity.Outcome == CaseOutcome.Passed));
}
