using System.Globalization;
using System.Text.Json;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class VtkResultTests : IDisposable
{
    private static readonly GridData[] Quarters =
        [SampleGrid.Known(0, 3, 0, 2), SampleGrid.Known(3, 8, 0, 2), SampleGrid.Known(0, 3, 2, 6), SampleGrid.Known(3, 8, 2, 6)];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("cavity100.9.vtk", "cavity100.10.vtk")]
    [InlineData("Case_0.200.vtk", "Case_0.1000.vtk")]
    [InlineData("out/deep/f_0009.vtk", "out/deep/f_0010.vtk")]
    [InlineData("t_9.75.vtk", "t_10.5.vtk")]
    [InlineData("t_9.000.vtk", "t_10.000.vtk")]
    [InlineData("geometry.vtk", "flow1.VTK")]
    public void The_last_frame_is_found_by_the_numbers_in_the_names(string earlier, string last)
    {
        folder.Write(last, SampleGrid.Known().Bytes());
        folder.Write(earlier, (SampleGrid.Known() with { Time = 1 }).Bytes());
        folder.Write("._junk.99.vtk", "from a Mac");

        VtkResult.ReadFinal(folder.Root).ShouldBeKnown();
    }

    [Theory]
    [InlineData("Case_{0}.{1}.vtk")]
    [InlineData("Case_{1}_{0}.vtk")]
    [InlineData("re100_step{1}_rank{0}.vtk")]
    public void Rank_files_are_joined_whichever_number_is_the_rank(string pattern)
    {
        foreach (var (rank, piece) in Quarters.Index())
        {
            folder.Write(string.Format(CultureInfo.InvariantCulture, pattern, rank, 0), (piece with { Time = 0 }).Bytes());
            folder.Write(string.Format(CultureInfo.InvariantCulture, pattern, rank, 1), piece.Bytes());
        }

        var read = VtkResult.ReadFinal(folder.Root);

        read.ShouldBeKnown();
        (read.CutsX.Single(), read.CutsY.Single()).Should().Be((3, 2));
    }

    [Fact]
    public void Stale_ghost_cells_give_way_to_the_rank_that_owns_them()
    {
        var (left, right) = (SampleGrid.Known(0, 5), SampleGrid.Known(3, 8));
        for (int j = 0; j < 6; j++)
            left.CellArrays[0].Components[0][5 * j + 4] = right.CellArrays[0].Components[0][5 * j] = 99;
        folder.Write("a_0.1.vtk", left.Bytes());
        folder.Write("a_1.1.vtk", right.Bytes());

        VtkResult.ReadFinal(folder.Root).ShouldBeKnown();
    }

    [Theory]
    [InlineData("a_0.5 a_1.5 a_2.5", new[] { 0, 1, 2 }, "*leave a gap at x = 1.75, y = 0*")]
    [InlineData("a_0.5 a_1.5", new[] { 0, 0 }, "*cover the same part*")]
    [InlineData("a_0.5 a_1.4", new[] { 0, 1 }, "*end at different steps*")]
    [InlineData("a.5 b.5", new[] { 0, 0 }, "*more than one series*")]
    [InlineData("a/x b/x", new[] { 0, 0 }, "*Both 'a' and 'b'*")]
    [InlineData("", new int[0], "*no VTK files*")]
    public void A_folder_without_one_clear_last_frame_is_refused(string names, int[] quarters, string message)
    {
        foreach (var (name, quarter) in names.Split(' ').Zip(quarters))
            folder.Write($"{name}.vtk", Quarters[quarter].Bytes());

        FluentActions.Invoking(() => VtkResult.ReadFinal(folder.Root)).Should().Throw<InputException>().WithMessage(message);
    }

    [Fact]
    public void An_index_decides_by_time_and_may_list_parts()
    {
        folder.Write("f9.vti", (SampleGrid.Known() with { Time = null }).Bytes(FrameFormat.Vti));
        foreach (var (part, piece) in Quarters.Index())
            folder.Write($"sub/{part}.vti", (piece with { Time = null }).Bytes(FrameFormat.Vti));
        string parts =
            string.Concat(Quarters.Select((_, part) => $"""<DataSet timestep="2.5" part="{part}" file="sub\{part}.vti"/>"""));
        string index = folder.Write("run.pvd", Collection(parts + """<DataSet timestep="1e-1" file="f9.vti"/>"""));

        VtkResult.ReadFinal(folder.Root).ShouldBeKnown();
        VtkResult.Frames(index).Select(read => read().Time).Should().Equal(0.1, 2.5);
    }

    [Theory]
    [InlineData("a.pvd")]
    [InlineData("a.pvti")]
    [InlineData("2.vti")]
    [InlineData("a.series")]
    public void A_mutated_index_or_piece_gives_a_result_or_a_message(string name)
    {
        foreach (var (part, piece) in Quarters.Index())
            folder.Write($"{part}.vti", piece.Bytes(FrameFormat.Vti));
        folder.Write("a.pvti", Pieces("0.vti", "1.vti", "2.vti", "3.vti"));
        folder.Write("a.pvd", Collection("""<DataSet file="0.vti"/><DataSet timestep="2" part="0" file="a.pvti"/>"""));
        folder.Write("a.series", Series("a.pvti"));
        string index = folder.PathOf(name == "a.series" ? name : "a.pvd");

        Fuzz.File(folder.PathOf(name), () => VtkResult.ReadFinal(index, folder.Root).ShouldBeComparable(), rounds: 100);
    }

    [Theory]
    [InlineData("a.pvd", "a.pvd", "*of the kind 'Collection'*")]
    [InlineData("a.pvti", "a.pvd", "*of the kind 'Collection'*")]
    [InlineData("a.pvti", "a.pvti", "*itself a list of pieces*")]
    public void Files_that_list_each_other_in_a_circle_are_refused(string frame, string piece, string message)
    {
        folder.Write("a.pvti", Pieces(piece));
        string index = folder.Write("a.pvd", Collection($"""<DataSet timestep="1" file="{frame}"/>"""));

        Refusal.Of(() => VtkResult.ReadFinal(index)).Should().Match(message);
    }

    [Fact]
    public void No_reference_leads_out_of_a_submission()
    {
        string outside = folder.Write("team-01-expected/right.vti", SampleGrid.Known().Bytes(FrameFormat.Vti));
        folder.Write("team-01/run/own.vti", Quarters[0].Bytes(FrameFormat.Vti));
        string[] references = ["../../team-01-expected/right.vti", @"..\run\..\..\team-01-expected\right.vti", outside];
        foreach (string reference in references)
        {
            folder.Write("team-01/run/summary.json", $$"""{ "final": {{JsonSerializer.Serialize(reference)}} }""");
            ShouldBeConfined(folder.PathOf("team-01/run"));
            ShouldBeConfined(folder.Write("team-01/a/a.pvd", Collection($"""<DataSet timestep="1" file="{reference}"/>""")));
            ShouldBeConfined(folder.Write("team-01/a/a.pvti", Pieces(reference)));
            ShouldBeConfined(folder.Write("team-01/a/a.series", Series(reference)));
            ShouldBeConfined(folder.Write("team-01/a/b.pvd", Collection("""<DataSet timestep="1" file="a.pvti"/>""")));
        }
    }

    [Fact]
    public void No_link_leads_out_of_a_submission()
    {
        // Only administrators may make links on Windows.
        if (OperatingSystem.IsWindows())
            return;
        string outside = folder.Write("expected/right.vtk", SampleGrid.Known().Bytes());
        string inside = folder.Write("team-01/own/data.txt", SampleGrid.Known().Bytes());

        ShouldBeConfined(File.CreateSymbolicLink(folder.PathOf("team-01/a.vtk"), outside).FullName);
        ShouldBeConfined(Directory.CreateSymbolicLink(folder.PathOf("team-01/cavity"), "../expected").FullName);
        ShouldBeConfined(File.CreateSymbolicLink(folder.PathOf("team-01/b.vtk"), "cavity/../expected/right.vtk").FullName);
        ShouldBeConfined(folder.Write("team-01/a.pvd", Collection("""<DataSet timestep="1" file="cavity/right.vtk"/>""")));
        ShouldBeConfined(folder.Write("team-01/a.pvti", Pieces("a.vtk")));
        VtkResult.ReadFinal(File.CreateSymbolicLink(folder.PathOf("team-01/c.vtk"), inside).FullName, folder.PathOf("team-01"))
            .ShouldBeKnown();
        foreach (string target in new[] { "loop.vtk", "gone.vtk" })
        {
            string link = File.CreateSymbolicLink(folder.PathOf("team-01", target.Replace("gone", "dangling")), target).FullName;
            FluentActions.Invoking(() => VtkResult.ReadFinal(link, folder.PathOf("team-01"))).Should().Throw<InputException>();
        }
    }

    private static string Collection(string entries) =>
        $"""<VTKFile type="Collection"><Collection>{entries}</Collection></VTKFile>""";

    private static string Pieces(params string[] sources) => "<VTKFile type='PImageData'><PImageData>\n"
        + string.Concat(sources.Select(source => $"<Piece Source=\"{source}\"/>\n")) + "</PImageData></VTKFile>";

    private static string Series(string file) =>
        JsonSerializer.Serialize(new { files = new[] { new { name = file, time = 1 } } });

    private void ShouldBeConfined(string path)
    {
        VtkResult.ReadFinal(path).ShouldBeKnown();
        FluentActions.Invoking(() => VtkResult.ReadFinal(path, folder.PathOf("team-01")))
            .Should().Throw<InputException>().WithMessage("*outside the submission*");
    }
}
