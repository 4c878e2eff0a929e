using System.Text.Json.Nodes;
using LabCourse.Analysis;
using LabCourse.Plots;

namespace LabCourse.Validation;

/// <summary>What <c>converge</c> tells of a probe's values, coarsest first.</summary>
internal sealed record ConvergenceReport(string Quantity, IReadOnlyList<RefinedRun> Runs)
{
    // The ratio of the two indices is 1 for any three values that are near one another, so it alone proves little.
    private const double RatioSlack = 0.05, OrderSlack = 0.1;

    public Convergence Finest { get; } = Convergence.Of(Runs.Select(run => run.Result));

    /// <summary>Of the three before the finest run, where there are four.</summary>
    private double? EarlierOrder => Runs.Count > 3 ? Convergence.Of(Runs.SkipLast(1).Select(run => run.Result)).Order : null;

    private bool IsAsymptotic => Math.Abs(Finest.AsymptoticRatio - 1) <= RatioSlack
        && (EarlierOrder is { } earlier ? Math.Abs(earlier / Finest.Order - 1) <= OrderSlack : Finest.HasPlausibleOrder);

    public static string Verdict(Convergence convergence) => convergence.Trend switch
    {
        Trend.Monotone => "The values converge monotonically.",
        Trend.Oscillating => "The values oscillate, so they give no order and no extrapolation. The last three span "
            + ResultText.Number(convergence.Span, 3) + ".",
        Trend.Unchanged => "The last two values differ by rounding at most, so they give no order.",
        _ => "The changes don't shrink, so the values don't converge yet. Refine further.",
    };

    public void Print(TextWriter output)
    {
        output.WriteLine($"{"Grid",-14}{"Steps",-10}{"Spacing",-14}{PlainText.Line(Quantity)}");
        foreach (var (grid, steps, result) in Runs)
            output.WriteLine(
                Invariant($"{grid,-14}{steps,-10}{ResultText.Number(result.Spacing),-14}{ResultText.Number(result.Value, 10)}"));
        output.WriteLine(Verdict(Finest));
        if (Finest.Trend != Trend.Monotone)
            return;
        string before = EarlierOrder is { } earlier ? $" ({ResultText.Number(earlier, 4)} without the finest run)" : "";
        output.WriteLine($"Observed order      {ResultText.Number(Finest.Order, 4)}{before}");
        if (!IsAsymptotic)
        {
            output.WriteLine(
                "These runs are not yet in the asymptotic range, so they give no extrapolation and no index. The last three span "
                + $"{ResultText.Number(Finest.Span, 3)}. Add a level.");
            return;
        }

        var (index, coarseIndex) = (ResultText.Percent(Finest.Index), ResultText.Percent(Finest.CoarseIndex));
        output.WriteLine($"Richardson value    {ResultText.Number(Finest.Extrapolated, 8)}");
        output.WriteLine($"Convergence index   {index} ({coarseIndex} on the run before)");
        output.WriteLine($"Asymptotic ratio    {ResultText.Number(Finest.AsymptoticRatio)}: in the asymptotic range");
    }

    public string Json() => ValidationJson.Text(new JsonObject
    {
        ["format"] = JsonFile.Format,
        ["quantity"] = Quantity,
        ["trend"] = JsonFile.Spell(Finest.Trend),
        ["order"] = Known(Finest.Order),
        ["extrapolated"] = IsAsymptotic ? Known(Finest.Extrapolated) : null,
        ["gci"] = IsAsymptotic ? Known(Finest.Index) : null,
        ["coarse_gci"] = IsAsymptotic ? Known(Finest.CoarseIndex) : null,
        ["asymptotic_ratio"] = Known(Finest.AsymptoticRatio),
        ["asymptotic"] = Finest.Trend == Trend.Monotone && IsAsymptotic,
        ["runs"] = new JsonArray([.. Runs.Select(run => new JsonObject
        {
            ["grid"] = run.Grid,
            ["steps"] = run.Steps,
            ["spacing"] = run.Result.Spacing,
            ["value"] = run.Result.Value,
        })]),
    });

    /// <summary>The changes from run to run, which need no exact value and exist for any trend.</summary>
    public LinePicture Picture() => ResultPictures.Errors(
        Quantity,
        "change to the next run",
        [.. Runs.Zip(Runs.Skip(1), (run, next) => run.Result with { Value = Math.Abs(run.Result.Value - next.Result.Value) })],
        Known(Finest.Order) ?? double.NaN);

    private double? Known(double number) => Finest.Trend == Trend.Monotone ? ValidationJson.Finite(number) : null;
}
