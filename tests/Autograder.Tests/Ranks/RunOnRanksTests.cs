using System.Text.Json;
using LabCourse.Formats;
using LabCourse.Mpi;

namespace LabCourse.Tests;

public sealed class RunOnRanksTests : IDisposable
{
    private static readonly TextbookOnRanks Engine = new(GradedRun.Solutions);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Ranks_write_pieces_that_are_read_as_one_field()
    {
        Run("six", "--steps", "4").Output.Should().Contain("3 × 2 ranks spent").And.Contain("split-channel.pvd");
        Run("one", "--steps", "4", "--ranks", "1").Error.Should().Contain("so 1 × 1 is used");

        Agree("six", "one", "0");
        Directory.GetFiles(folder.PathOf("six", "split-channel_0001_pvti")).Should().HaveCount(6);
        var summary = JsonDocument.Parse(File.ReadAllText(folder.PathOf("six", "summary.json"))).RootElement;
        summary.GetProperty("final").GetString().Should().Be("split-channel_0001.pvti");
        summary.GetProperty("ranks").GetInt32().Should().Be(6);
        summary.GetProperty("communication_seconds").GetDouble().Should()
            .BeInRange(1e-9, summary.GetProperty("seconds").GetDouble());
    }

    [NeedsFact(OptionalTool.Vtk)]
    public void The_vtk_library_joins_the_pieces_as_we_do()
    {
        Run("six", "--steps", "2");
        string path = folder.PathOf("six", "split-channel_0001.pvti");

        var read = Shell.Run(OptionalTools.Python, [Repository.PathOf("tests/Sdk.Tests/Formats/Vtk/real_vtk.py"), "read", path]);

        read.Error.Should().BeEmpty();
        var (theirs, ours) = (JsonDocument.Parse(read.Output).RootElement, VtkReader.Read(path));
        theirs.GetProperty("dimensions").Deserialize<int[]>().Should().Equal(26, 12, 1);
        theirs.GetProperty("hidden").GetArrayLength().Should().Be(9 + 6);
        theirs.GetProperty("cells").GetProperty("pressure").Deserialize<double[]>().Should()
            .Equal(ours.CellArray("pressure")!.Components[0]);
    }

    [Theory]
    [InlineData("6")]
    [InlineData("4")]
    public void A_restart_on_any_number_of_ranks_continues_the_series_with_the_same_digits(string ranks)
    {
        Run("unbroken", "--steps", "5");
        Run("parts", "--steps", "2");

        Run("parts", "--steps", "3", "--ranks", ranks, "--restart", Checkpoint("parts")).Output.Should().Contain("3 frames");

        Agree("parts", "unbroken", "0");
        Directory.GetFiles(folder.PathOf("parts", "split-channel_checkpoint")).Should()
            .OnlyContain(path => path.EndsWith("step_5"));
    }

    [Fact]
    public void Ranks_go_on_from_a_serial_checkpoint_and_a_serial_run_says_what_theirs_needs()
    {
        string[] cavity = ["run", "cavity", "--engine", "textbook", "--set", "domain.cells=[8,8]", "--steps", "2", "--out"];
        Labcourse.Run([.. cavity, folder.PathOf("serial")]);
        string serial = folder.PathOf("serial", "cavity.checkpoint"), pieces = folder.PathOf("ranks", "cavity.checkpoint");

        Labcourse.Run([.. cavity, folder.PathOf("ranks"), "--ranks", "2", "--restart", serial]).Output.Should().Contain("step 4");
        Labcourse.Run([.. cavity, folder.PathOf("serial"), "--ranks", "2", "--restart", serial]).Error.Should()
            .Contain("can't share a series");
        Labcourse.Run([.. cavity, folder.PathOf("back"), "--restart", pieces]).Error.Should().Contain("written by ranks");
    }

    [Fact]
    public void A_new_run_removes_the_earlier_pieces_and_nothing_else()
    {
        Run("out", "--steps", "2", "--set", "time.output_interval=0.001");
        string notes = folder.Write("out/split-channel_0002_pvti/notes.txt", "mine");

        Run("out", "--steps", "0", "--ranks", "2").ExitCode.Should().Be(0);

        Directory.GetFiles(folder.PathOf("out"), "*.vti", SearchOption.AllDirectories).Should().HaveCount(2);
        Directory.Exists(folder.PathOf("out", "split-channel_0001_pvti")).Should().BeFalse();
        File.Exists(notes).Should().BeTrue();
    }

