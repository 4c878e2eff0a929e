using System.Text;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>The limits of docs/limits.md: no small file can take much memory, much time or the whole stack.</summary>
public class LimitTests : ScenarioFolder
{
    private const int Endless = 100_000;
    private const string Legacy = "# vtk DataFile Version 3.0\ntitle\n";
    private const string Large = "DATASET STRUCTURED_POINTS\nDIMENSIONS 5001 2001 1\n";

    [Theory]
    [InlineData("a.pgm", "P2 2000000000 2000000000 1 0", "*2000000000 × 2000000000*")]
    [InlineData("a.pgm", "P1 8000 8000 0", "*but it has 1.*")]
    [InlineData("a.pgm", "P2 8000 8000 1 0", "*but it has 1.*")]
    [InlineData("a.pgm", "P5 8000 8000 255 0", "*but it has 1.*")]
    [InlineData("a.toml", "format = 1\ntime.end = 1\ndomain = { size = [1, 1], cells = [90000, 90000] }", "*GB of memory*")]
    [InlineData("a.vtk", Legacy + "ASCII\nDATASET STRUCTURED_GRID\nDIMENSIONS 900000 900000 1", "*more than*numbers*")]
    [InlineData("a.vtk", Legacy + "ASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 1000000 9 1", "*no field*")]
    [InlineData("a.vtk", Legacy + "ASCII\n" + Large + "CELL_DATA 10000000\nSCALARS p float\n1 2", "*ends before 'p'*")]
    [InlineData("a.vtk", Legacy + "BINARY\n" + Large + "CELL_DATA 10000000\nSCALARS p double\n12", "*ends before 'p'*")]
    [InlineData("a.vtk", Legacy + "ASCII\n" + Large + "FIELD f 2000000000\nx 1 20000000 int\n1", "*ends before 'x'*")]
    public void A_header_that_claims_a_huge_size_costs_no_memory(string name, string text, string message) =>
        ShouldBeRefusedCheaply(Folder.Write(name, text), message);

    [Theory]
    [InlineData("", "ascii", new int[0], "*needs 10000000*")]
    [InlineData("", "binary", new[] { 80_000_000, 0 }, "*ends before 'p'*")]
    [InlineData("vtkZLibDataCompressor", "binary", new[] { 1, 80_000_000, 0, 4, 0 }, "*ends before 'p'*")]
    [InlineData("vtkLZ4DataCompressor", "binary", new[] { 80_000_000, 1, 0, 4, 0 }, "*ends before 'p'*")]
    public void So_does_one_in_an_XML_file(string compressor, string format, int[] header, string message)
    {
        string data = Convert.ToBase64String([.. header.SelectMany(BitConverter.GetBytes)]);
        string array = $"<DataArray type='Float64' Name='p' format='{format}'>{data}</DataArray>";

        ShouldBeRefusedCheaply(Folder.Write("a.vti", Image(Piece("0 5000 0 2000", array), compressor)), message);
    }

    [Fact]
    public void So_does_one_in_a_PNG()
    {
        byte[] png = PictureTests.Drawing(default);

        // 8000 × 8000 pixels of 8-bit RGBA, and that header's checksum.
        Convert.FromHexString("00001F4000001F40080600000006F1ADF4").CopyTo(png, 16);

        ShouldBeRefusedCheaply(Folder.Write("a.png", png), "*cut short*");
    }

    [Fact]
    public void So_do_two_thin_pieces_that_span_a_huge_domain()
    {
        string array = $"<DataArray type='Int8' Name='p' format='ascii'>{Repeat("0 ", 2000)}</DataArray>";

        ShouldBeRefusedCheaply(
            Folder.Write("a.vti", Image(Piece("0 2000 0 1", array) + Piece("0 1 1 2001", array))), "*gap at x = 1, y = 1.*");
    }

    [Fact]
    public void A_file_over_its_limit_is_not_read() =>
        ShouldBeRefusedCheaply(Folder.Write("a.toml", new byte[(16 << 20) + 1]), "*limit of 16 MB*");

    [Theory]
    [InlineData("'1'")]
    [InlineData("SYSTEM 'value.txt'")]
    public void XML_entities_are_off(string entity)
    {
        Folder.Write("value.txt", "1");
        string doctype = $"<!DOCTYPE a [<!ENTITY one {entity}>]>";
        string image = Image(Piece("0 1 0 1", "<DataArray type='Int8' Name='p' format='ascii'>&one;</DataArray>"));
        string index = "<VTKFile type='Collection'><Collection>&one;</Collection></VTKFile>";

        RefusalOf("a.vti", doctype + image).Should().Contain("DOCTYPE");
        RefusalOf("a.pvd", doctype + index).Should().Contain("DOCTYPE");
        RefusalOf("a.xml", doctype + Configurations.Text(settings: Configurations.Measure + "&one;")).Should().Contain("DOCTYPE");
    }

