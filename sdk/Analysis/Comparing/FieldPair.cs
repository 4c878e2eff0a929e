using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>One field of both results, brought onto the expected one's lattice.</summary>
internal sealed class FieldPair
{
    private readonly double[] weights;

    private FieldPair(string name, Lattice lattice, double[][] actual, double[][] expected, bool[] compared)
    {
        (Name, Lattice, Actual, Expected, Compared) = (name, lattice, actual, expected, compared);
        weights = [.. lattice.Areas().Select((area, k) => compared[k] ? area : 0)];
        double total = weights.Sum();
        weights = Array.ConvertAll(weights, weight => weight / total);
    }

    public string Name { get; }

    public Lattice Lattice { get; }

    public double[][] Actual { get; }

    public double[][] Expected { get; }

    public bool[] Compared { get; }

    /// <summary>
    /// Like with like, in cells rather than at points; null if the actual result lacks the field or a component.
    /// </summary>
    public static FieldPair? Match(
        string name, GridAlignment alignment, GridData expected, FluidDomain domain, List<string> notes)
    {
        var actual = alignment.Actual;
        if (alignment.IsSameGrid && IsAveragedToCorners(name, actual, expected, domain))
            return AtCorners(name, actual, expected, domain, notes);

        bool atPoints = expected.CellArray(name) is null
            || (expected.PointArray(name) is not null && actual.CellArray(name) is null);
        bool fromPoints = atPoints ? actual.PointArray(name) is not null : actual.CellArray(name) is null;
        if (Array.ConvertAll([(expected, atPoints), (actual, fromPoints)], Components) is not [{ } wanted, { } given]
            || given.Length < wanted.Length)
            return null;

        var (source, target) = (new Lattice(actual, fromPoints), new Lattice(expected, atPoints));
        bool[] compared = atPoints ? domain.DefinitePoints() : domain.Wet(target);
        given = given[..wanted.Length];
        if (!alignment.IsSameGrid || fromPoints != atPoints)
        {
            bool[] usable = domain.Wet(source);
            given = Array.ConvertAll(given, values => source.Interpolate(values, usable, target));
        }

        if (fromPoints != atPoints)
        {
            string direction = fromPoints ? "points to cells" : "cells to points";
            notes.Add($"The {name} is interpolated from {direction}, which alone can cost 1%.");
            // Cells don't tell what holds on the boundary.
            compared = atPoints ? [.. compared.Select((_, k) => domain.IsInside(k))] : compared;
        }

        return new FieldPair(name, target, given, wanted, compared);

        double[][]? Components((GridData Data, bool AtPoints) side) =>
            (side.AtPoints ? side.Data.PointArray(name) : side.Data.CellArray(name))?.Components is { } components
                ? name == GridData.Velocity ? [.. components.Take(2)] : components
                : null;
    }

    private static bool IsAveragedToCorners(string name, GridData actual, GridData expected, FluidDomain domain) =>
        actual.CellArray(name) is null && actual.PointArray(name) is { Components.Length: 1 }
        && expected.PointArray(name) is null && expected.CellArray(name) is { Components.Length: 1 }
        && Enumerable.Range(0, expected.X.Length * expected.Y.Length).Any(domain.IsInside);

    /// <summary>
    /// A solver that writes a cell's scalar at points has averaged it, which can't be undone. So the expected cells are averaged
    /// too, at the corners that have four of them: on the boundary, each solver has its own rule.
    /// </summary>
    private static FieldPair AtCorners(string name, GridData actual, GridData expected, FluidDomain domain, List<string> notes)
    {
        var (cells, corners) = (new Lattice(expected, atPoints: false), new Lattice(expected, atPoints: true));
        double[] wanted = cells.Interpolate(expected.CellArray(name)!.Components[0], domain.Wet(cells), corners);
        double[] given = actual.PointArray(name)!.Components[0];
        notes.Add($"The {name} is given at points, so the expected cells are averaged to the corners inside the fluid.");
        return new FieldPair(name, corners, [given], [wanted], [.. Enumerable.Range(0, corners.Count).Select(domain.IsInside)]);
    }

    /// <summary>The mean over the compared area.</summary>
    public double Mean(Func<int, double> value)
    {
        double sum = 0;
        for (int k = 0; k < weights.Length; k++)
            sum += Compared[k] ? weights[k] * value(k) : 0;
        return sum;
    }

    public double RootMeanSquare(params double[][] components) =>
        Math.Sqrt(components.Sum(values => Mean(k => values[k] * values[k])));

    /// <summary>The values less their mean over each region; without regions, over all.</summary>
    public double[] Centred(double[] values, int[]? regions = null)
    {
        int count = regions is null ? 1 : regions.Max() + 1;
        double[] sums = new double[count], areas = new double[count];
        for (int k = 0; k < values.Length; k++)
            if (Compared[k])
            {
                sums[regions?[k] ?? 0] += weights[k] * values[k];
                areas[regions?[k] ?? 0] += weights[k];
            }

        return [.. values.Select((value, k) => Compared[k] ? value - sums[regions?[k] ?? 0] / areas[regions?[k] ?? 0] : 0)];
    }

    /// <param name="actual">The actual values, after whatever is forgiven has been taken out.</param>
    /// <param name="scale">What the difference is relative to.</param>
    public FieldDifference Measure(double[][] actual, double scale)
    {
        double[] difference = new double[Compared.Length];
        for (int k = 0; k < difference.Length; k++)
        {
            for (int c = 0; Compared[k] && c < actual.Length; c++)
                difference[k] = double.Hypot(difference[k], actual[c][k] - Expected[c][k]);
            difference[k] = double.IsNaN(difference[k]) ? double.PositiveInfinity : difference[k];
        }

        double maximum = difference.Max(), relative = RootMeanSquare(difference) / scale;
        return new FieldDifference
        {
            Name = Name,
            AtPoints = Lattice.AtPoints,
            X = Lattice.X,
            Y = Lattice.Y,
            Actual = actual,
            Expected = Expected,
            Compared = Compared,
            Difference = difference,
            Scale = scale,
            Maximum = maximum,
            Mean = Mean(k => difference[k]),
            RelativeL2 = double.IsNaN(relative) ? double.PositiveInfinity : relative,
            WorstIndex = Array.IndexOf(difference, maximum),
        };
    }
}
