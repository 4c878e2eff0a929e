using System.Text;
using LabCourse.Formats;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace LabCourse.Tests;

public sealed class PictureTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("P2\n3 2\n1\n0 1 10\n3 4 35\n")]
    [InlineData("P2 # a\r\n# b\r\n3 2 # c\r\n255 0 1 10#d\r\n3\t4 35\r\n# 0 is fluid")]
    [InlineData("P5\n3 2\n4\n0 1 10\n3 4 35\n")]
    [InlineData("P5\n# raw\n3 2\n255\n\0\u0001\n\u0003\u0004#")]
    [InlineData("P5\r\n3 2\r\n255\r\n\0\u0001\n\u0003\u0004#\r\n")]
    [InlineData("P5 3 2 999 \0\0\0\u0001\0\n\0\u0003\0\u0004\0#")]
    public void Ids_count_as_they_stand(string content) =>
        Load(content).Should().BeEquivalentTo(
            new { Width = 3, Height = 2, Pixels = new[] { 0, 1, 10, 3, 4, 35 } }, same => same.WithStrictOrdering());

    [Theory]
    [InlineData("P1\n3 2\n011\n100")]
    [InlineData("P1\n3 2\n1\n0 1 1\n1 0 0\n")]
    public void A_bitmap_may_lack_blanks_or_have_a_maxval(string content) =>
        Load(content).Pixels.Should().Equal(0, 1, 1, 1, 0, 0);

    [Theory]
    [InlineData("P2\n3 2\n1\n0 1 1\n0 1", "6 pixels, but it has 5")]
    [InlineData("P2\n2 2\n1\n0 1 1\n0 1 1", "4 pixels, but it has 6")]
    [InlineData("P5\n3 2\n255\n\0\0", "6 pixels, but it has 2")]
    [InlineData("P2\n3 1\n1\n0 -1 1", "a.pgm:4: '-1'")]
    [InlineData("P2\n3", "within its header")]
    [InlineData("0 0 0", "neither a PGM")]
    public void A_damaged_image_is_refused(string content, string hint) => Refusal.Of(() => Load(content)).Should().Contain(hint);

    [Fact]
    public void A_drawing_is_read_by_colour_with_its_top_row_first()
    {
        var geometry = LoadDrawing(Drawing(Color.Red)).Geometry;

        geometry.TypeAt(3, 3).Kind.Should().Be(CellKind.FreeSlip);
        geometry.FluidCells().Values.Count(fluid => fluid).Should().Be(11);
    }

    [Fact]
    public void A_colour_that_is_no_blend_is_named_with_its_position() =>
        Refusal.Of(() => LoadDrawing(Drawing(new Rgba32(0, 0, 255)))).Should().Contain("#0000ff (in column 3 of row 1)");

    [Theory]
    [InlineData(100, true)]
    [InlineData(160, false)]
    public void A_blend_counts_as_the_nearer_of_its_colours(byte opacity, bool isFluid) =>
        LoadDrawing(Drawing(new Rgba32(255, 0, 0, opacity))).Geometry.FluidCells()[3, 3].Should().Be(isFluid);

    [Fact]
    public void A_hairline_still_parts_the_fluid_on_a_grid_coarser_than_its_drawing()
    {
        using var image = new Image<Rgba32>(97, 53);
        for (int row = 0; row < image.Height; row++)
            image[20 + row, row] = image[21 + row, row] = new Rgba32(255, 0, 0);
        using var bytes = new MemoryStream();
        image.SaveAsPng(bytes);

        var scenario = LoadDrawing(bytes.ToArray(), "domain.cells=[14, 9]");

        new FluidRegions(scenario.Geometry, new Boundaries(scenario.Grid, scenario.Geometry)).Count.Should().Be(2);
    }

    [Fact]
    public void A_cut_drawing_is_refused() =>
        Refusal.Of(() => LoadDrawing(Drawing(Color.Red)[..^20])).Should().Contain("cut short");

    internal static byte[] Drawing(Rgba32 dot)
    {
        using var image = new Image<Rgba32>(4, 3) { [2, 0] = dot };
        using var bytes = new MemoryStream();
        image.SaveAsPng(bytes);
        return bytes.ToArray();
    }

    private Picture Load(string content) => Picture.Load(folder.Write("a.pgm", Encoding.Latin1.GetBytes(content)));

    private Scenario LoadDrawing(byte[] png, params string[] changes)
    {
        folder.Write("a.png", png);
        return ScenarioFile.Load(folder.Write("a.toml", """
            format = 1
            domain.size = [4, 3]
            fluid.viscosity = 1
            time.end = 1
            geometry = { image = "a.png", ring = false, legend = { "#FFFFFF" = "fluid", "#ff0000" = "free-slip" } }
            """), changes);
    }
}
