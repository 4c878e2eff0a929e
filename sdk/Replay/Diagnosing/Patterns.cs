using LabCourse.Formats;
using static LabCourse.Checks.Conditions;

namespace LabCourse.Checks;

/// <summary>Looks for one simple rule that turns every expected value into the student's wrong one.</summary>
/// <param name="wrong">The wrong values of one quantity, from all trials.</param>
/// <param name="symbol">What the sheet calls a quantity.</param>
internal sealed class Patterns(List<Sample> wrong, Func<string, string> symbol)
{
    // Fewer values than this could fit a rule by chance.
    private const int FewestSamples = 3, MostBits = 4;

    // Single precision stays under this, with room for its errors to add up.
    private const double Slight = 1e-5;

    private static readonly (int Di, int Dj)[] Neighbours =
        [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1), (1, -1), (-1, 1)];

    private readonly Quantity quantity = wrong[0].Outcome.Quantity;
    private readonly Constants constants = new(wrong, symbol);

    private string Name => symbol(quantity.Name);

    private string Subject => quantity.IsNumber ? "That is" : "The wrong values are";

    private string TheRight => quantity.IsNumber ? "the right value" : "the right ones";

    private IEnumerable<string> MapsLikeThis =>
        from other in wrong[0].Trial.Quantities
        where other.Quantity.Kind == ValueKind.Real && !other.Expectation.IsResult
        where quantity.IsMap ? other.Quantity.IsMap : quantity.Nodes is { } nodes && other.Quantity.Nodes == nodes
        select other.Quantity.Name;

    /// <summary>The conditions that <see cref="Find"/> could fulfil.</summary>
    public static IEnumerable<string> PossibleIn(Quantity output) =>
        (output.IsMap ? [Shift] : (string[])[]).Concat(output.Kind switch
        {
            ValueKind.Real => [Nan, Rounding, Zero, Sign, Factor, Copy, Offset, Square],
            ValueKind.CellFlags => [Bits],
            ValueKind.Truth => [True, False],
            _ => (string[])[Offset],
        });

    public Finding? Find()
    {
        // In a map one such value spreads; a number that is only now and then infinite has some other fault.
        if (2 * wrong.Count(s => !double.IsFinite(s.Actual)) >= (quantity.IsNumber ? wrong.Count : 1))
            return wrong.Exists(s => double.IsNaN(s.Actual))
                ? Rule(Nan, "NaN appears: look for 0 / 0, 0 · ∞ or the root of a negative number.")
                : Rule(Nan, "An infinite value appears: look for a division by zero.");
        if (quantity.Kind == ValueKind.Real && wrong.GroupBy(s => s.Outcome).All(AreNearlyRight))
            return Rule(Rounding, "That is a slight error: look for a float, a rounded constant, or a small number added.");
        if (wrong.Count < FewestSamples)
            return null;
        return quantity.Kind switch
        {
            ValueKind.Real when quantity.Nodes is not null =>
                AllZero() ?? Scaled() ?? OfAWorksheet() ?? AddedToTheOld() ?? OffBy(),
            ValueKind.Real => AllZero() ?? Scaled() ?? Shifted() ?? Copied() ?? OffBy() ?? Powered(),
            ValueKind.CellFlags => Shifted() ?? WrongBits(),
            ValueKind.Truth when quantity.Show(wrong[0].Actual) is var truth
                && wrong.TrueForAll(s => s.Actual == wrong[0].Actual) =>
                Rule(truth, $"It is {truth} there, and should be {quantity.Show(wrong[0].Expected)}."),
            _ => Shifted() ?? OffBy(),
        };
    }

    private static Finding Rule(string tag, string sentence) => new(sentence, tag) { Tags = [tag] };

    private static Finding Times(string factor, string sentence) =>
        Rule(Factor, sentence) with { Summary = $"by the factor {factor}" };

    private static bool AreNearlyRight(IEnumerable<Sample> samples) =>
        samples.Max(s => Math.Abs(s.Actual - s.Expected)) < Slight * samples.Max(s => Math.Abs(s.Expected))
        && samples.All(s => double.IsFinite(s.Actual) && double.IsFinite(s.Expected));

    private bool AllAre(Func<Sample, double> value) => wrong.TrueForAll(s => s.ActualIs(value(s)));

    private Finding? AllZero() =>
        wrong.TrueForAll(s => s.Actual == 0) ? Rule(Zero, quantity.IsNumber ? "" : $"{Subject} exactly 0.") : null;

    private Finding? Scaled() => constants.Fit((s, k) => k * s.Expected, s => s.Actual / s.Expected) switch
    {
        null => null,
        "−1" => Rule(Sign, "Only the sign is wrong."),
        var factor => Times(factor, $"{Subject} {factor} times {TheRight}."),
    };

    /// <summary>Many outputs are an input plus a change, and the change is where a factor hides.</summary>
    public Finding? InTheChange()
    {
        foreach (string start in quantity.Kind == ValueKind.Real && wrong.Count >= FewestSamples ? MapsLikeThis : [])
        {
            double Start(Sample s) => s.Near(s.Trial.Find(start)?.Expectation.Given);
            double Change(Sample s) => s.Expected - Start(s);
            string change = start == quantity.Name ? $"The change to {Name}" : $"{Name} − {symbol(start)}";
            if (constants.Fit((s, k) => Start(s) + k * Change(s), s => (s.Actual - Start(s)) / Change(s)) is { } factor)
                return factor == "−1"
                    ? Rule(Sign, $"{change} has the wrong sign.")
                    : Times(factor, $"{change} is {factor} times what it should be.");
            if (AllAre(Change))
                return Rule(Offset, start == quantity.Name
                    ? $"{Subject} the change alone: it replaces {Name}, and should be added to it."
                    : $"{Subject} right but for a missing {symbol(start)}{(quantity.IsMap ? "[i, j]" : "")}.");
        }

        return null;
    }

    private Finding? AddedToTheOld() => AllAre(s => s.Given + s.Expected)
        ? Rule(Offset, $"The right values are added to what {Name} held before, and should replace it.")
        : null;

    private Finding? OffBy() => constants.Fit((s, k) => s.Expected + k, s => s.Actual - s.Expected) is { } offset
        ? Rule(Offset, $"{Subject} off by {offset}.")
        : null;

    private Finding? Powered() =>
        AllAre(s => s.Expected * s.Expected) ? Rule(Square, $"{Subject} the square of {TheRight}.")
        : AllAre(s => Math.Sqrt(s.Expected)) ? Rule(Square, $"{Subject} the square root of {TheRight}.")
        : AllAre(s => 1 / s.Expected) ? Rule(Factor, $"{Subject} the reciprocal of {TheRight}.")
        : null;

    private Finding? Shifted()
    {
        if (!quantity.IsMap)
            return null;
        foreach (var (di, dj) in Neighbours)
        {
            // The last row or column has no defined neighbour to have been shifted from.
            var testable = wrong.FindAll(s => HasRightNeighbour(s, di, dj));
            if (testable.Count >= Math.Max(FewestSamples, wrong.Count / 2)
                && testable.TrueForAll(s => s.ActualIs(s.Near(s.Outcome.Expected, di, dj))))
                return Rule(Shift, $"They are shifted by one: {Name}[i, j] holds what belongs in {Name}{Words.Index(di, dj)}.");
        }

        return wrong.TrueForAll(s => IsUpsideDown(s, s.Near(s.Outcome.Expected, 0, s.Outcome.Quantity.JMax + 1 - 2 * s.J)))
            ? Rule(Shift, "They are upside down: row j holds what belongs in row jmax + 1 − j.")
            : null;

        // Turning a map over exchanges each cell's north and south.
        bool IsUpsideDown(Sample s, double mirrored) => quantity.Kind == ValueKind.CellFlags
            ? (((CellFlag)s.Actual ^ (CellFlag)mirrored) & ~(CellFlag.FluidNorth | CellFlag.FluidSouth)) == 0
            : s.ActualIs(mirrored);

        static bool HasRightNeighbour(Sample s, int di, int dj) =>
            !double.IsNaN(s.Near(s.Outcome.Expected, di, dj))
            && s.Outcome.Marks[s.Index + dj * s.Outcome.Quantity.Width + di]
                is Mark.Right or Mark.Miscomputed or Mark.NeverWritten;
    }

    private Finding? Copied()
    {
        Finding Just(string value) =>
            Rule(Copy, quantity.IsMap ? $"There, {Name}[i, j] is just {value}." : $"{Subject} just {value}.") with
            {
                Summary = $"just {value}",
            };

        foreach (string source in MapsLikeThis)
            foreach (var (di, dj) in Neighbours.Prepend((0, 0)))
                foreach (int sign in (int[])[1, -1])
                    if (AllAre(s => sign * s.Near(s.Trial.Find(source)?.Expectation.Given, di, dj)))
                        return Just($"{(sign < 0 ? "−" : "")}{symbol(source)}{Words.Index(di, dj)}");
        return constants.Fit((_, k) => k, s => s.Actual) is { } constant ? Just(constant) : null;
    }

    private Finding? WrongBits()
    {
        var missing = wrong.Aggregate(CellFlag.None, (all, s) => all | ((CellFlag)s.Expected & ~(CellFlag)s.Actual));
        var extra = wrong.Aggregate(CellFlag.None, (all, s) => all | ((CellFlag)s.Actual & ~(CellFlag)s.Expected));
        string bits = Words.List(quantity.Show((double)(missing | extra)).Split(" | "));
        int count = int.PopCount((int)(missing | extra));
        string how = extra == 0 ? "missing" : missing == 0 ? "set, and should not be" : "wrong";
        return count > MostBits ? null : Rule(Bits, count == 1 ? $"The bit {bits} is {how}." : $"The bits {bits} are {how}.");
    }

    private Finding? OfAWorksheet() =>
        PlugIns.Visible<IClues>().Select(clues => clues.Pattern(wrong, symbol)).FirstOrDefault(found => found is not null);
}
