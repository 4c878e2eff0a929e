namespace LabCourse.Analysis;

/// <summary>The sizes of some differences. One NaN among them makes all four NaN, and so does having none.</summary>
/// <param name="Max">The largest.</param>
/// <param name="Min">The smallest.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="L2">Their root mean square.</param>
internal sealed record Deviation(double Max, double Min, double Mean, double L2)
{
    public static Deviation Of(IEnumerable<double> differences)
    {
        double[] sizes = [.. differences.Select(Math.Abs).DefaultIfEmpty(double.NaN)];
        return new(
            sizes.Aggregate(Math.Max), sizes.Aggregate(Math.Min), sizes.Average(), Math.Sqrt(sizes.Average(size => size * size)));
    }
}
