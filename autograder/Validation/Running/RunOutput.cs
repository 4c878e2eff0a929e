using LabCourse.Analysis;

namespace LabCourse.Validation;

/// <summary>What a run yields. A probe's name is looked up among the numbers and the curves, and then in the flow.</summary>
/// <param name="Grid">Its size, for reports.</param>
/// <param name="Spacing">The size of a cell, for studies.</param>
internal sealed record RunOutput(string Grid, double Spacing)
{
    public double Time { get; init; }

    public long? Steps { get; init; }

    public Snapshot? Flow { get; init; }

    public IReadOnlyDictionary<string, double> Numbers { get; init; } = new Dictionary<string, double>();

    public IReadOnlyDictionary<string, Series> Curves { get; init; } = new Dictionary<string, Series>();

    /// <summary>Under the quantity's whole probe, or under a probe of its name alone.</summary>
    public IReadOnlyDictionary<Probe, Series> Histories { get; init; } = new Dictionary<Probe, Series>();

    /// <summary>What a reader should know, such as that the run never became steady.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public static RunOutput Of(Snapshot flow) =>
        new(Invariant($"{flow.Grid.IMax} × {flow.Grid.JMax}"), Math.Sqrt(flow.Grid.Dx * flow.Grid.Dy))
        {
            Flow = flow,
            Time = flow.State.Time,
        };

    public Reading Read(Probe probe)
    {
        if (Numbers.TryGetValue(probe.Name, out double number))
            return number;
        if (Curves.TryGetValue(probe.Name, out var curve))
            return curve;
        return Flow is not null
            ? probe.Read(Flow)
            : throw new InputException(
                probe.Name,
                "The run gives no such quantity.",
                $"It gives {string.Join(", ", Numbers.Keys.Concat(Curves.Keys))}.");
    }

    public Series History(Probe probe) => Histories.GetValueOrDefault(probe) ?? Histories.GetValueOrDefault(new Probe(probe.Name))
        ?? throw new NotMeasurableException($"The result holds no history of {probe.Name}.");
}
