namespace LabCourse.Checks;

/// <summary>
/// One value of one quantity in one trial. A diagnosis says only what holds for all the samples that it speaks of.
/// </summary>
internal readonly record struct Sample(TrialOutcome Trial, QuantityOutcome Outcome, int Index)
{
    public int I => Outcome.Quantity.IsMap ? Index % Outcome.Quantity.Width : Index;

    public int J => Outcome.Quantity.IsMap ? Index / Outcome.Quantity.Width : 0;

    public double Actual => Outcome.Actual[Index];

    public double Expected => Outcome.Expected[Index];

    public double Given => Outcome.Expectation.Given[Index];

    public Mark Mark => Outcome.Marks[Index];

    /// <summary>Such as "u[3, 4]".</summary>
    public string Label(Func<string, string> symbol) =>
        (Outcome.Quantity.Name == Quantity.ResultName ? Quantity.ResultName : symbol(Outcome.Quantity.Name))
        + (Outcome.Quantity.Nodes?.Subscript(Index)
            ?? (Outcome.Quantity.IsMap ? Invariant($"[{I}, {J}]") : Outcome.Quantity.IsNumber ? "" : Invariant($"[{I}]")));

    public static List<Sample> Of(string quantity, IEnumerable<TrialOutcome> trials) =>
    [
        .. from trial in trials
           let outcome = trial.Find(quantity)
           where outcome is not null
           from index in Enumerable.Range(0, outcome.Marks.Length)
           select new Sample(trial, outcome, index),
    ];

    /// <summary>A value of a cell map of the same shape, some cells away; NaN outside it.</summary>
    public double Near(double[]? map, int di = 0, int dj = 0)
    {
        int width = Math.Max(1, Outcome.Quantity.Width), index = Index + dj * width + di;
        bool inside = map?.Length == Outcome.Expected.Length && index >= 0 && index < map.Length
            && (!Outcome.Quantity.IsMap || (I + di >= 0 && I + di < width));
        return inside ? map![index] : double.NaN;
    }

    /// <summary>The flags of a cell nearby, or none where the trial has no flags.</summary>
    public CellFlag Flag(int di = 0, int dj = 0) =>
        Near(Trial.Flags?.Values, di, dj) is var flag and >= 0 ? (CellFlag)flag : CellFlag.None;

    /// <summary>Whether the student's value is this one, but for rounding.</summary>
    public bool ActualIs(double value) =>
        Outcome.Quantity.Kind == ValueKind.Real
            ? double.IsFinite(value) && Math.Abs(Actual - value) <= Math.Max(Outcome.Allowance, 1e-8 * Math.Abs(value))
            : Actual == value;
}
