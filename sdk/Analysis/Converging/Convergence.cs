namespace LabCourse.Analysis;

internal enum Trend
{
    /// <summary>The changes shrink and keep their sign.</summary>
    Monotone,

    /// <summary>The changes alternate in sign.</summary>
    Oscillating,

    /// <summary>The changes don't shrink.</summary>
    Diverging,

    /// <summary>The last change is mere rounding.</summary>
    Unchanged,
}

/// <summary>A quantity as computed with one cell size or time step.</summary>
internal readonly record struct Resolution(double Spacing, double Value);

/// <summary>
/// What three resolutions tell of the exact value, after Roache. Unless the trend is monotone they tell no order, and what
/// follows from it is NaN.
/// </summary>
internal sealed record Convergence(Resolution Coarse, Resolution Medium, Resolution Fine)
{
    public const double SafetyFactor = 1.25;

    private const double Rounding = 1e-13, LowestOrder = 1e-6, HighestOrder = 64;

    public Trend Trend =>
        Math.Abs(Fine.Value - Medium.Value) <= Rounding * Math.Abs(Fine.Value) ? Trend.Unchanged
        : Shrinkage < 0 ? Trend.Oscillating
        : double.IsNaN(Order) ? Trend.Diverging
        : Trend.Monotone;

    public double Order => OrderOfChanges(Coarse.Spacing, Medium.Spacing, Fine.Spacing, Shrinkage);

    /// <summary>Richardson's estimate of the value at spacing 0.</summary>
    public double Extrapolated => Extrapolate(Medium, Fine, Order);

    /// <summary>
    /// The grid convergence index: a band round the fine value, as a share of it, that should hold the exact one.
    /// </summary>
    public double Index => IndexOf(Medium, Fine);

    public double CoarseIndex => IndexOf(Coarse, Medium);

    /// <summary>Near 1 in the asymptotic range, where one power of the spacing makes the error.</summary>
    public double AsymptoticRatio => CoarseIndex / (Math.Pow(Medium.Spacing / Fine.Spacing, Order) * Index);

    /// <summary>
    /// Whether the order is one that the schemes here can have. Another tells of errors that cancel, or of noise.
    /// </summary>
    public bool HasPlausibleOrder => Order is > 0.75 and < 2.75;

    /// <summary>The highest value less the lowest: all that an oscillation tells of the error.</summary>
    public double Span =>
        Math.Max(Math.Max(Coarse.Value, Medium.Value), Fine.Value) - Math.Min(Math.Min(Coarse.Value, Medium.Value), Fine.Value);

    private double Shrinkage => (Coarse.Value - Medium.Value) / (Medium.Value - Fine.Value);

    /// <summary>Of the three finest.</summary>
    public static Convergence Of(IEnumerable<Resolution> resolutions) =>
        resolutions.OrderByDescending(resolution => resolution.Spacing).ToArray() is [.., var coarse, var medium, var fine]
            ? new Convergence(coarse, medium, fine)
            : throw new ArgumentException("A convergence study needs three resolutions.", nameof(resolutions));

    public static double Extrapolate(Resolution coarse, Resolution fine, double order) =>
        fine.Value + (fine.Value - coarse.Value) / (Math.Pow(coarse.Spacing / fine.Spacing, order) - 1);

    /// <summary>The order from two errors against an exact solution.</summary>
    public static double OrderOfErrors(Resolution coarse, Resolution fine) =>
        Math.Log(coarse.Value / fine.Value) / Math.Log(coarse.Spacing / fine.Spacing);

    /// <summary>
    /// The order at which the first change between three spacings is so many times the second; the ratios may differ.
    /// </summary>
    public static double OrderOfChanges(double coarse, double medium, double fine, double shrinkage)
    {
        double low = LowestOrder, high = HighestOrder;
        if (!(shrinkage > Expected(low) && shrinkage < Expected(high)))
            return double.NaN;
        while (high - low > 1e-12)
        {
            double middle = (low + high) / 2;
            (low, high) = Expected(middle) < shrinkage ? (middle, high) : (low, middle);
        }

        return low;

        double Expected(double order) => (Math.Pow(coarse / medium, order) - 1) / (1 - Math.Pow(fine / medium, order));
    }

    private double IndexOf(Resolution coarse, Resolution fine) =>
        SafetyFactor * Math.Abs((Extrapolate(coarse, fine, Order) - fine.Value) / fine.Value);
}
