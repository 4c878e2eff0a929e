using LabCourse.Formats;
using LabCourse.Plots;
using SkiaSharp;

namespace LabCourse.Tests;

public class FieldPictureTests
{
    private static readonly DataArray Velocity = new("velocity", Sampled.InCells((_, y) => -y), Sampled.InCells((x, _) => x));

    [Fact]
    public void Values_solids_and_NaN_are_drawn_where_they_lie()
    {
        var field = Sampled.Field((x, y) => y < 0 ? x < 0 ? double.NaN : 1 : 2, solid: (x, y) => x > 0 && y > 0);
        var (picture, scale) = (new FieldPicture(field), ColourScale.For(field));

        using var bitmap = SKBitmap.Decode(picture.Png());

        new[] { ColourAt(-0.5, -0.25), ColourAt(0.5, -0.25), ColourAt(-0.5, 0.25), ColourAt(0.02, 0.02) }
            .Should().OnlyHaveUniqueItems()
            .And.Equal(new[] { Theme.NotANumber, scale.Of(1), scale.Of(2), Theme.Solid }.Select(colour => colour.ToSKColor()));

        SKColor ColourAt(double x, double y) => bitmap.GetPixel(picture.PixelOf(x, y).X, picture.PixelOf(x, y).Y);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(30, 1)]
    [InlineData(1, 9)]
    public void A_domain_keeps_its_shape(double width, double height)
    {
        var picture = new FieldPicture(new Raster("block", new Grid(1, 1, width, height), [0], [true]));

        using var bitmap = picture.Bitmap();

        var middle = picture.PixelOf(width / 2, height / 2);
        int across = Enumerable.Range(0, bitmap.Width).Count(x => bitmap.GetPixel(x, middle.Y) == Theme.Solid.ToSKColor());
        int up = Enumerable.Range(0, bitmap.Height).Count(y => bitmap.GetPixel(middle.X, y) == Theme.Solid.ToSKColor());
        ((double)across / up).Should().BeApproximately(width / height, 0.06 * width / height);
    }

    [Theory]
    [InlineData(-1, 3, -3, 3)]
    [InlineData(2, 3, 2, 3)]
    [InlineData(-1e-9, 3, -1e-9, 3)]
    [InlineData(0, 0, 0, 1)]
    [InlineData(100, 100, 99, 101)]
    public void A_scale_is_centred_for_signed_values_and_never_empty(double low, double high, double min, double max)
    {
        var scale = ColourScale.For(Sampled.Field((x, _) => x < 0 ? low : high));

        (scale.Min, scale.Max).Should().Be((min, max));
    }

    [Fact]
    public void A_pressure_peak_in_a_corner_does_not_take_over_the_scale()
    {
        var field = Sampled.Field((x, y) => x > 0.9 && y > 0.45 ? 100 : x);

        ColourScale.For(field with { Name = "pressure" }).Max.Should().BeApproximately(0.95, 1e-12);
        ColourScale.For(field with { Name = "speed" }).Max.Should().Be(100);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.MaxValue)]
    [InlineData(double.Epsilon)]
    public void A_diverged_result_still_has_a_picture(double size)
    {
        double[] values = Sampled.InCells((x, _) => x < 0 ? -size : size);
        var result = Sampled.Result(new DataArray("velocity", values, values));

        foreach (var overlay in new[] { Overlay.Streamlines, Overlay.Arrows, Overlay.Contours })
        {
            var picture = FieldPicture.Of(result, "u", overlay) with { Room = new(150, 80) };
            using var bitmap = SKBitmap.Decode(picture.Png());
            bitmap.Width.Should().Be(picture.Size.Width);
        }
    }

    [Fact]
    public void Text_comes_from_the_embedded_font()
    {
        var picture = new FieldPicture(Sampled.Field((x, _) => x)) { Title = "ψ and ω at t = −1" };

        using var bitmap = picture.Bitmap();

        bitmap.Pixels.Take(bitmap.Width * 28).Count(pixel => pixel.Red < 128).Should().BeGreaterThan(100);
        foreach (bool bold in new[] { false, true })
        {
            var typeface = ScottPlot.Fonts.GetTypeface(ScottPlot.Fonts.Default, bold, italic: false);
            typeface.FamilyName.Should().StartWith("Inter");
            typeface.ContainsGlyphs(picture.Title).Should().BeTrue();
        }
    }

    [Fact]
    public void The_default_is_the_temperature_or_else_the_speed()
    {
        var heat = new DataArray("Temparature", Sampled.InCells((x, _) => x));

        FieldPicture.Of(Sampled.Result(Velocity, heat)).Field.Name.Should().Be("temperature");
        FieldPicture.Of(Sampled.Result(heat with { Name = "pressure" }, Velocity)).Field.Name.Should().Be("speed");
        FieldPicture.Of(Sampled.Result(heat with { Name = "dye" })).Field.Name.Should().Be("dye");
    }

    [Fact]
    public void Values_at_the_points_of_an_uneven_grid_are_drawn_in_its_cells()
    {
        var result = new GridData([0, 1, 4], [0, 2]) { PointArrays = [new DataArray("p", [0, 2, 8, 4, 6, 12])] };

        var field = FieldPicture.Of(result).Field;

        field.Grid.Should().Be(new Grid(4, 1, 1, 2));
        field.Values.Should().Equal(3, 7, 7, 7);
    }

    [Fact]
    public void A_log_plot_draws_a_power_law_straight_and_leaves_out_what_has_no_logarithm()
    {
        var curve = new Curve("", [(0, 1), (1, 1), (10, 100), (1000, 1e6), (5, double.NaN)]);

        using var bitmap = new LinePicture("h", "error", [curve]) { LogX = true, LogY = true }.Bitmap();

        var blue = bitmap.Pixels.Index().Where(pixel => pixel.Item == SKColor.Parse("#0072b2"))
            .Select(pixel => (X: pixel.Index % bitmap.Width, Y: pixel.Index / bitmap.Width)).ToList();
        var (first, last) = (blue.MinBy(pixel => pixel.X), blue.MaxBy(pixel => pixel.X));
        (last.X - first.X).Should().BeGreaterThan(400);
        blue.Max(pixel => Math.Abs(pixel.Y - double.Lerp(first.Y, last.Y, (pixel.X - first.X) / (double)(last.X - first.X))))
            .Should().BeLessThan(6);
    }

    [Fact]
    public void A_line_plot_leaves_out_values_that_are_about_to_overflow()
    {
        static byte[] Png(params (double, double)[] points) => new LinePicture("t", "u", [new Curve("", points)]).Png();

        Png((0, 1), (1, 2), (2, 1e308), (3, -1e308)).Should().Equal(Png((0, 1), (1, 2)));
    }
}
