using LabCourse.Formats;

namespace LabCourse.Tests;

public class CoupledRunTests
{
    [Theory]
    [InlineData("fast")]
    [InlineData("textbook")]
    public void A_slab_of_two_layers_comes_out_exact_with_its_tables_frames_and_pictures(string engine)
    {
        using var slab = new CoupledCase("two-layer-slab");

        slab.Succeed("--engine", engine);

        // Two layers of 0.5 with k = 7 and 2, in series between 400 and 300.
        const double Flux = 100 / (0.5 / 7 + 0.5 / 2), Temperature = 300 + Flux * 0.5 / 2;
        File.ReadLines(slab.Out("interface.csv")).First().Should().Be("x,y,temperature,heat_flux");
        slab.Interface.Should().HaveCount(3).And.OnlyContain(point =>
            point.X == 0.5 && Math.Abs(point.Temperature - Temperature) < 1e-8 && Math.Abs(point.HeatFlux - Flux) < 1e-7);
        VtkResult.ReadFinal(slab.Out()).Time.Should().BeApproximately(6, 1e-9, "the fluid counts in L / U = 2");
        VtkResult.ReadFinal(slab.Out("Solid")).CellArray("temperature")!.Components[0][0]
            .Should().BeApproximately(400 - Flux * 0.05 / 7, 1e-8);
        Directory.GetFiles(slab.Out()).Select(Path.GetFileName)
            .Should().Contain(["summary.json", "picture.png", "interface.png", "iterations.png"]);
    }

    [Fact]
    public void An_explicit_scheme_goes_unstable_on_a_better_conductor_and_says_what_to_do()
    {
        using var plate = new CoupledCase("heated-plate");

        var run = plate.Run("--set", "coupling.configuration=explicit.xml", "--set", "constants.ratio=3");

        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain("Heat-Flux swings ever wider").And.Contain("Make the scheme implicit");
        File.Exists(plate.Out("iterations.png")).Should().BeTrue();
        File.Exists(plate.Out("interface.csv")).Should().BeFalse();
    }

    [Fact]
    public void A_limit_on_the_steps_ends_with_its_window_and_a_second_run_replaces_the_first()
    {
        using var slab = new CoupledCase("two-layer-slab");

        slab.Succeed("--steps", "70").Output.Should().StartWith("Stopped at t = 1,");
        slab.Succeed("--steps", "1");

        slab.Windows.Should().ContainSingle();
    }

    [Fact]
    public void The_scenario_may_replace_the_configurations_end_and_window()
    {
        using var slab = new CoupledCase("two-layer-slab");

        slab.Succeed("--set", "coupling.end=0.5", "--set", "coupling.time_window_size=0.2");

        slab.Windows.Select(window => Math.Round(window.Time, 9)).Should().Equal(0.2, 0.4, 0.5);
    }

    [Fact]
    public void A_coupled_fluid_is_not_refined_without_its_partners() =>
        Labcourse.Run("converge", "two-layer-slab").Error.Should().Contain("partners' grids");

    [Fact]
    public void A_file_of_the_users_is_not_replaced()
    {
        using var slab = new CoupledCase("two-layer-slab");
        AtomicFile.WriteText(slab.Out("interface.csv"), "mine");

        slab.Run().Error.Should().Contain("belongs to no earlier run");

        File.ReadAllText(slab.Out("interface.csv")).Should().Be("mine");
    }

    [Theory]
    [InlineData("domain.origin=[1.5, 0]", 1, "Fluid-Mesh doesn't lie on Solid-Mesh|Solid-Mesh doesn't lie on Fluid-Mesh")]
    [InlineData("time.end=3", 2, "set <max-time> there")]
    [InlineData("boundaries.interface.mesh=Fluid-mesh", 2, "Did you mean 'Fluid-Mesh'")]
    [InlineData("boundaries.interface.temperature=1", 2, "without a temperature or a heat flux of its own")]
    [InlineData("coupling.partners.Solid={ kind = 'external' }", 2, "Run the scenario with --precice")]
    [InlineData("coupling.partners.Sold.kind=solid", 2, "Did you mean 'Solid'")]
    [InlineData("coupling.partners.Solid.sides.right=wall", 2, "Solid provides Solid-Mesh in precice-config.xml, and has none")]
    [InlineData("coupling.partners.Solid.heat_capacity=1", 2, "needs its initial temperature")]
    [InlineData("coupling.configuration=precice_config.xml", 2, "Did you mean 'precice-config.xml'")]
    public void A_faulty_set_up_is_named(string change, int exitCode, string message)
    {
        using var slab = new CoupledCase("two-layer-slab");

        var run = slab.Run("--set", change);

        run.Error.Should().MatchRegex(message);
        run.ExitCode.Should().Be(exitCode);
    }
}
