using System.Collections.Concurrent;
using System.Diagnostics;
using LabCourse.Analysis;

namespace LabCourse.Validation;

/// <summary>How much is told while the cases run. Each level adds to the one before.</summary>
internal enum LogLevel
{
    Quiet,
    Cases,
    Runs,
    Points,
}

/// <summary>Runs cases and judges them. Whatever goes wrong in one is that case's result.</summary>
/// <param name="solver">What is validated.</param>
/// <param name="log">Is called on several threads.</param>
internal sealed class Validator(Solver solver, Action<LogLevel, string> log)
{
    public ValidationResults Run(IReadOnlyList<ValidationCase> cases, int jobs)
    {
        var results = new CaseResult[cases.Count];
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, cases.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = jobs },
            index => results[index] = Run(cases[index]));
        return new ValidationResults(solver.Name, results);
    }

    public CaseResult Run(ValidationCase validationCase)
    {
        var clock = Stopwatch.StartNew();
        List<Attempt> runs = [];
        while (runs.Count < validationCase.Runs.Count)
            runs.Add(runs is [.., { Outcome: CaseOutcome.Failed } failed]
                ? failed
                : TryRun(validationCase, runs.Count, runs.LastOrDefault()?.Output));

        List<QuantityResult> quantities =
            [.. validationCase.Quantities.Select(quantity => Judge(validationCase, quantity, runs))];
        var result = new CaseResult(
            validationCase, [.. runs.Select(run => run.Output).OfType<RunOutput>()], quantities, clock.Elapsed.TotalSeconds);
        foreach (var (quantity, point) in quantities.SelectMany(quantity => quantity.Points.Select(point => (quantity, point))))
            log(
                LogLevel.Points,
                Invariant($"{validationCase.Id}: {quantity.Quantity.Name} at ({point.X:G6}, {point.Y:G6}) ")
                + Invariant($"is {point.Value:G8}, against {point.Reference:G8}"));
        log(LogLevel.Cases, Invariant($"{validationCase.Id}: {ResultText.Word(result.Outcome)} after {result.Seconds:F1} s"));
        return result;
    }

    private static CaseOutcome? OutcomeOf(Exception error) => error switch
    {
        NotMeasurableException => CaseOutcome.NotMeasurable,
        RunFailedException or DivergedException or CouplingException => CaseOutcome.Failed,
        InputException or IOException or UnauthorizedAccessException => CaseOutcome.Failed,
        _ => null,
    };

    private static QuantityResult Judge(ValidationCase validationCase, CaseQuantity quantity, List<Attempt> runs)
    {
        if (runs[^Studies.RunsNeeded(quantity)..].FindLast(run => run.Output is null) is { } lacking)
            return new QuantityResult(quantity, lacking.Outcome) { Message = lacking.Problem };
        try
        {
            return Studies.Judge(quantity, [.. runs.Zip(validationCase.Runs)
                .Where(pair => pair.First.Output is not null)
                .Select(pair => Measured.Of(quantity, pair.First.Output!, pair.Second))]);
        }
        catch (Exception error) when (OutcomeOf(error) is { } outcome)
        {
            return new QuantityResult(quantity, outcome) { Message = error.Message };
        }
    }

    private Attempt TryRun(ValidationCase validationCase, int index, RunOutput? previous)
    {
        if (!solver.Runners.TryGetValue(validationCase.Runner, out var runner))
            return new Attempt(null, CaseOutcome.NotMeasurable, $"The case doesn't run {solver.Name}.");
        try
        {
            var output = runner.Run(validationCase, index, previous);
            log(LogLevel.Runs, Invariant($"{validationCase.Id}, run {index + 1}: {ResultText.Run(output)}"));
            return new Attempt(output, CaseOutcome.Passed, "");
        }
        catch (Exception error) when (OutcomeOf(error) is { } outcome)
        {
            return new Attempt(null, outcome, error.Message);
        }
    }

    /// <summary>A run's output, or why there is none.</summary>
    private sealed record Attempt(RunOutput? Output, CaseOutcome Outcome, string Problem);
}
