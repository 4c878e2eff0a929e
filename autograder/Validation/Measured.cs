using LabCourse.Analysis;

namespace LabCourse.Validation;

/// <summary>A quantity as one run gives it.</summary>
/// <param name="Values">One for each site.</param>
/// <param name="Parameter">What sets this run apart: the varied value, or the size of a cell.</param>
/// <param name="Time">When the run ended.</param>
internal sealed record Measured(IReadOnlyList<PointValue> Values, double Parameter, double Time)
{
    public const string DifferentPlaces = "The runs have their values in different places. Give x and y, well inside the fluid.";

    /// <summary>What the values were read from.</summary>
    public Reading? Reading { get; init; }

    /// <summary>What the value sums up.</summary>
    public Series? History { get; init; }

    public static Measured Of(CaseQuantity quantity, RunOutput output, CaseRun run)
    {
        var (probe, parameter) = (quantity.Probe, run.Parameter ?? output.Spacing);
        if (quantity.OverTime is { } statistic)
        {
            var history = output.History(probe).Last(quantity.Last);
            var summary = new PointValue(probe.X ?? 0, probe.Y ?? 0, Summary(history, statistic, probe));
            return new Measured([summary], parameter, output.Time) { History = history };
        }

        var reading = output.Read(probe);
        if (reading.Number is not null && quantity.Sites?.Points.Count > 1)
            throw new InputException(
                quantity.Name, "It is one number, not one for each of several places.", "Leave out x and y.");
        if (reading.Number is null && quantity is { Sites: null, Benchmark.Kind: BenchmarkKind.Csv })
            throw new InputException(
                quantity.Name, "Its table doesn't say where the values hold.", "Name the columns of x and y.");
        var values = quantity.Sites is not { } sites ? reading.All() :
            from site in sites.Points
            where !sites.SkipSolids || reading.Covers(site.X ?? 0, site.Y ?? 0)
            select new PointValue(site.X ?? 0, site.Y ?? 0, reading.At(site.X, site.Y, quantity.Name));
        return values.ToList() is { Count: > 0 } found
            ? new Measured(found, parameter, output.Time) { Reading = reading }
            : throw new InputException(quantity.Name, "None of its places is in the fluid.", "Check x and y.");
    }

    /// <summary>Each value beside the right one.</summary>
    public IReadOnlyList<Compared> Against(Benchmark benchmark, bool ignoreOffset) =>
        Beside([.. Values.Select((place, index) => benchmark.At(index, place, Time))], ignoreOffset);

    /// <summary>Each value beside another run's at the same place.</summary>
    public IReadOnlyList<Compared> Against(Measured other, bool ignoreOffset) =>
        Values.Select(place => (place.X, place.Y)).SequenceEqual(other.Values.Select(place => (place.X, place.Y)))
            ? Beside([.. other.Values.Select(place => place.Value)], ignoreOffset)
            : throw new RunFailedException(DifferentPlaces);

    private static double Summary(Series history, Statistic statistic, Probe probe) => statistic switch
    {
        Statistic.Mean => history.Mean(),
        Statistic.Max => history.Max(),
        Statistic.Min => history.Min(),
        Statistic.Amplitude => history.Amplitude(),
        Statistic.Frequency => history.Frequency(),
        Statistic.Strouhal => history.Strouhal(probe.Length, probe.Speed),
        _ => history.GrowthRate(),
    };

    private List<Compared> Beside(double[] references, bool ignoreOffset)
    {
        if (ignoreOffset && Values.Count == 1)
            throw new RunFailedException("With its offset ignored, one value could never be wrong. Give several places.");
        double offset = ignoreOffset ? Values.Average(place => place.Value) - references.Average() : 0;
        return [.. Values.Zip(references, (place, reference) => new Compared(place.X, place.Y, place.Value - offset, reference))];
    }
}
