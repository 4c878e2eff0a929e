namespace LabCourse.Checks;

/// <param name="Tag">What a rubric's hint may ask for.</param>
/// <param name="Sentence">What the student is told.</param>
internal sealed record Pattern(string Tag, string Sentence);

/// <summary>Looks for one simple rule that turns every expected value into the student's wrong one.</summary>
/// <param name="wrong">The wrong values of one quantity, from all trials.</param>
/// <param name="symbol">What the sheet calls a quantity.</param>
internal sealed class Patterns(List<Sample> wrong, Func<string, string> symbol)
{
    // Fewer values than this could fit a rule by chance.
    private const int FewestSamples = 3;

    private static readonly (int Di, int Dj)[] Neighbours = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1), (1, -1), (-1, 1)];

    private readonly Quantity quantity = wrong[0].Outcome.Quantity;

    private string Name => symbol(quantity.Name);

    private string Subject => quantity.IsNumber ? "It is" : "The wrong values are";

    private IEnumerable<string> MapsLikeThis =>
        from other in wrong[0].Trial.Quantities
        where other.Quantity is { IsMap: true, Kind: ValueKind.Real } && quantity.IsMap && !other.Expectation.IsResult
        select other.Quantity.Name;

    public Pattern? Find()
    {
        if (wrong.Any(s => !double.IsFinite(s.Actual)))
            return wrong.Any(s => double.IsNaN(s.Actual))
                ? new("nan", "NaN appears. Look for 0 / 0, or the root of a negative number.")
                : new("nan", "An infinite value appears. Look for a division by zero.");
        if (wrong.Count < FewestSamples)
            return null;
        return quantity.Kind switch
        {
            ValueKind.Real => Zero() ?? Factor() ?? Shift() ?? Copy() ?? FactorOnChange() ?? Offset() ?? Power(),
            ValueKind.CellFlags => Shift() ?? Bits(),
            ValueKind.Truth when wrong.All(s => s.Actual == wrong[0].Actual) =>
                new(quantity.Show(wrong[0].Actual), $"{Subject} {quantity.Show(wrong[0].Actual)}, and should be {quantity.Show(wrong[0].Expected)}."),
            _ => Shift() ?? Offset(),
        };
    }

    private Pattern? Zero() => wrong.All(s => s.Actual == 0)
        ? new("zero", $"{Subject} exactly 0{(wrong.All(s => s.Mark == Mark.Miscomputed) ? ". In C#, 1 / 2 is 0, and 1.0 / 2 is 0.5" : "")}.")
        : null;

    private Pattern? Factor() => Constants.Fit(wrong, (s, k) => s.ActualIs(k * s.Expected), s => s.Actual / s.Expected) switch
    {
        null => null,
        "−1" => new("sign", $"{Subject} right but for the sign."),
        var factor => new("factor", $"{Subject} {factor} times the right one{(quantity.IsNumber ? "" : "s")}."),
    };

    /// <summary>Many outputs are an input plus a change, and the change is where a factor hides.</summary>
    private Pattern? FactorOnChange()
    {
        foreach (string start in MapsLikeThis)
        {
            double Start(Sample s) => s.Near(s.Trial.Find(start)?.Expectation.Given);
            string? factor = Constants.Fit(wrong, (s, k) => s.ActualIs(Start(s) + k * (s.Expected - Start(s))), s => (s.Actual - Start(s)) / (s.Expected - Start(s)));
            string change = start == quantity.Name ? $"The change to {Name}" : $"{Name} − {symbol(start)}";
            if (factor is not null)
                return factor == "−1" ? new("sign", $"{change} has the wrong sign.") : new("factor", $"{change} is {factor} times what it should be.");
            if (wrong.All(s => s.ActualIs(s.Expected - Start(s))))
                return new("offset", start == quantity.Name ? $"{Subject} the change alone: it replaces {Name}, and should be added." : $"{Subject} right but for a missing {symbol(start)}[i, j].");
        }

        return null;
    }

    private Pattern? Offset() => Constants.Fit(wrong, (s, k) => s.ActualIs(s.Expected + k), s => s.Actual - s.Expected) is { } offset
        ? new("offset", $"{Subject} off by {offset}.")
        : null;

    private Pattern? Power() =>
        wrong.All(s => s.ActualIs(s.Expected * s.Expected)) ? new("square", $"{Subject} the square of what is right.")
        : wrong.All(s => s.ActualIs(Math.Sqrt(s.Expected))) ? new("square", $"{Subject} the square root of what is right.")
        : wrong.All(s => s.ActualIs(1 / s.Expected)) ? new("factor", $"{Subject} the reciprocal of what is right.")
        : null;

    private Pattern? Shift()
    {
        if (!quantity.IsMap)
            return null;
        foreach (var (di, dj) in Neighbours)
        {
            // The last row or column has no defined neighbour to have been shifted from.
            var testable = wrong.Where(s => HasRightNeighbour(s, di, dj)).ToList();
            if (testable.Count >= Math.Max(FewestSamples, wrong.Count / 2) && testable.All(s => s.ActualIs(s.Near(s.Outcome.Expected, di, dj))))
                return new("shift", $"They are shifted by one: {Name}[i, j] holds what belongs in {Name}{Index(di, dj)}.");
        }

        return wrong.All(s => s.ActualIs(s.Near(s.Outcome.Expected, 0, s.Outcome.Quantity.JMax + 1 - 2 * s.J)))
            ? new("shift", "They are upside down: row j holds what belongs in row jmax + 1 − j.")
            : null;

        static bool HasRightNeighbour(Sample s, int di, int dj) =>
            !double.IsNaN(s.Near(s.Outcome.Expected, di, dj))
            && s.Outcome.Marks[s.Index + dj * s.Outcome.Quantity.Width + di] is Mark.Right or Mark.Miscomputed or Mark.NeverWritten;
    }

    private Pattern? Copy()
    {
        foreach (string source in MapsLikeThis)
            foreach (var (di, dj) in Neighbours.Prepend((0, 0)))
                foreach (int sign in (int[])[1, -1])
                    if (wrong.All(s => s.ActualIs(sign * s.Near(s.Trial.Find(source)?.Expectation.Given, di, dj))))
                        return new("copy", $"{Subject} just {(sign < 0 ? "−" : "")}{symbol(source)}{Index(di, dj)}.");
        return Constants.Fit(wrong, (s, k) => s.ActualIs(k), s => s.Actual) is { } constant ? new("copy", $"{Subject} just {constant}.") : null;
    }

    private Pattern? Bits()
    {
        var missing = wrong.Aggregate(CellFlag.None, (all, s) => all | ((CellFlag)s.Expected & ~(CellFlag)s.Actual));
        var extra = wrong.Aggregate(CellFlag.None, (all, s) => all | ((CellFlag)s.Actual & ~(CellFlag)s.Expected));
        string?[] parts =
        [
            missing == 0 ? null : $"{quantity.Show((double)missing)} is missing",
            extra == 0 ? null : $"{quantity.Show((double)extra)} is set where it shouldn't be",
        ];
        return int.PopCount((int)(missing | extra)) <= 4 ? new("bits", $"Only some bits are wrong: {Words.List(parts.OfType<string>(), ", and ")}.") : null;
    }

    private static string Index(int di, int dj) => $"[i{Step(di)}, j{Step(dj)}]";

    private static string Step(int offset) => offset == 0 ? "" : offset > 0 ? " + 1" : " − 1";
}
