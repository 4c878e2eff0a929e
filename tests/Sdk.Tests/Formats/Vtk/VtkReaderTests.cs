using System.Text;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class VtkReaderTests
{
    // As the classic C solvers write it.
    private const string Classic = """
        # vtk DataFile Version 2.0
        a course solver
        ASCII

        DATASET STRUCTURED_GRID
        DIMENSIONS  3 2 1
        POINTS 6 float
        0 0 0  1 0 0  2 0 0  0 1 0  1 1 0  2 1 0
        POINT_DATA 6
        VECTORS velocity float
        1 0 0  2 0 0  3 0 0  4 0 0  5 0 0  6 0 0
        CELL_DATA 2
        SCALARS pressure float 1
        LOOKUP_TABLE default
        0.5
        7.5
        """;

    private const string Image = """
        <VTKFile type="ImageData"><ImageData Origin="0 0 0" Spacing="1 1 1"><Piece Extent="0 2 0 1 0 0">
        <CellData><DataArray type="Float32" Name="p" format="ascii">1 2</DataArray></CellData></Piece></ImageData></VTKFile>
        """;

    [Theory]
    [InlineData("-nan", double.NaN)]
    [InlineData("-nan(ind)", double.NaN)]
    [InlineData("-1.#IND00", double.NaN)]
    [InlineData("-inf", double.NegativeInfinity)]
    [InlineData("1.#INF00", double.PositiveInfinity)]
    [InlineData("1.5D+02", 150)]
    [InlineData("+.25", 0.25)]
    public void Numbers_are_read_as_C_and_Fortran_print_them(string text, double value) =>
        Read(Classic.Replace("7.5", text)).CellArray("pressure")!.Components[0].Should().Equal(0.5, value);

    [Fact]
    public void Line_ends_encodings_and_a_missing_lookup_table_change_nothing()
    {
        string text = Classic.Replace("LOOKUP_TABLE default\n", "").Replace("float 1", "float").ReplaceLineEndings("\r\n");
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
            VtkReader.Read([.. encoding.Preamble, .. encoding.GetBytes(text)], "a")
                .CellArray("p")!.Components[0].Should().Equal(0.5, 7.5);
    }

    [Fact]
    public void A_name_in_a_Windows_code_page_keeps_its_accents() =>
        VtkReader.Read(Encoding.Latin1.GetBytes(Image.Replace("\"p\"", "\"Wärme\"")), "a")
            .CellArrays[0].Name.Should().Be("Wärme");

    [Fact]
    public void Points_may_run_down_the_columns()
    {
        var read = Read(Classic.Replace("0 0 0  1 0 0  2 0 0  0 1 0  1 1 0  2 1 0", "0 2 0  0 1 0  0 0 0  5 2 0  5 1 0  5 0 0"));

        read.X.Should().Equal(0, 5);
        read.Y.Should().Equal(0, 1, 2);
        read.PointArray("velocity")!.Components[0].Should().Equal(3, 6, 2, 5, 1, 4);
        read.CellArray("pressure")!.Components[0].Should().Equal(7.5, 0.5);
    }

    [Fact]
    public void A_blanked_point_hides_its_cells() =>
        Read(Classic.Replace("POINT_DATA", "BLANKING 6 unsigned_char\n1 1 0 1 1 1\nPOINT_DATA"))
            .Solid.Should().Equal(false, true);

    [Theory]
    [InlineData("7.5", "", "a.vtk:*ends before 'pressure'*")]
    [InlineData("7.5", "7,5", "a.vtk:16: '7,5'*decimal point*")]
    [InlineData("7.5", "7.5 8", "*'8' stands where a section*")]
    [InlineData("CELL_DATA 2", "CELL_DATA 6", "a.vtk:12: CELL_DATA has the count 6*needs 2*")]
    [InlineData("1 1 0", "1.3 1 0", "*Point 4*not on a rectangular grid*")]
    [InlineData("3 2 1", "3 2 5", "*no grid in the x-y plane*")]
    [InlineData("3 2 1", "900000 900000 1", "*more than*numbers*")]
    [InlineData("STRUCTURED_GRID", "TETRAHEDRA", "*'TETRAHEDRA'*")]
    [InlineData("# vtk", "hello", "*no VTK file*")]
    public void A_bad_legacy_file_gets_its_place_and_cause(string from, string to, string message) =>
        FluentActions.Invoking(() => Read(Classic.Replace(from, to))).Should().Throw<InputException>().WithMessage(message);

    [Theory]
    [InlineData("1 2<", "1<", "a.vtk:2: 'p' has 1 values, but needs 2*")]
    [InlineData("</VTKFile>", "", "*broken or cut*")]
    [InlineData("0 2 0 1", "0 900000 0 900000", "*more than*numbers*")]
    [InlineData("\"ascii\">1 2", "\"binary\">CAAAAAAA", "*ends before 'p'*")]
    [InlineData("ImageData", "PImageData", "*lacks the attribute Source*")]
    public void A_bad_XML_file_gets_its_place_and_cause(string from, string to, string message) =>
        FluentActions.Invoking(() => Read(Image.Replace(from, to))).Should().Throw<InputException>().WithMessage(message);

    [Fact]
    public void A_file_in_memory_cannot_refer_to_others() =>
        FluentActions.Invoking(
            () => Read("""<VTKFile type="PImageData"><PImageData><Piece Source="b.vti"/></PImageData></VTKFile>"""))
            .Should().Throw<InputException>().WithMessage("*refers to other files*");

    [Theory]
    [InlineData("Vti")]
    [InlineData("Vtk")]
    public void What_is_written_is_read_back_exactly_and_survives_damage(string format)
    {
        byte[] file = SampleGrid.Known().Bytes(Enum.Parse<FrameFormat>(format));

        VtkReader.Read(file, "a").ShouldBeKnown();
        Fuzz.Bytes(file, bytes => VtkReader.Read(bytes, "a").ShouldBeComparable());
    }

    [Theory]
    [InlineData(Classic)]
    [InlineData(Image)]
    public void A_mutated_file_gives_a_result_or_a_message(string text) =>
        Fuzz.Bytes(Encoding.UTF8.GetBytes(text), bytes => VtkReader.Read(bytes, "a").ShouldBeComparable());

    private static GridData Read(string text) => VtkReader.Read(Encoding.UTF8.GetBytes(text), "a.vtk");
}
