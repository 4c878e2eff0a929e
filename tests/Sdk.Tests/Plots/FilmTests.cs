using System.CommandLine;
using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Plots;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace LabCourse.Tests;

public sealed class FilmTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_long_series_is_thinned_evenly_and_keeps_one_scale()
    {
        var film = new Film([.. Enumerable.Range(0, 9).Select(time => (Func<GridData>)(() => Warming(time)))]) { MostFrames = 3 };

        var pictures = film.Pictures("temperature").ToList();

        pictures.Select(picture => picture.Title).Should().Equal("t = 0", "t = 4", "t = 8");
        pictures.Should().OnlyContain(picture => picture.Scale!.Min == 0 && picture.Scale.Max == 8);
    }

    [Theory]
    [InlineData("run_2.vti", "run_10.vti", "run_11.vti")]
    [InlineData("t_0.25.vti", "t_0.5.vti", "t_1.0.vti")]
    [InlineData("run_0.5.vti", "run_0.10.vti", "run_0.100.vti")]
    public void Files_without_an_index_are_taken_in_the_order_of_their_numbers(params string[] names)
    {
        foreach (var (time, name) in names.Index())
            Write(name, Warming(time));
        Write("geometry.vti", Warming(99));

        VtkResult.Frames(folder.Root).Select(frame => frame().Time).Should().Equal(0, 1, 2);
    }

    [Theory]
    [InlineData("run_RANK.STEP.vti")]
    [InlineData("run_STEP_RANK.vti")]
    public void The_files_of_ranks_make_one_frame(string pattern)
    {
        foreach (int step in (int[])[0, 5, 10])
            foreach (int rank in (int[])[0, 1])
                Write(
                    pattern.Replace("RANK", Invariant($"{rank}")).Replace("STEP", Invariant($"{step}")),
                    Warming(step) with { X = GridData.EvenAxis(2 * rank, 0.1, 21) });

        VtkResult.Frames(folder.Root).Select(frame => (frame().Time, frame().CellsX)).Should().Equal((0, 40), (5, 40), (10, 40));
    }

    [Fact]
    public void Plot_writes_a_looping_gif_that_goes_from_dark_to_bright()
    {
        using var gif = Image.Load<Rgba32>(PlotThreeFrames("film.gif"));

        gif.Metadata.GetGifMetadata().RepeatCount.Should().Be(0);
        Enumerable.Range(0, gif.Frames.Count).Select(k => gif.Frames[k][300, 200].G)
            .Should().HaveCount(3).And.BeInAscendingOrder().And.OnlyHaveUniqueItems();
    }

    [Fact]
    public void Plot_writes_a_player_that_holds_every_frame_and_keeps_names_as_text()
    {
        string page = File.ReadAllText(PlotThreeFrames("film.html"));

        // Three frames of two fields, and the one that shows without scripts.
        Regex.Count(page, "iVBORw0KGgo").Should().Be(7);
        page.Should()
            .Contain("<option>temperature</option><option>&lt;b&gt;</option>").And.NotContain("<b>").And.NotContain("://");
    }

    private static GridData Warming(double time) =>
        Sampled.Result(
            new DataArray("temperature", Sampled.InCells((_, _) => time)), new DataArray("<b>", Sampled.InCells((x, _) => x)))
            with
        { Time = time };

    private void Write(string name, GridData data) =>
        AtomicFile.Write(folder.PathOf(name), stream => VtkWriter.WriteVti(stream, data));

    private string PlotThreeFrames(string name)
    {
        for (int time = 0; time < 3; time++)
            Write(Invariant($"run_{time}.vti"), Warming(time));
        using var text = new StringWriter();
        CommandRunner.Run(
            new RootCommand { PlotCommand.Create("labcourse") }, ["plot", folder.Root, "--out", folder.PathOf(name)], text, text)
            .Should().Be(0, text.ToString());
        return folder.PathOf(name);
    }
}
