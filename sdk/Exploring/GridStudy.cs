using LabCourse.Analysis;

namespace LabCourse.Exploring;

/// <summary>
/// What three grids tell of a quantity's exact value, after Roache. Unless it converges monotonically, all is NaN.
/// </summary>
public sealed class GridStudy
{
    private readonly Convergence convergence;

    /// <summary>From the quantity over the cell size. The three smallest sizes count.</summary>
    public GridStudy(Curve valueBySpacing) =>
        convergence = valueBySpacing.Points is { Count: >= 3 } points
            ? Convergence.Of(points.Select(point => new Resolution(point.X, point.Y)))
            : throw new LabException("A grid study needs the values of three grids.");

    /// <summary>The observed order.</summary>
    public double Order => convergence.Order;

    /// <summary>The value on the finest grid.</summary>
    public double Finest => convergence.Fine.Value;

    /// <summary>Richardson's estimate of the exact value.</summary>
    public double Extrapolated => convergence.Extrapolated;

    /// <summary>
    /// The grid convergence index: a band round the finest value, as a share of it, that should hold the exact one.
    /// </summary>
    public double ConvergenceIndex => convergence.Index;

    /// <summary>The order, the estimate and the index, or why there are none.</summary>
    public override string ToString() => convergence.Trend == Trend.Monotone
        ? Invariant($"order {Order:F2}, extrapolated {Extrapolated:G6}, convergence index {100 * ConvergenceIndex:G3}%")
        : $"no order: the values are {convergence.Trend.ToString().ToLowerInvariant()}";
}
