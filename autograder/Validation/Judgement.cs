using LabCourse.Analysis;

namespace LabCourse.Validation;

/// <summary>Holds values to their tolerance.</summary>
internal static class Judgement
{
    public static double In(this Deviation deviation, Norm norm) =>
        norm switch { Norm.Max => deviation.Max, Norm.Mean => deviation.Mean, _ => deviation.L2 };

    /// <param name="quantity">What is asked.</param>
    /// <param name="points">At least one.</param>
    /// <param name="halfSpan">How far from a reference a value is still right.</param>
    public static QuantityResult Of(CaseQuantity quantity, IReadOnlyList<Compared> points, double halfSpan)
    {
        var (amount, isRelative) = quantity.Tolerance;
        var (absolute, relative) = (Deviation.Of(points.Select(Miss)), Deviation.Of(points.Select(Share)));
        double size = (isRelative ? relative : absolute).In(quantity.Norm);
        var result = new QuantityResult(quantity, size <= amount ? CaseOutcome.Passed : CaseOutcome.Failed)
        {
            Points = points,
            Absolute = absolute,
            Relative = relative,
            Size = size,
            Message = double.IsNaN(size) ? "The run shows no such value." : "",
        };
        if (points.Count > 1 && quantity.Norm != Norm.Max)
            return result with { Value = size, Reference = 0, Allowed = amount };

        var worst = points.MaxBy(point => (double.IsNaN(Miss(point)), isRelative ? Share(point) : Miss(point)));
        double allowed = halfSpan + amount * (isRelative ? Scale(worst) : 1);
        return result with { Value = worst.Value, Reference = worst.Reference, Allowed = allowed };

        double Nearest(Compared point) => point.Reference + Math.Clamp(point.Value - point.Reference, -halfSpan, halfSpan);
        double Miss(Compared point) => Math.Max(Math.Abs(point.Value - point.Reference) - halfSpan, 0);
        double Scale(Compared point) => quantity.Scale ?? Math.Abs(Nearest(point));
        double Share(Compared point) => Miss(point) == 0 ? 0 : Miss(point) / Scale(point);
    }
}
