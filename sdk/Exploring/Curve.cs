using LabCourse.Analysis;

namespace LabCourse.Exploring;

/// <summary>Values over a rising x: a history, a profile, or the outcome of a sweep. What it doesn't have is NaN.</summary>
public sealed class Curve : IDrawable
{
    private readonly Series series;
    private readonly string axis;

    private Curve(Series series, string axis, string name, bool isReference) =>
        (this.series, this.axis, Name, IsReference) = (series, axis, name, isReference);

    /// <summary>What a legend calls it.</summary>
    public string Name { get; }

    /// <summary>In the order of x.</summary>
    public IReadOnlyList<(double X, double Y)> Points => series.Points();

    /// <summary>The smallest y.</summary>
    public double Min => series.Min();

    /// <summary>The largest y.</summary>
    public double Max => series.Max();

    /// <summary>The mean of y; over whole periods, if it oscillates.</summary>
    public double Mean => series.Mean();

    /// <summary>Half the range of y.</summary>
    public double Amplitude => series.Amplitude();

    /// <summary>Oscillations for each unit of x.</summary>
    public double Frequency => series.Frequency();

    /// <summary>σ of the best fit |y| = a exp(σ x).</summary>
    public double GrowthRate => series.GrowthRate();

    /// <summary>p of the best fit |y| = a x^p: the slope on logarithmic axes.</summary>
    public double Exponent => (series with { X = Array.ConvertAll(series.X, Math.Log) }).GrowthRate();

    /// <summary>Each x at which y changes its sign. Merely touching 0, as at a wall, is no change.</summary>
    public IReadOnlyList<double> Zeros =>
    [
        .. Series.Of(Points.Where(point => point.Y != 0)).Below(0)
            .SelectMany(stretch => new[] { stretch.From, stretch.To }).Where(double.IsFinite),
    ];

    internal bool IsReference { get; }

    /// <summary>A point for each item: <c>Curve.Of(runs, run => run.Ra, run => run.Nu)</c>.</summary>
    public static Curve Of<T>(IEnumerable<T> items, Func<T, double> x, Func<T, double> y) =>
        new(Series.Of(items.Select(item => (x(item), y(item)))), "", "", isReference: false);

    /// <summary>Published or exact values, which are drawn as rings.</summary>
    public static Curve Reference(string name, params (double X, double Y)[] points) =>
        new(Series.Of(points), "", name, isReference: true);

    /// <summary>With a name for the legend.</summary>
    public Curve Named(string name) => new(series, axis, name, IsReference);

    /// <summary>The part from one x to another.</summary>
    public Curve Between(double from, double to) => new(series.Between(from, to), axis, Name, IsReference);

    /// <summary>Interpolated linearly.</summary>
    public double At(double x) => series.At(x);

    /// <summary>On its own. <see cref="Picture.Chart"/> draws several.</summary>
    public Picture Plot() => Picture.Chart(axis, Name, [Named("")]);

    /// <summary>The name and the range.</summary>
    public override string ToString() => Invariant($"{Name} from {Min:G4} to {Max:G4}, in {series.X.Length} points").TrimStart();

    internal Curve Along(string name) => new(series, name, Name, IsReference);
}
