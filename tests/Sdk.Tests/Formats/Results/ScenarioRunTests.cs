using System.Text.Json;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class ScenarioRunTests : IDisposable
{
    // Sixteen steps, with a frame after every fourth.
    private static readonly Scenario Cavity =
        ScriptedStepper.Cavity(new() { End = 2, Tau = 0, Step = 0.125, OutputInterval = 0.5 });

    private readonly TempFolder folder = new();

    private string Checkpoint => folder.PathOf("test.checkpoint");

    private JsonElement Summary => JsonElement.Parse(File.ReadAllText(folder.PathOf("summary.json")));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false, "test.pvd", "test_0004.vti")]
    [InlineData(true, "test.vtk.series", "test_0004.vtk")]
    public void A_run_leaves_a_series_a_summary_and_a_checkpoint(bool legacy, string index, string final)
    {
        (Run() with { Format = legacy ? FrameFormat.Vtk : FrameFormat.Vti }).Execute();

        Times(index).Should().Equal(0, 0.5, 1, 1.5, 2);
        Summary.GetProperty("final").GetString().Should().Be(final);
        (Summary.GetProperty("format").GetInt32(), Summary.GetProperty("steps").GetInt32()).Should().Be((1, 16));
        CheckpointFile.Read(Checkpoint, Cavity).Time.Should().Be(2);
        Directory.GetFiles(folder.Root).Should().HaveCount(8);
    }

    [Fact]
    public void The_index_lists_only_whole_frames_at_every_step()
    {
        int seen = 0;
        Run(onStep: _ => seen = File.Exists(folder.PathOf("test.pvd")) ? Times().Count : 0).Execute();

        seen.Should().BeGreaterThanOrEqualTo(3, "at most one frame may be under way");
    }

    [Fact]
    public void An_interrupted_run_goes_on_to_the_same_bytes()
    {
        Run().Execute();
        var (frame, state) = (File.ReadAllBytes(folder.PathOf("test_0004.vti")), File.ReadAllBytes(Checkpoint));
        using var interrupt = new CancellationTokenSource();
        var interrupted = Run(onStep: step =>
        {
            if (step == 6)
                interrupt.Cancel();
        });

        interrupted.Execute(interrupt.Token).Status.Should().Be(RunStatus.Interrupted);
        Times().Should().Equal(0, 0.5, 0.75);
        (Run() with { Restart = Checkpoint }).Execute();

        Times().Should().Equal(0, 0.5, 0.75, 1, 1.5, 2);
        File.ReadAllBytes(folder.PathOf("test_0005.vti")).Should().Equal(frame);
        File.ReadAllBytes(Checkpoint).Should().Equal(state);
    }

    [Fact]
    public void A_restart_drops_the_frames_after_its_time_and_does_not_join_another_run()
    {
        (Run() with { MaxSteps = 4 }).Execute();
        string early = folder.Write("kept.checkpoint", File.ReadAllBytes(Checkpoint));
        (Run() with { Restart = early }).Execute();

        (Run() with { Restart = early, MaxSteps = 1 }).Execute();
        Times().Should().Equal(0, 0.5, 0.625);
        Directory.GetFiles(folder.Root, "*.vti").Should().HaveCount(3);

        (Run() with { Scenario = Cavity with { InitialPressure = 1 } }).Execute();
        (Run() with { Restart = early, MaxSteps = 1 }).Execute();
        Times().Should().Equal(0.5, 0.625);
    }

    [Fact]
    public void A_new_run_removes_the_earlier_one_and_nothing_else()
    {
        (Run() with { Format = FrameFormat.Vtk }).Execute();
        folder.Write("test_1000.vtk", File.ReadAllBytes(folder.PathOf("test_0001.vtk")));
        folder.Write("notes.txt", "mine");
        File.Delete(folder.PathOf("test_0002.vtk"));

        (Run() with { MaxSteps = 1 }).Execute();

        Directory.GetFiles(folder.Root).Select(Path.GetFileName).Should().BeEquivalentTo(
            "test_0000.vti", "test_0001.vti", "test.pvd", "test.checkpoint", "summary.json", "test_1000.vtk", "notes.txt");
    }

    [Fact]
    public void Of_two_scenarios_in_a_folder_the_later_one_is_its_result()
    {
        Run().Execute();
        (Run() with { Scenario = Cavity with { Name = "../a <b>" }, MaxSteps = 1 }).Execute();

        VtkResult.ReadFinal(folder.Root).Time.Should().Be(0.125);
        Times().Should().HaveCount(5);
    }

    [Theory]
    [InlineData("summary.json")]
    [InlineData("test.pvd")]
    [InlineData("test_0005.vti")]
    public void A_users_file_in_the_way_stops_the_run_before_anything_is_touched(string name)
    {
        Run().Execute();
        string path = folder.Write(name, "mine");

        Run().Invoking(run => run.Execute()).Should().Throw<InputException>().WithMessage($"*{name}: The run would replace*");

        File.ReadAllText(path).Should().Be("mine");
        File.Exists(folder.PathOf("test_0004.vti")).Should().BeTrue();
    }

    [Fact]
    public void A_users_file_with_a_later_frames_name_is_not_overwritten()
    {
        string path = folder.Write("test_0003.vti", "mine");

        Run().Invoking(run => run.Execute()).Should().Throw<InputException>().WithMessage("*test_0003.vti: The run would*");

        File.ReadAllText(path).Should().Be("mine");
    }

    [Fact]
    public void A_diverged_run_keeps_its_last_good_frame()
    {
        Run().Execute();

        Run(divergeAt: 7).Invoking(run => run.Execute()).Should().Throw<DivergedException>().WithMessage("*step 7*");

        Times().Should().Equal(0, 0.5);
        (Summary.GetProperty("status").GetString(), Summary.GetProperty("final").GetString())
            .Should().Be(("diverged", "test_0001.vti"));
        File.Exists(Checkpoint).Should().BeFalse();
    }

    [Fact]
    public void A_frame_that_cannot_be_written_ends_the_run() =>
        Run(onStep: _ => Directory.CreateDirectory(folder.PathOf("test_0002.vti"))).Invoking(run => run.Execute())
            .Should().Throw<InputException>().WithMessage("*test_0002.vti*can't be written*");

    [Fact]
    public void A_checkpoint_that_does_not_fit_is_refused()
    {
        Run().Execute();
        byte[] bytes = File.ReadAllBytes(Checkpoint);

        Refused(Cavity, "*reached the scenario's end*");
        Refused(Cavity with { Grid = Cavity.Grid with { Dx = 0.2 } }, "*cells of 0.1 × 0.1*cells of 0.2 × 0.1*");
        Refused(Cavity with { Geometry = Drawn.Box(Cavity.Grid, obstacle: (i, j) => i + j < 4) }, "*obstacles*");
        Refused(Cavity with { Heat = new() { Diffusivity = 1 } }, "*'u, v, p'*'u, v, p, t'*");
        bytes["LabCourse checkpoint\n".Length] = 2;
        File.WriteAllBytes(Checkpoint, bytes);
        Refused(Cavity, "*format 2*Update LabCourse*");
        Times().Should().HaveCount(5);

        void Refused(Scenario scenario, string message) => (Run() with { Scenario = scenario, Restart = Checkpoint })
            .Invoking(run => run.Execute()).Should().Throw<InputException>().WithMessage(message);
    }

    [Fact]
    public void No_damage_to_a_checkpoint_goes_unnoticed()
    {
        Run().Execute();
        byte[] bytes = File.ReadAllBytes(Checkpoint);

        Fuzz.File(Checkpoint, () =>
        {
            CheckpointFile.Read(Checkpoint, Cavity);
            File.ReadAllBytes(Checkpoint).AsSpan().SequenceEqual(bytes).Should().BeTrue("it was accepted");
        });
    }

    [Fact]
    public void Progress_in_a_log_grows_sparse_and_tells_the_time_left()
    {
        using var log = new StringWriter();
        using (var line = new ProgressLine(log, isTerminal: false))
            for (int second = 1; second <= 64; second++)
                line.Show(new RunProgress(second, 128, second, second / 128.0, TimeSpan.FromSeconds(second)));

        log.ToString().TrimEnd().Split(Environment.NewLine)
            .Should().HaveCount(4).And.EndWith(" 31%  t = 40 of 128, step 40, about 88 s left");
    }

    private List<double?> Times(string index = "test.pvd") =>
        [.. VtkResult.Frames(folder.PathOf(index)).Select(read => read().Time)];

    private ScenarioRun Run(Action<int>? onStep = null, int divergeAt = -1) =>
        new(Cavity, Simulator.Of((_, _, start) => new TwoLevelStepper(start, onStep, divergeAt)), folder.Root);

    /// <summary>Each pressure depends on the two before it, so a restart goes wrong without the history.</summary>
    private sealed class TwoLevelStepper(FlowState state, Action<int>? onStep, int divergeAt) : IStepper
    {
        private int steps;

        public double StableStep(double time) => 1;

        public StepReport Advance(double time, double dt)
        {
            double[] pressure = state.P.Values, before = state.History.GetValueOrDefault("before") ?? new double[pressure.Length];
            state.History["before"] = [.. pressure];
            for (int k = 0; k < pressure.Length; k++)
                pressure[k] = Math.Sin(k + time + pressure[k] + before[k]);
            steps++;
            onStep?.Invoke(steps);
            return ScriptedStepper.Calm with { LargestSpeed = steps == divergeAt ? double.NaN : 1 };
        }

        public FlowState State() => state;

        public void Dispose()
        {
        }
    }
}
