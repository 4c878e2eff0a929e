using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>Looks for a shape in a field's error.</summary>
internal static class ErrorPattern
{
    // A line stands out when the error is this many times rougher across it than across the lines round it.
    private const double StandsOut = 3;

    // A simple relation counts when it leaves no more than this share of the error.
    private const double Unexplained = 0.05;

    private static readonly string[] Zones =
    [
        "at the bottom left", "at the bottom", "at the bottom right",
        "at the left", "in the middle", "at the right",
        "at the top left", "at the top", "at the top right",
    ];

    /// <summary>The ninth of the domain that holds most of the squared error, if one does.</summary>
    public static (string Name, double Share)? Zone(FieldDifference field)
    {
        double[] sums = new double[Zones.Length];
        var (width, height) = (field.X.Length, field.Y.Length);
        for (int k = 0; k < field.Difference.Length; k++)
            sums[3 * (3 * (k / width) / height) + 3 * (k % width) / width] += field.Difference[k] * field.Difference[k];
        double share = sums.Max() / sums.Sum();
        return share > 0.5 ? (Zones[Array.IndexOf(sums, sums.Max())], share) : null;
    }

    /// <summary>Whether the error jumps across a grid line, or at points has a kink on it.</summary>
    /// <param name="field">The error.</param>
    /// <param name="axis">0 for a line of constant x, 1 for one of constant y.</param>
    /// <param name="line">Its index among the points.</param>
    public static bool BreaksAt(FieldDifference field, int axis, int line)
    {
        double[] around = [.. Enumerable.Range(3, 4).SelectMany(distance => new[] { line - distance, line + distance })
            .Select(other => Roughness(field, axis, other)).OfType<double>().Order()];
        return around.Length > 0 && Roughness(field, axis, line) is { } roughness
            && roughness > StandsOut * around[around.Length / 2] && roughness > 0.01 * field.Mean;
    }

    /// <summary>How the actual field follows from the expected one, if by a factor or an offset alone.</summary>
    public static string? Resemblance(FieldDifference field)
    {
        var pairs = (from c in Enumerable.Range(0, field.Actual.Length)
                     from k in Enumerable.Range(0, field.Compared.Length)
                     where field.Compared[k]
                     select (Actual: field.Actual[c][k], Expected: field.Expected[c][k])).ToList();
        // Only a velocity has a zero that means something.
        var (actualMean, expectedMean) = field.Name == GridData.Velocity
            ? (0, 0)
            : (pairs.Average(p => p.Actual), pairs.Average(p => p.Expected));
        double spread = pairs.Sum(p => Square(p.Expected - expectedMean));
        if (spread < 0.01 * pairs.Count * Square(field.Scale) / field.Actual.Length)
            return null;

        double factor = pairs.Sum(p => (p.Actual - actualMean) * (p.Expected - expectedMean)) / spread;
        if (Explains(1))
            return Invariant($"is shifted by {actualMean - expectedMean:G4}");
        return !Explains(factor) || Left(factor) > Square(Unexplained * factor) * spread || factor == 0 ? null
            : Math.Abs(factor + 1) < 0.01 ? "the opposite sign"
            : Invariant($"{factor:G4} times the expected size");

        bool Explains(double slope) => Left(slope) <= Square(Unexplained) * pairs.Sum(p => Square(p.Actual - p.Expected));

        double Left(double slope) => pairs.Sum(p => Square(p.Actual - actualMean - slope * (p.Expected - expectedMean)));
    }

    /// <summary>The mean size of the error's first difference across a line of cells, or of its second across points.</summary>
    private static double? Roughness(FieldDifference field, int axis, int line)
    {
        var (lines, length) = axis == 0 ? (field.X.Length, field.Y.Length) : (field.Y.Length, field.X.Length);
        var (across, along) = axis == 0 ? (1, field.X.Length) : (field.X.Length, 1);
        double[] stencil = field.AtPoints ? [1, -2, 1] : [-1, 1];
        if (line < 1 || line - 1 + stencil.Length > lines)
            return null;

        return Enumerable.Range(0, length)
            .Select(position => stencil.Select((_, n) => (line - 1 + n) * across + position * along).ToArray())
            .Where(indices => indices.All(k => field.Compared[k]))
            .Average(Jump);

        double? Jump(int[] indices) => field.Actual.Zip(field.Expected)
            .Sum(c => Math.Abs(indices.Zip(stencil, (k, weight) => weight * (c.First[k] - c.Second[k])).Sum()));
    }

    private static double Square(double value) => value * value;
}
