namespace LabCourse;

/// <summary>A point or a vector in the plane.</summary>
internal readonly record struct Vec2(double X, double Y)
{
    internal double Length => Math.Sqrt(Dot(this));

    internal Vec2 Unit => this / Length;

    /// <summary>Turned anticlockwise by a right angle.</summary>
    internal Vec2 Left => new(-Y, X);

    public static implicit operator Vec2((double X, double Y) pair) => new(pair.X, pair.Y);

    public static Vec2 operator +(Vec2 a, Vec2 b) => new(a.X + b.X, a.Y + b.Y);

    public static Vec2 operator -(Vec2 a, Vec2 b) => new(a.X - b.X, a.Y - b.Y);

    public static Vec2 operator -(Vec2 a) => new(-a.X, -a.Y);

    public static Vec2 operator *(double factor, Vec2 a) => new(factor * a.X, factor * a.Y);

    public static Vec2 operator /(Vec2 a, double divisor) => new(a.X / divisor, a.Y / divisor);

    public static Vec2 Between(Vec2 from, Vec2 to, double share) => from + share * (to - from);

    public double Dot(Vec2 other) => X * other.X + Y * other.Y;

    public double Cross(Vec2 other) => X * other.Y - Y * other.X;

    /// <summary>The component that these faces carry.</summary>
    public double On(Location faces) => faces == Location.EastFace ? X : Y;

    /// <summary>Turned anticlockwise about the origin.</summary>
    public Vec2 Turned(double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return cos * this + sin * Left;
    }
}
