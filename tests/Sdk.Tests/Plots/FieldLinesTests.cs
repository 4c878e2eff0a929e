using LabCourse.Plots;

namespace LabCourse.Tests;

public class FieldLinesTests
{
    private static bool Block(double x, double y) => x is > 0.2 and < 0.5 && y > 0;

    [Fact]
    public void A_rotation_has_a_vorticity_of_2_up_to_walls_and_obstacles() =>
        Sampled.Rotation(Block).Vorticity().Known
            .Should().HaveCount(320 - 24).And.AllSatisfy(value => value.Should().BeApproximately(2, 1e-12));

    [Fact]
    public void The_streamlines_of_a_rotation_are_closed_anticlockwise_circles()
    {
        var inner =
            Streamlines.Trace(Sampled.Rotation(), spacing: 0.1).Where(line => Radius(line[0]) is > 0.05 and < 0.45).ToList();

        inner.Should().HaveCountGreaterThanOrEqualTo(3);
        foreach (var line in inner)
        {
            line[^1].Should().Be(line[0]);
            line.Should().AllSatisfy(point => Radius(point).Should().BeApproximately(Radius(line[0]), 1e-3));
            (line[0].X * line[1].Y - line[0].Y * line[1].X).Should().BePositive();
        }
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(1e-300)]
    public void Streamlines_do_not_depend_on_the_unit_of_length(double unit)
    {
        var u = new Raster("u", new Grid(2, 1, unit, unit), [1, 1], [false, false]);

        Streamlines.Trace(new VectorRaster(u, u with { Values = [0, 0] }), 0.21 * unit).Count().Should().BeInRange(3, 5);
    }

    [Fact]
    public void No_streamline_or_arrow_starts_in_a_solid_or_a_fluid_at_rest()
    {
        var still = new VectorRaster(Sampled.Field((_, _) => 0), Sampled.Field((_, _) => 0));

        Streamlines.Trace(Sampled.Rotation(Block), 0.1).SelectMany(line => line)
            .Should().NotBeEmpty().And.NotContain(p => Block(p.X, p.Y));
        Streamlines.Trace(still, 0.1).Should().BeEmpty();
        Arrows.Lines(still, 0.1).Should().BeEmpty();
    }

    [Fact]
    public void An_arrow_points_along_the_flow_and_the_fastest_fills_its_spacing()
    {
        var flow = new VectorRaster(Sampled.Field((_, _) => -3), Sampled.Field((_, _) => 4));

        var shaft = Arrows.Lines(flow, spacing: 0.25).First();

        (shaft[1].X - shaft[0].X).Should().BeApproximately(-0.15, 1e-12);
        (shaft[1].Y - shaft[0].Y).Should().BeApproximately(0.2, 1e-12);
    }

    [Fact]
    public void A_contour_lies_on_its_level_and_survives_a_NaN()
    {
        var field = Sampled.Field((x, y) => x < -0.9 ? double.NaN : x + 2 * y);

        var points = Contours.Segments(field, [0.31]).SelectMany(segment => segment).ToList();

        points.Should().AllSatisfy(point => (point.X + 2 * point.Y).Should().BeApproximately(0.31, 1e-12));
        points.Min(point => point.X).Should().BeLessThan(-0.6);
        points.Max(point => point.X).Should().BeApproximately(0.95, 1e-12);
    }

    private static double Radius(ScottPlot.Coordinates point) => double.Hypot(point.X, point.Y);
}
