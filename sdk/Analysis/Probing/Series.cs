namespace LabCourse.Analysis;

/// <summary>Values along one rising coordinate: a profile along a wall, or a history. What it doesn't have is NaN.</summary>
internal sealed record Series(double[] X, double[] Y)
{
    public IReadOnlyList<(double X, double Y)> Points() => [.. X.Zip(Y)];

    public static Series Of(IEnumerable<(double X, double Y)> points)
    {
        var sorted = points.OrderBy(point => point.X).ToList();
        return new([.. sorted.Select(point => point.X)], [.. sorted.Select(point => point.Y)]);
    }

    public bool Covers(double x) => X.Length > 0 && Math.Abs(x - Math.Clamp(x, X[0], X[^1])) <= 1e-9 * (X[^1] - X[0]);

    /// <summary>Interpolated linearly.</summary>
    public double At(double x)
    {
        if (!Covers(x))
            return double.NaN;
        int k = Lattice.Interval(X, x);
        return X.Length == 1 || X[k + 1] == X[k] ? Y[k] : double.Lerp(Y[k], Y[k + 1], (x - X[k]) / (X[k + 1] - X[k]));
    }

    public Series Between(double from, double to) => Of(Points().Where(point => point.X >= from && point.X <= to));

    /// <summary>The end of a history, without its transient.</summary>
    public Series Last(double duration) => X.Length == 0 ? this : Between(X[^1] - duration, X[^1]);

    public double Max() => Y.Length == 0 ? double.NaN : Y.Aggregate(Math.Max);

    public double Min() => Y.Length == 0 ? double.NaN : Y.Aggregate(Math.Min);

    public double Amplitude() => (Max() - Min()) / 2;

    /// <summary>Over whole periods, if it oscillates.</summary>
    public double Mean()
    {
        if (X.Length < 2)
            return Max();
        var (from, to) = Rises() is [var first, .., var last] ? (first, last) : (X[0], X[^1]);
        List<(double X, double Y)> points = [(from, At(from)), .. Between(from, to).Points(), (to, At(to))];
        return points.Zip(points.Skip(1), (a, b) => (b.X - a.X) * (a.Y + b.Y) / 2).Sum() / (to - from);
    }

    public double Frequency() => Rises() is [var first, .., var last] rises ? (rises.Count - 1) / (last - first) : double.NaN;

    /// <summary>f L / U, of a history such as the lift's.</summary>
    public double Strouhal(double length, double speed) => Frequency() * length / speed;

    /// <summary>σ of the best fit |y| = a exp(σ x).</summary>
    public double GrowthRate() => new Series(X, Array.ConvertAll(Y, y => Math.Log(Math.Abs(y)))).Fit().Slope;

    /// <summary>The straight line of least squares.</summary>
    public (double Slope, double Intercept) Fit()
    {
        double meanX = X.Sum() / X.Length, meanY = Y.Sum() / Y.Length;
        double slope = X.Zip(Y, (x, y) => (x - meanX) * (y - meanY)).Sum() / X.Sum(x => (x - meanX) * (x - meanX));
        return (slope, meanY - slope * meanX);
    }

    /// <summary>The stretches with values below a level. An end that lies beyond the series is NaN.</summary>
    public IEnumerable<(double From, double To)> Below(double level)
    {
        double from = double.NaN;
        for (int k = 1; k < X.Length; k++)
        {
            if (Y[k - 1] < level == Y[k] < level)
                continue;
            double crossing = double.Lerp(X[k - 1], X[k], (level - Y[k - 1]) / (Y[k] - Y[k - 1]));
            if (Y[k] < level)
                from = crossing;
            else
                yield return (from, crossing);
        }

        if (Y.Length > 0 && Y[^1] < level)
            yield return (from, double.NaN);
    }

    /// <summary>Where it rises through the middle of its range.</summary>
    private List<double> Rises() => [.. Below((Max() + Min()) / 2).Select(stretch => stretch.To).Where(double.IsFinite)];
}
