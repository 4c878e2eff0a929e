namespace LabCourse.Checks;

/// <summary>One call of the reference: what went in, and what came out.</summary>
/// <param name="Arguments">The arguments as JSON. Nothing else of a trial is ever sent to a submission.</param>
/// <param name="Expectations">One for each quantity in the arguments and the result.</param>
/// <param name="Simplification">How this trial is simpler than those that count; null for those.</param>
/// <param name="Situation">What sets it apart from the exercise's other trials.</param>
internal sealed record RecordedTrial(
    string[] Arguments, Expectation[] Expectations, string? Simplification = null, string? Situation = null)
{
    /// <summary>What each of the reference's outputs depends on; measured in an exercise's first trial, if at all.</summary>
    public Dictionary<string, double[]>? Influences { get; init; }

    /// <summary>Which rank's call this is, in an exercise with a communicator.</summary>
    public RankPlace? Place { get; init; }
}

/// <summary>What a quantity must be after a call.</summary>
/// <param name="Quantity">As the reference left it.</param>
/// <param name="Before">Its values before the call, if the reference changed any of them.</param>
/// <param name="Free">Which values the sheet doesn't define.</param>
/// <param name="Alternatives">Other values that are right as a whole.</param>
internal sealed record Expectation(
    Quantity Quantity, double[]? Before = null, bool[]? Free = null, double[][]? Alternatives = null)
{
    internal bool IsResult => Quantity.Name.Split('.', '[')[0] == Quantity.ResultName;

    internal bool IsOutput => IsResult || Before is not null;

    /// <summary>The values that the call was given.</summary>
    internal double[] Given => Before ?? Quantity.Values;
}
