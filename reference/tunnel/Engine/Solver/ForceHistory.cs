namespace LabCourse.Engine;

/// <summary>A mean over time, and the half-width of its 95% confidence interval.</summary>
internal readonly record struct Estimate(double Mean, double Uncertainty);

/// <summary>The force coefficients over time: drag along x, side force along y and lift along z.</summary>
/// <param name="interval">The time that each sample is the mean of.</param>
internal sealed class ForceHistory(double interval)
{
    private const int Batches = 5;
    private const double StudentT = 2.776; // 95%, for Batches − 1 degrees of freedom

    public List<Vec3> Samples { get; } = [];

    public double Interval => interval;

    public double Time => Samples.Count * interval;

    public bool HasMean => BatchLength > 0;

    /// <summary>When the samples of the means begin. The first half of a run is its start, and is left out.</summary>
    public double MeanFrom => Time - Batches * BatchLength * interval;

    public Estimate Drag => Average(force => force.X);

    public Estimate Side => Average(force => force.Y);

    public Estimate Lift => Average(force => force.Z);

    /// <summary>Whether the force has all but stopped changing, over the last fifth of the mean's time.</summary>
    public bool IsSteady =>
        HasMean && Samples.TakeLast(BatchLength + 1).All(force => (force - Samples[^1]).Length < 0.002 * Samples[^1].Length);

    private int BatchLength => Samples.Count / 2 / Batches;

    // Neighbouring samples are nearly the same, so their scatter says little. That of long batches does, and it shows drift too.
    private Estimate Average(Func<Vec3, double> part)
    {
        double[] means = [.. Samples.TakeLast(Batches * BatchLength).Chunk(BatchLength).Select(batch => batch.Average(part))];
        double mean = means.Average();
        return new Estimate(
            mean, StudentT * Math.Sqrt(means.Sum(batch => (batch - mean) * (batch - mean)) / (Batches - 1) / Batches));
    }
}
