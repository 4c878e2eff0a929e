using LabCourse.Analysis;
using LabCourse.Formats;
using LabCourse.Plots;
using SkiaSharp;

namespace LabCourse.Tests;

public class ComparisonPictureTests
{
    private static readonly GridData Expected = Heat((x, y) => x + y);

    [Fact]
    public void A_wrong_half_shows_in_the_actual_panel_and_in_the_difference()
    {
        byte[] png = Png(Heat((x, y) => x + y + (x > 0 ? 0.5 : 0)))!;

        // The domain is wide, so the three panels are stacked.
        using var bitmap = SKBitmap.Decode(png);
        SKColor At(int panel, int x) => bitmap.GetPixel(x, panel * bitmap.Height / 3 + 100);
        const int Left = 120, Right = 270;
        At(1, Left).Should().Be(At(0, Left));
        At(1, Right).Should().NotBe(At(0, Right));
        At(2, Right).Green.Should().BeLessThan(60);
        At(2, Left).Green.Should().BeGreaterThan(200);
        png.Length.Should().BeLessThan(40_000);
    }

    [Fact]
    public void A_diverged_result_shows_where_it_is_not_a_number()
    {
        using var bitmap = SKBitmap.Decode(Png(Heat((x, y) => x > 0 ? double.NaN : x + y)));

        bitmap.Pixels.Count(pixel => pixel == Theme.NotANumber.ToSKColor()).Should().BeGreaterThan(bitmap.Pixels.Length / 10);
    }

    [Fact]
    public void There_is_no_picture_where_no_field_could_be_compared() =>
        Png(Sampled.Result(new DataArray("dye", Sampled.InCells((x, _) => x)))).Should().BeNull();

    private static GridData Heat(Func<double, double, double> value) =>
        Sampled.Result(new DataArray("temperature", Sampled.InCells(value)));

    private static byte[]? Png(GridData actual) =>
        ComparisonPicture.Png(Comparer.Compare(actual, Expected, new ComparisonOptions()));
}
