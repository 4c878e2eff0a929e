namespace LabCourse.Formats;

/// <summary>
/// The NACA sections of four and five digits (Abbott and von Doenhoff, 1959), with a chord from (0, 0) to (1, 0).
/// </summary>
internal static class NacaSection
{
    private const int PointsPerSide = 400;

    // Where the cubic of a five-digit camber line ends, and its factor at a lift coefficient of 0.3, by the second digit.
    private static readonly (double End, double Factor)[] Cubics =
        [(0.0580, 361.4), (0.1260, 51.64), (0.2025, 15.957), (0.2900, 6.643), (0.3910, 3.230)];

    private delegate (double Height, double Slope) CamberLine(double x);

    /// <summary>From the tail over the upper side to the nose, and back.</summary>
    public static Vec2[] Outline(TomlValue name)
    {
        string text = name.Content as string ?? "";
        int[] digits = [.. text.Select(letter => letter - '0')];
        var camber = !text.All(char.IsAsciiDigit) ? null : digits switch
        {
            [0, _, _, _] => _ => (0, 0),
            [var height, > 0 and var place, _, _] => Parabolas(height / 100.0, place / 10.0),
            [var lift, >= 1 and <= 5 and var place, 0, _, _] => CubicAndLine(Cubics[place - 1], lift / 2.0),
            _ => null,
        };
        if (camber is null || digits is [.., 0, 0])
            throw name.MustBe(
                "the digits of a NACA section, in quotes",
                "Write it like \"0012\", \"2412\" or \"23012\". Any other section can be an \"airfoil\" with a file.");

        double thickness = (10 * digits[^2] + digits[^1]) / 100.0;
        return [.. Enumerable.Range(-PointsPerSide, 2 * PointsPerSide + 1).Select(n =>
        {
            // Cosine spacing crowds the points at the nose and the tail.
            double x = (1 - double.CosPi((double)n / PointsPerSide)) / 2;
            var (height, slope) = camber(x);
            return new Vec2(x, height) - Math.Sign(n) * HalfThickness(x, thickness) * new Vec2(1, slope).Unit.Left;
        })];
    }

    private static double HalfThickness(double x, double thickness) =>
        5 * thickness * (0.2969 * Math.Sqrt(x) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1015 * x))));

    private static CamberLine Parabolas(double height, double place) => x =>
    {
        double width = x < place ? place : 1 - place, offset = (x - place) / width;
        return (height * (1 - offset * offset), -2 * height * offset / width);
    };

    private static CamberLine CubicAndLine((double End, double Factor) cubic, double scale) => x =>
    {
        double m = cubic.End, k = scale * cubic.Factor / 6, ahead = Math.Min(x - m, 0);
        return (k * (ahead * ahead * ahead + m * m * m * (1 - x)), k * (3 * ahead * ahead - m * m * m));
    };
}