    [Fact]
    public void A_damaged_or_incomplete_checkpoint_is_refused_and_costs_no_frame()
    {
        Run("out", "--steps", "1");
        string path = Checkpoint("out");
        var scenario = GradedRun.Load("split-channel");
        Fuzz.File(path, () => RankCheckpoint.Read(path, new Decomposition(scenario, new RankLayout(2, 2), Engine), 0, Engine));

        File.Delete(Directory.GetFiles(folder.PathOf("out", "split-channel_checkpoint"), "rank_0005*").Single());
        Run("out", "--restart", path).Should().Match<Finished>(run => run.ExitCode == 2 && run.Error.Contains("rank_0005"));
        File.Exists(folder.PathOf("out", "split-channel_0001.pvti")).Should().BeTrue();
    }

    [Fact]
    public void A_run_that_diverges_stops_all_ranks_with_one_message()
    {
        var run = Run("out", "--set", "time.step=0.5", "--set", "time.end=50", "--set", "pressure.max_iterations=5");

        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain("The run diverged", Exactly.Once());
        File.ReadAllText(folder.PathOf("out", "summary.json")).Should().Contain("diverged");
    }

    [Fact]
    public void A_request_to_stop_that_reaches_one_rank_stops_all_after_the_same_step()
    {
        var scenario = GradedRun.Load("split-cavity");
        var run = new ScenarioRun(scenario, new Simulator(GradedRun.Solutions), folder.Root) { Format = FrameFormat.Pvti };

        var summaries = EmbeddedRanks.Run(4, ranks => run.Execute(
            new RankHost(run, Decomposition.Among(scenario, 4, Engine), Engine, ranks),
            new CancellationToken(canceled: ranks.Rank == 3)));

        summaries.Should().OnlyContain(summary => summary.Status == RunStatus.Interrupted && summary.Steps == 1);
        File.Exists(run.Files.Checkpoint).Should().BeTrue();
    }

    [Theory]
    [InlineData("--ranks", "0", "1 to 256")]
    [InlineData("--ranks", "13", "can't be split among 13 ranks")]
    [InlineData("--format", "vtk", "Legacy VTK")]
    [InlineData("--set", "parallel.layout=[0,2]", "a whole number from 1")]
    [InlineData("--set", "parallel.layout=[1,6]", "can't be split among 1 × 6 ranks")]
    public void What_ranks_cannot_do_is_refused_before_anything_is_written(string option, string value, string message)
    {
        var run = Run("out", option, value);

        (run.ExitCode, Directory.Exists(folder.PathOf("out"))).Should().Be((2, false));
        run.Error.Should().Contain(message);
    }

    [Fact]
    public void A_scaling_study_gives_a_table_two_pictures_and_its_numbers()
    {
        var study = Labcourse.Run(
            "scaling", "cavity", "--engine", "textbook", "--ranks", "4,2", "--steps", "2", "--repeats", "1", "--out", folder.Root,
            "--set", "domain.cells=[10,10]", "--set", "pressure.max_iterations=3");

        study.Output.Should().Contain("Strong scaling").And.Contain("Weak scaling").And.Contain("20 × 20");
        Directory.GetFiles(folder.Root, "*.png").Should().HaveCount(2);
        var runs = JsonDocument.Parse(File.ReadAllText(folder.PathOf("scaling.json")))
            .RootElement.GetProperty("studies")[0].GetProperty("runs");
        runs.EnumerateArray()
            .Select(run => (run.GetProperty("ranks").GetInt32(), run.GetProperty("iterations_per_step").GetDouble()))
            .Should().Equal((1, 3), (2, 3), (4, 3));
        Labcourse.Run("scaling", "cavity", "--ranks", "1,x").Error.Should().Contain("Give a list such as 1,2,4.");
    }

    private string Checkpoint(string name) => folder.PathOf(name, "split-channel.checkpoint");

    private void Agree(string first, string second, string tolerance) =>
        Labcourse.Run("compare", folder.PathOf(first), folder.PathOf(second), "--tolerance", tolerance).ExitCode.Should().Be(0);

    private Finished Run(string name, params string[] options) => Labcourse.Run(
    [
        "run", "split-channel", "--engine", "textbook", "--set", "pressure.max_iterations=10", "--out", folder.PathOf(name),
        .. options,
    ]);
}
