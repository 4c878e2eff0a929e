using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>What a run yields. A probe's name is looked up among the numbers, and then in the flow.</summary>
/// <param name="Grid">Its size, for reports.</param>
/// <param name="Spacing">The size of a cell, for studies.</param>
internal sealed record RunOutput(string Grid, double Spacing)
{
    public double Time { get; init; }

    public long? Steps { get; init; }

    public Snapshot? Flow { get; init; }

    public IReadOnlyDictionary<string, double> Numbers { get; init; } = new Dictionary<string, double>();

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
        return Flow is not null
            ? probe.Read(Flow)
            : throw new InputException(
                probe.Name,
                "The run gives no such quantity.",
                $"It gives {string.Join(", ", Numbers.Keys)}.");
    }

    public Series History(Probe probe) => Histories.GetValueOrDefault(probe) ?? Histories.GetValueOrDefault(new Probe(probe.Name))
        ?? throw new NotMeasurableException($"The result holds no history of {probe.Name}.");
}

/// <summary>A run was tried, and gave nothing to judge. Its case fails, and the others go on.</summary>
internal sealed class RunFailedException(string message) : Exception(message);

/// <summary>A plug-in's kinds of validation case that run no scenario, by what a case says that it <c>runs</c>.</summary>
internal interface IRunsCases
{
    /// <summary>Each makes a run from the case's settings.</summary>
    IReadOnlyDictionary<string, Func<TomlSection, RunOutput>> Kinds { get; }
}
