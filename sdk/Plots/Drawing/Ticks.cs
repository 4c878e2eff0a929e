using ScottPlot.TickGenerators;

namespace LabCourse.Plots;

/// <summary>Ticks for colour bars and logarithmic axes. There are always two or more, or the scale couldn't be read.</summary>
internal static class Ticks
{
    // In powers of ten.
    private const double NarrowSpan = 0.7, WideSpan = 3;
    private const int MostPowers = 8;

    private static readonly int[] Multiples = [1, 2, 5];

    /// <summary>At least so many values within a range, at the widest spacing of 1, 2 or 5 times a power of ten.</summary>
    public static IEnumerable<double> Round(double min, double max, int fewest)
    {
        double power = Math.Ceiling(Math.Log10(max - min));
        var steps = Enumerable.Range(0, 4).SelectMany(k => Multiples.Select(multiple => multiple * Math.Pow(10, power - k)));
        return steps.OrderDescending().Select(Every).FirstOrDefault(values => values.Length >= fewest) ?? [];

        double[] Every(double step)
        {
            double first = Math.Ceiling(min / step), count = Math.Max(0, Math.Floor(max / step) - first + 1);
            return double.IsFinite(count) ? [.. Enumerable.Range(0, (int)count).Select(k => (first + k) * step)] : [];
        }
    }

    /// <summary>Between two powers of ten: 1, 2 and 5 times each power, or over a wide range some powers alone.</summary>
    public static IEnumerable<double> Logarithmic(double low, double high)
    {
        double span = high - low;
        if (!(span >= NarrowSpan))
            return Round(Math.Pow(10, low), Math.Pow(10, high), fewest: 3);
        return from k in Enumerable.Range(0, MostPowers + 2)
               from multiple in span < WideSpan ? Multiples : [1]
               let value = multiple * Math.Pow(10, Math.Floor(low) + k * Math.Ceiling(span / MostPowers))
               where Math.Log10(value) >= low && Math.Log10(value) <= high
               select value;
    }

    /// <summary>Labels each value at its position on an axis.</summary>
    public static NumericManual At(IEnumerable<double> values, Func<double, double> position)
    {
        var ticks = new NumericManual();
        foreach (double value in values)
            ticks.AddMajor(position(value), Theme.Number(value));
        return ticks;
    }
}
