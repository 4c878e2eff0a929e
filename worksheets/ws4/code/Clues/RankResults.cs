using LabCourse.Checks;

namespace LabCourse.Worksheets;

/// <summary>Describes a number that all ranks should have agreed on.</summary>
internal static class RankResults
{
    public const string Differ = "ranks differ";

    private static readonly (string Name, Func<double[], int, double> Of)[] Reductions =
    [
        ("the rank's own", (values, rank) => values[rank]),
        ("rank 0's", (values, _) => values[0]),
        ("the sum of the ranks'", (values, _) => values.Sum()),
        ("the mean of the ranks'", (values, _) => values.Average()),
        ("the largest of the ranks'", (values, _) => values.Max()),
        ("the smallest of the ranks'", (values, _) => values.Min()),
    ];

    public static IEnumerable<Finding> Find(TrialOutcome[] trials, Func<string, string> symbol)
    {
        TrialOutcome[][] calls =
            [.. trials.Where(trial => trial.Trial.Place?.Rank == 0).Select(first => RankPlace.Together(trials, first))];
        if (!calls.Any(ranks => ranks.Any(rank => Result(rank) is { Passed: false })))
            yield break;

        if (Array.Find(calls, ranks => AreAlike(ranks, result => result.Expected) && !AreAlike(ranks, result => result.Actual))
            is { } apart)
        {
            int[] right = [.. apart.Where(rank => Result(rank)!.Passed).Select(rank => rank.Trial.Place!.Rank)];
            string lucky = right is [var only] ? Invariant($" Of {apart.Length} ranks, only rank {only} has the right one.") : "";
            yield return new($"The ranks return different values, but all must return the same.{lucky}", "ranks disagree")
            {
                Tags = [Differ],
            };
        }

        var rules =
            from input in calls[0][0].Quantities.Where(input => input is { Quantity.IsNumber: true, Expectation.IsOutput: false })
            from reduction in Reductions
            where calls.All(ranks => Explains(ranks, input.Quantity.Name, reduction.Of))
            select $"{reduction.Name} {symbol(input.Quantity.Name)}";
        if (rules.FirstOrDefault() is { } rule)
            yield return new($"What comes back is {rule}.", rule);
    }

    private static QuantityOutcome? Result(TrialOutcome rank) =>
        rank.Find(Quantity.ResultName) is { Quantity.IsNumber: true } number
        ? number
        : null;

    private static bool AreAlike(TrialOutcome[] ranks, Func<QuantityOutcome, double[]> value) =>
        ranks.Select(rank => value(Result(rank)!)[0]).Distinct().Count() == 1;

    private static bool Explains(TrialOutcome[] ranks, string input, Func<double[], int, double> reduce)
    {
        double[] given = [.. ranks.Select(rank => rank.Find(input)?.Expected[0] ?? double.NaN)];
        return ranks.Index().All(rank => new Sample(rank.Item, Result(rank.Item)!, 0).ActualIs(reduce(given, rank.Index)));
    }
}
