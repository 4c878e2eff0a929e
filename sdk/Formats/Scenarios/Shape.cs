namespace LabCourse.Formats;

/// <summary>A closed region of the plane. Its edge belongs to it, so that mirrored shapes cover mirrored cells.</summary>
/// <param name="Low">The lower left corner of a box round it.</param>
/// <param name="High">The upper right corner.</param>
/// <param name="Contains">Whether a point of that box is inside.</param>
internal sealed record Shape((double X, double Y) Low, (double X, double Y) High, Func<double, double, bool> Contains)
{
    /// <summary>Within this share of a cell, a centre is on the edge, whichever way its coordinates were rounded.</summary>
    public const double Slack = 1e-7;

    /// <summary>The cells along one axis whose centres lie in an interval; first > last if there are none.</summary>
    public static (int First, int Last) CellsBetween(double from, double to, double origin, double spacing, int count) => (
        (int)Math.Clamp(Math.Ceiling((from - origin) / spacing + 0.5 - Slack), 1, count + 1),
        (int)Math.Clamp(Math.Floor((to - origin) / spacing + 0.5 + Slack), 0, count));

    public static Shape Rectangle((double X, double Y) corner, (double X, double Y) opposite) =>
        Around([corner, opposite], (_, _) => true);

    public static Shape Circle((double X, double Y) centre, double radius, double slack) => new(
        (centre.X - radius, centre.Y - radius),
        (centre.X + radius, centre.Y + radius),
        (x, y) => double.Hypot(x - centre.X, y - centre.Y) <= radius + slack);

    /// <summary>A point is inside where a ray from it crosses the outline an odd number of times.</summary>
    public static Shape Polygon((double X, double Y)[] points, double slack) => Around(points, (x, y) =>
    {
        bool inside = false;
        var a = points[^1];
        foreach (var b in points)
        {
            if (Touches(a, b, x, y, slack))
                return true;
            if (a.Y > y != b.Y > y && x < a.X + (y - a.Y) / (b.Y - a.Y) * (b.X - a.X))
                inside = !inside;
            a = b;
        }

        return inside;
    });

    private static Shape Around((double X, double Y)[] points, Func<double, double, bool> contains) => new(
        (points.Min(point => point.X), points.Min(point => point.Y)),
        (points.Max(point => point.X), points.Max(point => point.Y)),
        contains);

    private static bool Touches((double X, double Y) a, (double X, double Y) b, double x, double y, double slack)
    {
        double ex = b.X - a.X, ey = b.Y - a.Y;
        double along = a == b ? 0 : Math.Clamp(((x - a.X) * ex + (y - a.Y) * ey) / (ex * ex + ey * ey), 0, 1);
        double dx = a.X + along * ex - x, dy = a.Y + along * ey - y;
        return dx * dx + dy * dy <= slack * slack;
    }
}
