using System.CommandLine;
using System.Reflection;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>The project's textbook solver, against theory and publications.</summary>
public class LatticeScenarioTests
{
    private static Assembly Solved => typeof(Solution.LatticeBoltzmann).Assembly;

    private static KitHost Host => new(Solved, new(() => new KitFolder(Repository.Root)));

    [Fact]
    public void The_weights_make_both_velocity_sets_isotropic()
    {
        (VelocitySet, Vec3)[] cases = [(VelocitySet.D2Q9, new(0.6, 0.8, 0)), (VelocitySet.D3Q19, new Vec3(2, 3, 6) / 7)];
        foreach (var (set, way) in cases)
        {
            var directions = Enumerable.Range(0, set.Q).ToList();
            double[] gaussian = [1, 0, 1.0 / 3, 0, 1.0 / 3];
            for (int power = 0; power < gaussian.Length; power++)
                directions.Sum(q => set.W(q) * Math.Pow(set.C(q).Dot(way), power)).Should()
                    .BeApproximately(gaussian[power], 1e-14);
            directions.Should().OnlyContain(q => (set.C(q) + set.C(set.Opposite(q))).Length == 0);
        }
    }

    [Fact]
    public void The_channel_develops_the_parabola_and_its_pressure_gradient()
    {
        var result = GradedRun.Of("lattice-channel").Result;
        double[] u = result.CellArray("velocity")!.Components[0], p = result.CellArray("pressure")!.Components[0];
        int middle = result.CellsY / 2 * result.CellsX + result.CellsX / 2, quarter = result.CellsX / 4;

        u[middle].Should().BeApproximately(1.5, 0.03);

        // The lattice's fluid is compressible: the inlet's density, and with it the flow, is 2.5% above the outlet's.
        (p[middle] - p[middle + quarter]).Should().BeApproximately(12 / 20.0 * 1.025, 0.02);
    }

    [Fact]
    public void The_cylinder_has_the_drag_of_Schaefer_and_Turek_but_for_its_staircase_and_its_Mach_number() =>
        GradedRun.Of("lattice-cylinder").Measured["drag coefficient"].Should().BeInRange(5.58, 1.15 * 5.58);

    [Fact]
    public void The_two_solvers_agree_on_the_cavity_except_in_the_singular_corners_of_its_lid()
    {
        var result = GradedRun.Of("lattice-cavity").Result;
        double[][] rows = [.. result.CellArray(LatticeSettings.Difference)!.Components[0].Chunk(result.CellsX)];

        rows.Max(row => row[result.CellsX / 2]).Should().BePositive().And.BeLessThan(0.015);
        rows[..(result.CellsY / 2)].Max(row => row.Max()).Should().BeLessThan(0.015);
    }

    [Fact]
    public void A_kit_runs_its_own_solver_on_a_body_in_three_dimensions()
    {
        using var folder = new TempFolder();

        var (status, output) =
            Run(KitTunnel.Command(Host), "cube", "--re", "10", "--cells", "4", "--time", "2", "--out", folder.Root);

        status.Should().Be(0);
        output.Should().MatchRegex(@"(?s)blockage 8\.2%.*t = 2(: drag coefficient \S+ lift coefficient 0\.000)\s+mean .* to 2\1");
        Directory.GetFiles(folder.Root).Select(Path.GetFileName).Should().BeEquivalentTo("flow.vti", "picture.png");
    }

    [Fact]
    public void A_kit_refuses_an_open_mesh_whose_shadow_would_be_solid()
    {
        using var folder = new TempFolder();

        var (status, output) = Run(KitTunnel.Command(Host), "disc", "--cells", "4", "--out", folder.Root);

        status.Should().Be(2);
        output.Should().Contain("its mesh is open");
    }

    [Theory]
    [InlineData("lattice-channel", "fastest outflow: ")]
    [InlineData("lattice-cylinder", "drag coefficient: ")]
    [InlineData("lattice-cavity", "difference from Navier–Stokes, in %: ")]
    public void A_kit_prints_the_line_that_the_sheet_quotes(string scenario, string line)
    {
        using var folder = new TempFolder();
        var command = RunCommand.Create(Host);

        var (status, output) = Run(command, scenario, "--set", "time.end=0.1", "--out", folder.Root);

        status.Should().Be(0, output);
        output.Should().Contain(line).And.NotContain("divergence");
    }

    [Fact]
    public void A_lattice_is_refused_and_not_taken_for_a_staggered_grid()
    {
        using var folder = new TempFolder();

        var run = Labcourse.Run("run", "lattice-box", "--ranks", "2", "--steps", "1", "--out", folder.PathOf("ranks"));

        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain("Only a plain flow can be split");
    }

    [Fact]
    public void A_restart_changes_no_digit()
    {
        using var folder = new TempFolder();
        var scenario = GradedRun.Load("lattice-cavity", "domain.cells=[12, 12]", "fluid.reynolds=20", "time.end=0.5");
        var engine = new Simulator(GradedRun.Solutions);
        var first = new ScenarioRun(scenario, engine, folder.Root) { MaxSteps = 21 };
        first.Execute(CancellationToken.None);

        using var resumed = engine.Start(scenario, CheckpointFile.Read(first.Files.Checkpoint, scenario));
        resumed.RunToEnd();

        GridData.From(resumed.Frame()).CellArrays.Should().BeEquivalentTo(
            GradedRun.Of(scenario, GradedRun.Solutions).Result.CellArrays, options => options.WithStrictOrdering());
    }

    [Theory]
    [InlineData("domain.cells=[40, 12]", "*cells that aren't square*")]
    [InlineData("sides.top=free-slip", "*free-slip walls*")]
    [InlineData("fluid.gravity=[0, -1]", "*gravity*")]
    [InlineData("time.step=0.01", "*time step*")]
    [InlineData("lattice.speed=0.7", "*speed of sound*")]
    public void What_the_lattice_would_ignore_is_refused(string change, string message) =>
        FluentActions.Invoking(() => GradedRun.Load("lattice-channel", change)).Should().Throw<InputException>()
            .WithMessage(message);

    [Fact]
    public void A_run_that_blows_up_says_why() => FluentActions
        .Invoking(() => GradedRun.Of(GradedRun.Load("lattice-channel", "fluid.reynolds=1e5"), GradedRun.Solutions))
        .Should().Throw<DivergedException>().WithMessage("*BGK*");

    private static (int Status, string Output) Run(Command command, params string[] arguments)
    {
        using var output = new StringWriter();
        return (CommandRunner.Run(command, arguments, output, output), output.ToString());
    }
}
