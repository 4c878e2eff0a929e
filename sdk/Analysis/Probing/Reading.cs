namespace LabCourse.Analysis;

/// <summary>What a probe gives: a number, a curve or a field.</summary>
internal sealed record Reading(double? Number = null, Series? Curve = null, SampledField? Field = null)
{
    public static implicit operator Reading(double number) => new(Number: number);

    public static implicit operator Reading(Series curve) => new(Curve: curve);

    public static implicit operator Reading(SampledField field) => new(Field: field);

    public bool Covers(double x, double y) => Field?.Contains(x, y) ?? Curve?.Covers(x) ?? true;

    /// <summary>The value at a place, which a number doesn't need, and of which a curve needs x alone.</summary>
    /// <param name="x">Along x, or along the curve.</param>
    /// <param name="y">Along y.</param>
    /// <param name="name">What messages call the quantity.</param>
    public double At(double? x, double? y, string name) => (this, x, y) switch
    {
        ({ Number: { } number }, _, _) => number,
        ({ Curve: { } curve }, { } along, _) => curve.Covers(along)
            ? curve.At(along)
            : throw new InputException(name, Invariant($"The curve doesn't reach {along:G6}."), "Choose a place on it."),
        ({ Field: { } field }, { } atX, { } atY) => field.Contains(atX, atY)
            ? field.At(atX, atY)
            : throw new InputException(name, Invariant($"({atX:G6}, {atY:G6}) is outside the fluid."), "Choose a point in it."),
        _ => throw new InputException(
            name, "This quantity differs from place to place.", Field is null ? "Give x." : "Give x and y."),
    };

    public IEnumerable<PointValue> All() =>
        Field?.All() ?? Curve?.Points().Select(point => new PointValue(point.X, 0, point.Y))
        ?? [new PointValue(0, 0, Number ?? double.NaN)];
}
