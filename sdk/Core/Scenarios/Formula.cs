using System.Globalization;

namespace LabCourse;

/// <summary>A value that may depend on x, y and t. Safe to evaluate on several threads.</summary>
internal sealed class Formula
{
    private readonly Func<double, double, double, double>? evaluate;
    private readonly double constant;

    public Formula(string text, Func<double, double, double, double> evaluate, bool dependsOnTime)
    {
        Text = text;
        DependsOnTime = dependsOnTime;
        this.evaluate = evaluate;
    }

    private Formula(double constant)
    {
        Text = constant.ToString("R", CultureInfo.InvariantCulture);
        this.constant = constant;
    }

    public static Formula Zero { get; } = new(0);

    /// <summary>As a scenario file would write it.</summary>
    public string Text { get; }

    public bool DependsOnTime { get; }

    /// <summary>The value, if it is the same everywhere and always.</summary>
    public double? Constant => evaluate is null ? constant : null;

    public bool IsZero => Constant == 0;

    public static implicit operator Formula(double value) => new(value);

    public double At(double x, double y, double t) => evaluate is null ? constant : evaluate(x, y, t);

    public override string ToString() => Text;
}
