namespace LabCourse.Coupling;

/// <summary>
/// IQN-ILS. Earlier iterations show how the residual changed (the columns of V) when the result did (those of W). The next guess
/// is result + W c, where c makes |residual + V c| least.
/// </summary>
internal sealed class QuasiNewton(AccelerationConfig config, ResidualWeights weights) : Acceleration
{
    // The newest comes first, so that the filter drops the older of two that say the same.
    private readonly List<Column> columns = [];
    private (double[] Residual, double[] Result)? last;
    private int window;

    public override double[] NextGuess(double[] guess, double[] result)
    {
        bool relaxes = last is null && config.EnforcesRelaxation;
        double[] residual = Learn(guess, result), scale = weights.After(residual);
        double[] coefficients = relaxes ? [] : LeastSquares(residual.Times(scale), scale);
        return coefficients.Length == 0
            ? guess.Plus(config.Relaxation, residual)
            : coefficients.Zip(columns).Aggregate(result, (sum, term) => sum.Plus(term.First, term.Second.ResultChange));
    }

    public override void EndWindow(double[] guess, double[] result)
    {
        Learn(guess, result);
        weights.EndWindow();
        (last, window) = (null, window + 1);
        columns.RemoveAll(column => column.Window < window - config.WindowsReused);
    }

    private double[] Learn(double[] guess, double[] result)
    {
        double[] residual = result.Minus(guess);
        if (last is { } before)
            columns.Insert(0, new Column(residual.Minus(before.Residual), result.Minus(before.Result), window));
        if (columns.Count > config.MaxColumns)
            columns.RemoveAt(columns.Count - 1);
        last = (residual, result);
        return residual;
    }

    /// <summary>By V = Q R from Gram–Schmidt. A column with next to nothing beyond the newer ones is dropped for good.</summary>
    private double[] LeastSquares(double[] residual, double[] scale)
    {
        var (q, r) = (new List<double[]>(), new List<double[]>());
        while (q.Count < columns.Count)
        {
            double[] v = columns[q.Count].ResidualChange.Times(scale), heights = new double[q.Count + 1];
            double whole = v.Norm();

            // A second pass removes what rounding left of the first.
            for (int pass = 0; pass < 2; pass++)
                for (int k = 0; k < q.Count; k++)
                {
                    double along = q[k].Dot(v);
                    (v, heights[k]) = (v.Plus(-along, q[k]), heights[k] + along);
                }

            double rest = heights[^1] = v.Norm();
            if (rest > Math.Max(config.FilterLimit, 1e-14) * whole)
            {
                q.Add(Array.ConvertAll(v, entry => entry / rest));
                r.Add(heights);
            }
            else
                columns.RemoveAt(q.Count);
        }

        double[] c = [.. q.Select(direction => -direction.Dot(residual))];
        for (int n = c.Length - 1; n >= 0; n--)
        {
            c[n] /= r[n][n];
            for (int k = 0; k < n; k++)
                c[k] -= r[n][k] * c[n];
        }

        return c;
    }

    private sealed record Column(double[] ResidualChange, double[] ResultChange, int Window);
}
