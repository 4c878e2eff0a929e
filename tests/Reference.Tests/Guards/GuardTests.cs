using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>Ordinary scenarios with known answers, each of which must come out right or say why not.</summary>
public sealed class GuardTests : IDisposable
{
    private const string Duct = """
        format = 1
        domain = { size = [4, 1], cells = [40, 10] }
        fluid.viscosity = 1e-4
        heat.diffusivity = 1e-6
        sides = { left = "in", right = "outflow", top = "free-slip", bottom = "free-slip" }
        boundaries.in = { kind = "inflow", velocity = [0.4, 0], temperature = 1 }
        time.end = 5

        """;

    private const string Shell = """
        format = 1
        domain = { size = [2.2, 2.2], origin = [-1.11, -1.08], cells = [88, 88] }
        fluid.viscosity = 1
        heat.diffusivity = 1
        shapes = [
          { shape = "rectangle", from = [-2, -2], to = [2, 2], boundary = "outer" },
          { shape = "circle", centre = [0, 0], radius = 1, boundary = "fluid" },
          { shape = "circle", centre = [0, 0], radius = 0.4, boundary = "inner" },
        ]
        boundaries = { outer = { kind = "wall", temperature = 0 }, inner = { kind = "wall", temperature = 1 } }
        time = { end = 2, scheme = "semi-implicit" }
        """;

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public static TheoryData<bool> Engines => [true, false];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_pulse_of_inflow_into_a_fluid_at_rest_brings_its_volume(bool isTuned)
    {
        var flow = Run(Duct, isTuned, "boundaries.in.velocity=['0.4 * sin(pi * t / 5)^2', 0]");

        (flow.Field("temperature").All().Sum(cell => cell.Value) * 0.01).Should().BeApproximately(1, 0.05);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_flow_is_not_steady_before_its_wall_has_started(bool isTuned) =>
        Run(Duct, isTuned, "boundaries.in.velocity=['if(t > 4, 0.1, 0)', 0]", "time.steady_tolerance=1e-4")
            .State.Time.Should().Be(5);

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_temperature_outside_its_range_names_a_setting_that_works(bool isTuned)
    {
        Run(Duct, isTuned, "initial.velocity=[0.4, 0]");
        warnings.Should().ContainMatch("*temperature reached 1.*Péclet number is 4E+04*gamma = 1 with time.tau = 0.25*");

        Run(Duct, isTuned, "initial.velocity=[0.4, 0]", "convection.gamma=1", "time.tau=0.25");
        warnings.Should().ContainSingle().Which.Should().Match("Upwinding adds about 0.0* to the diffusivity*");

        FluentActions.Invoking(() => Run(Duct, isTuned, "convection.gamma=0", "time.tau=0.9"))
            .Should().Throw<DivergedException>().WithMessage("*Péclet*");
    }

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(0.99, true)]
    public void A_step_over_both_limits_together_gets_a_warning(double tau, bool isOver)
    {
        Run(File.ReadAllText(Repository.Scenario("cavity")), true, Invariant($"time.tau={tau}"), "time.end=10");

        warnings.Should().HaveCount(isOver ? 1 : 0).And.NotContain(warning => !warning.Contains("stability limit"));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-4, 1e3)]
    public void Steady_means_the_same_in_any_units(double metre, double second)
    {
        var flow = Run(
            Invariant($$"""
                format = 1
                domain = { size = [{{metre}}, {{metre}}], cells = [4, 16] }
                fluid.viscosity = {{metre * metre / second}}
                sides = { left = "periodic", right = "periodic", top = "lid" }
                boundaries.lid = { kind = "wall", velocity = [{{metre / second}}, 0] }
                time = { end = {{100 * second}}, steady_tolerance = 1e-4 }
                """),
            true);

        // The slowest mode of Couette's start-up changes at the rate 2π exp(−π² t).
        (flow.State.Time / second).Should().BeApproximately(Math.Log(2 * Math.PI / 1e-4) / (Math.PI * Math.PI), 0.01);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void Gravity_leaves_a_level_flow_as_it_is(bool isTuned)
    {
        string water = Duct.Replace("heat.diffusivity = 1e-6", "").Replace(", temperature = 1", "");

        var flow = Run(water, isTuned, "fluid.gravity=[0, -9.81]", "pressure.solver=multigrid", "pressure.tolerance=1e-7");

        flow.Field("u").All().Should().OnlyContain(face => Math.Abs(face.Value - 0.4) < 1e-4);
        flow.Field("pressure").At(2, 0.25).Should().BeApproximately(9.81 / 4, 1e-3);
    }

    [Fact]
    public void A_force_on_a_fluid_at_rest_carries_a_dye_as_far_as_it_falls()
    {
        var flow = Run(
            """
            format = 1
            domain = { size = [4, 1], cells = [160, 4] }
            fluid = { viscosity = 1e-9, force = [1, 0] }
            sides = { left = "periodic", right = "periodic", top = "free-slip", bottom = "free-slip" }
            scalars.dye = { diffusivity = 0, initial = "exp(-20 * (x - 1)^2)" }
            convection.scheme = "bounded"
            time.end = 2
            """,
            true);

        var dye = flow.Field("dye").All().ToList();
        (dye.Sum(cell => cell.X * cell.Value) / dye.Sum(cell => cell.Value)).Should().BeApproximately(3, 0.03);
    }

    [Fact]
    public void A_step_too_short_to_change_a_digit_is_no_steady_state()
    {
        var rock = Run(
            """
            format = 1
            domain = { size = [1e4, 3e4], cells = [4, 30] }
            fluid.viscosity = 1e18
            heat = { diffusivity = 1e-6, source = 1e-12 }
            initial.temperature = 283
            sides.top = "ground"
            boundaries.ground = { kind = "wall", temperature = 283 }
            time = { end = 1e17, scheme = "semi-implicit", steady_tolerance = 1e-6 }
            """,
            true);

        rock.Field("temperature").At(5e3, 0).Should().BeApproximately(283 + 1e-12 * 9e8 / 2e-6, 1);
    }

    [Fact]
    public void Still_water_stays_still_round_a_smooth_body_and_buoys_it()
    {
        var flow = Run(
            """
            format = 1
            domain = { size = [0.4, 0.4], cells = [60, 60], walls = "smooth" }
            fluid = { viscosity = 1e-6, gravity = [0, -9.81] }
            shapes = [{ shape = "ellipse", centre = [0.21, 0.19], radii = [0.1, 0.03], angle = 25, boundary = "hull" }]
            boundaries.hull.kind = "wall"
            time.end = 5
            """,
            true);

        flow.State.LargestSpeed().Should().BeLessThan(1e-4);
        flow.Force("hull").Y.Should().BeApproximately(9.81 * Math.PI * 0.1 * 0.03, 5e-4);
    }

    [Fact]
    public void A_carried_dye_keeps_its_true_diffusion_in_explicit_bounded_steps()
    {
        var flow = Run(
            """
            format = 1
            domain = { size = [4, 1], cells = [400, 2] }
            fluid.viscosity = 1e-6
            sides = { left = "periodic", right = "periodic", top = "free-slip", bottom = "free-slip" }
            initial.velocity = [1, 0]
            scalars.dye = { diffusivity = 1e-3, initial = "exp(-(x - 1)^2 / 0.016)" }
            convection.scheme = "bounded"
            time.end = 2
            """,
            true);

        flow.Field("dye").At(3, 0.5).Should().BeApproximately(Math.Sqrt(0.016 / (0.016 + 4e-3 * 2)), 0.025);
    }

    [Theory]
    [InlineData(
        "*10 cells between the two, the flow is about 11% too fast*", "boundaries.in={ kind = 'outflow', pressure = 0.01 }")]
    [InlineData("*passed over frames*", "time.output_interval=0.01")]
    public void What_a_coarse_setting_costs_is_told(string warning, string change)
    {
        Run(Duct, true, "domain.cells=[10, 4]", change);

        warnings.Should().ContainMatch(warning);
    }

    [Fact]
    public void The_bounded_scheme_is_of_second_order()
    {
        double Error(int cells) => Run(
            $$"""
            format = 1
            domain = { size = [1, 1], cells = [{{cells}}, {{cells}}] }
            fluid.viscosity = 1e-6
            sides = { left = "periodic", right = "periodic", top = "periodic", bottom = "periodic" }
            initial.velocity = [1, "-0.5 + 0.1 * sin(2 * pi * x)"]
            convection.scheme = "bounded"
            time = { end = 1, scheme = "semi-implicit" }
            """,
            true).Field("v").All().Average(face => Math.Abs(face.Value + 0.5 - 0.1 * Math.Sin(2 * Math.PI * face.X)));

        Math.Log2(Error(32) / Error(64)).Should().BeGreaterThan(1.8);
    }

    [Fact]
    public void On_stairs_a_nusselt_number_and_a_heat_flux_refer_to_the_true_length()
    {
        Run(Shell, true).Nusselt("inner").Should().BeApproximately(1 / (0.4 * Math.Log(2.5)), 0.03);

        Run(Shell, true, "boundaries.inner={ kind = 'wall', heat_flux = 1 }").Field("temperature").At(0.7, 0)
            .Should().BeApproximately(-0.4 * Math.Log(0.7), 0.004);
    }

    [Fact]
    public void What_stairs_cannot_do_is_told_and_smooth_walls_do_it_or_refuse()
    {
        const string Turning = "boundaries.inner.velocity=['-y', 'x']", Smooth = "domain.walls=smooth";
        Run(Shell, true, Turning, "time.end=0.01");
        warnings.Should().ContainMatch("*half of its speed*smooth*");

        var flow = Run(Shell, true, Turning, Smooth);
        warnings.Should().BeEmpty();
        flow.Field("v").At(0.7, 0).Should().BeApproximately(0.16 / 0.84 * (1 / 0.7 - 0.7), 5e-4);
        flow.SkinFriction("inner").At(0).Should().BeApproximately(4 / 0.84, 0.1);
        flow.LocalNusselt("inner").At(0.1).Should().BeApproximately(1 / (0.4 * Math.Log(2.5)), 0.03);

        FluentActions.Invoking(() => Run(Shell, true, "boundaries.inner={ kind = 'free-slip' }", Smooth))
            .Should().Throw<InputException>().WithMessage("*free slip holds only along the grid*");
    }

    private Snapshot Run(string text, bool isTuned, params string[] changes)
    {
        warnings.Clear();
        var scenario = ScenarioFile.Load(folder.Write("a.toml", text), changes, warnings.Add);
        using var run = new Simulation(scenario, isTuned ? Runs.Fast : Runs.Textbook);
        run.RunToEnd();
        warnings.AddRange(run.Warnings());
        return Snapshot.Of(run);
    }
}
