namespace LabCourse;

/// <summary>Small weighted fits whose points are fixed, so that each coefficient is a fixed sum over the values.</summary>
internal static class LeastSquares
{
    // Below this share of its start, a pivot says that the points don't tell the functions apart.
    private const double SmallestPivot = 1e-3;

    /// <summary>For each coefficient, the factor on each point's value; null where the points don't fix them.</summary>
    /// <param name="functions">For each point, the functions' values there.</param>
    /// <param name="weights">For each point.</param>
    public static double[][]? Factors(double[][] functions, double[] weights)
    {
        int count = functions.FirstOrDefault()?.Length ?? 0;
        double[][] factors = [.. Enumerable.Range(0, count).Select(a => functions.Zip(weights, (f, w) => w * f[a]).ToArray())];
        double[][] normal = Array.ConvertAll(
            factors, row => Enumerable.Range(0, count).Select(b => row.Zip(functions, (w, f) => w * f[b]).Sum()).ToArray());
        double[] diagonal = [.. normal.Select((row, a) => row[a])];

        for (int a = 0; a < count; a++)
        {
            if (!(normal[a][a] > SmallestPivot * diagonal[a]))
                return null;
            for (int b = 0; b < count; b++)
            {
                double share = (normal[b][a] - (a == b ? 1 : 0)) / normal[a][a];
                Subtract(factors[b], share, factors[a]);
                Subtract(normal[b], share, normal[a]);
            }
        }

        return count > 0 ? factors : null;
    }

    private static void Subtract(double[] target, double share, double[] row)
    {
        for (int n = 0; n < target.Length; n++)
            target[n] -= share * row[n];
    }
}
