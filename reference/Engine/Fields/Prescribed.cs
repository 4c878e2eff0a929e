namespace LabCourse.Engine;

/// <summary>
/// The values that formulas give to a list of boundary faces. They are evaluated again only if time matters to them.
/// </summary>
internal sealed class Prescribed(int count, Func<int, double, double> evaluate, bool dependsOnTime)
{
    private readonly double[] values = new double[count];
    private double? evaluatedAt;
    private double fastest;

    public double[] At(double time)
    {
        if (evaluatedAt is null || (dependsOnTime && evaluatedAt != time))
            Evaluate(time);
        return values;
    }

    public double LargestMagnitude(double time)
    {
        At(time);
        return fastest;
    }

    private void Evaluate(double time)
    {
        (evaluatedAt, fastest) = (time, 0);
        for (int n = 0; n < values.Length; n++)
            fastest = Math.Max(fastest, Math.Abs(values[n] = evaluate(n, time)));
    }
}