    [Theory]
    [InlineData("a.vti", "", "<a>", "*deeper*")]
    [InlineData("a.pvd", "", "<a>", "*deeper*")]
    [InlineData("a.xml", "", "<a>", "*nested too deeply*")]
    [InlineData("a.series", "", "[", "*no list of files*")]
    [InlineData("a.ipynb", "", "{\"a\":", "*damaged*")]
    [InlineData("a.toml", "a = ", "[", "*nested too deeply*")]
    [InlineData("a.toml", "a = ", "{a=", "*nested too deeply*")]
    [InlineData("a.toml", "a = ", "[{a=", "*nested too deeply*")]
    [InlineData("a.txt", "", "(", "*nested too deeply*")]
    [InlineData("a.txt", "", "sin(", "*nested too deeply*")]
    [InlineData("a.txt", "", "-", "*too long*")]
    public void Endless_nesting_is_refused(string name, string start, string opening, string message) =>
        RefusalOf(name, start + Repeat(opening, Endless)).Should().Match(message);

    [Theory]
    [InlineData("", "a = 1")]
    [InlineData("[", "a]")]
    [InlineData("a = { ", "a = 1 }")]
    public void So_is_a_key_of_endless_parts(string before, string after) =>
        RefusalOf("a.toml", before + Repeat("a.", Endless) + after).Should().Contain("too many parts");

    [Fact]
    public void So_is_a_tag_of_endless_attributes() =>
        RefusalOf("a.vti", $"<VTKFile {string.Concat(Enumerable.Range(0, Endless).Select(n => Invariant($"a{n}='' ")))}/>")
            .Should().Contain("attributes");

    [Theory]
    [InlineData("x+", "", 999, 500)]
    [InlineData("-", "", 1998, 0.5)]
    [InlineData("1^", "", 999, 1)]
    [InlineData("1^-", "", 666, 1)]
    [InlineData("0<=", "", 999, 1)]
    [InlineData("abs(", ")", 40, 0.5)]
    [InlineData("(0 < ", " < 2)", 40, 1)]
    [InlineData("if(x, ", ", 7)", 40, 0.5)]
    public void A_formula_at_the_limits_is_worked_out(string before, string after, int times, double expected)
    {
        double value = double.NaN;

        Reading.Of(() => value = FormulaParser.Parse($"{Repeat(before, times)}x{Repeat(after, times)}", "here").At(0.5, 0, 0))
            .Error.Should().BeNull();

        value.Should().Be(expected);
    }

    [Theory]
    [InlineData("(", "x +", ")")]
    [InlineData("max(1, ", "x *", ")")]
    [InlineData("-(x^", "", ")")]
    public void A_slip_deep_in_a_formula_is_found(string before, string slip, string after) =>
        RefusalOf("a.txt", Repeat(before, 40) + slip + Repeat(after, 40)).Should().Contain("incomplete");

    [Fact]
    public void A_message_cannot_steer_the_terminal() =>
        RefusalOf("a.toml", Box + "geometry.image = \"\\u001b[2J.pgm\"").Should().Contain("[2J.pgm").And.NotContain("\e");

    private static string Repeat(string text, int times) => new StringBuilder().Insert(0, text, times).ToString();

    private static string Piece(string extent, string array) =>
        $"<Piece Extent='{extent} 0 0'><CellData>{array}</CellData></Piece>";

    private static string Image(string pieces, string compressor = "") =>
        $"<VTKFile type='ImageData' compressor='{compressor}'><ImageData>{pieces}</ImageData></VTKFile>";

    private static Reading Read(string path) => Reading.Of(() => _ = Path.GetExtension(path) switch
    {
        ".pgm" or ".png" => Picture.Load(path),
        ".toml" => ScenarioFile.Load(path),
        ".xml" => Configurations.Scheme(TextFile.Read(path)),
        ".ipynb" => NotebookFile.Read(path),
        ".txt" => FormulaParser.Parse(TextFile.Read(path), path),
        _ => (object)VtkResult.ReadFinal(path),
    });

    private static void ShouldBeRefusedCheaply(string path, string message)
    {
        var reading = Read(path);

        reading.Error.Should().BeOfType<InputException>().Which.Message.Should().Match(message);
        reading.Bytes.Should().BeLessThan(2 << 20);
    }

    private string RefusalOf(string name, string text) =>
        Read(Folder.Write(name, text)).Error.Should().BeOfType<InputException>().Which.Message;
}
