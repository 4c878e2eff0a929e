using LabCourse.Exploring;
using SkiaSharp;

namespace LabCourse.Tests;

public class ExploringTests
{
    /// <summary>u = sin x cos y exp(−2 ν t).</summary>
    private static readonly Setup Vortex = Setup.Parse("""
        format = 1
        domain = { size = ["pi", "pi"], cells = [24, 24] }
        fluid.viscosity = 0.1
        sides = { left = "free-slip", right = "free-slip", bottom = "free-slip", top = "free-slip" }
        initial.velocity = ["sin(x)*cos(y)", "-cos(x)*sin(y)"]
        convection.gamma = 0
        time = { end = 1, step = 0.01, output_interval = 0.1 }
        """);

    public static TheoryData<string, Action> Mistakes => new()
    {
        { "*no such scenario*'cavity'*", () => Setup.Load("cavty") },
        { "With(\"fluid.viscosty\", …): *'viscosity'*", () => Vortex.With("fluid.viscosty", 1).Run() },
        { "With(\"time.end\", …): *", () => Vortex.With("time.end", double.NaN).Run() },
        { "With(\"geometry\", …): Row 2*", () => Vortex.WithDrawing("..\n...").Run() },
        { "*frames would take*", () => Vortex.With("time.output_interval", 1e-12).Run() },
        { "*no field 'vortex'*", () => Vortex.Run().Field("vortex") },
        { "*No boundary called 'lid'*", () => Vortex.Run().Drag("lid") },
        { "*doesn't cross the fluid*", () => Vortex.Run().Field("u").AlongX(9) },
        { "*time.output_interval*", () => Setup.Load("cavity").With("time.end", 0.1).Run().Animate() },
        { "*coupled to nothing*", () => Vortex.WithScheme("").Run() },
        { "*ends in .png*", () => Vortex.Plot().Save("picture.jpg") },
        { "*bear this out: Pi is 3.*Math.PI == 3", () => Lab.Claim(Math.PI == 3, "Pi is 3.") },
        { "*viscosity*", () => Lab.Sweep([0.1, -1], nu => Vortex.With("fluid.viscosity", nu).Run()) },
    };

    [Fact]
    public void A_sweep_gives_each_viscosity_its_exact_decay_rate()
    {
        double[] viscosities = [0.05, 0.1, 0.2];

        var rates = Lab.Sweep(
            viscosities, nu => Vortex.With("fluid.viscosity", nu).Run().History(flow => flow.Field("u").Max).GrowthRate);

        rates.Should().Equal(viscosities, (rate, nu) => Math.Abs(rate / (-2 * nu) - 1) < 0.03);
    }

    [Theory]
    [InlineData("u", 0.7385)]
    [InlineData("v", -0.2590)]
    [InlineData("speed", 0.7826)]
    [InlineData("stream-function", 0.4034)]
    [InlineData("vorticity", 0.8068)]
    public void Fields_have_their_exact_values_and_draw_themselves(string name, double atTheStart)
    {
        var field = Vortex.Run().Field(name);

        field.At(1, 0.5).Should().BeApproximately(atTheStart * Math.Exp(-0.2), 0.005);
        field.AlongX(0.5).At(1).Should().BeApproximately(field.AlongY(1).At(0.5), 0.002);
        SKBitmap.DecodeBounds(field.Plot().ToPng()).Height.Should().BeGreaterThan(250);
    }

    [Fact]
    public void A_run_goes_on_from_an_earlier_result_on_another_grid()
    {
        var finer = Vortex.With("domain.cells", 48, 48);

        var comparison = finer.Run(start: Vortex.Run()).CompareWith(finer.With("time.end", 2).Run(), tolerance: 0.02);

        comparison.Difference("velocity").Should().BeLessThan(0.01);
        comparison.ToHtml().Should().Contain("<img").And.Contain("velocity");
    }

    [Fact]
    public void A_drawing_replaces_the_shapes_and_has_its_first_row_on_top()
    {
        var drawn = Setup.Load("trap-open").WithDrawing("\"...\r\n...#", ('"', "hot")).With("time.end", 0.1);

        var temperature = drawn.Run().Field("temperature");

        new[] { (0.25, 0.75), (1.75, 0.25), (0.25, 0.25), (0.65, 0.75) }.Select(
            at => double.IsNaN(temperature.At(at.Item1, at.Item2)))
            .Should().Equal(true, true, false, false);
        temperature.At(0.5, 0.75).Should().BeApproximately(0.5, 1e-9);
    }

    [Fact]
    public void A_coupled_run_has_a_frame_for_each_window_and_finds_the_exact_interface()
    {
        var slab = Setup.Load("two-layer-slab").Run();

        slab.InterfaceTemperature.Should().BeApproximately((400 * 7 + 300 * 2) / 9.0, 0.01);
        slab.History(flow => flow.CouplingIterations)
            .Points.Select(point => point.Y).Should().BeInAscendingOrder().And.OnlyHaveUniqueItems();
    }

    [Fact]
    public void Frames_are_copies_that_can_be_cut()
    {
        var result = Vortex.Run();

        result.Frames.Select(frame => frame.Steps).Should().Equal(Enumerable.Range(0, 11).Select(k => 10L * k));
        result.Since(0.75).Frames.Should().HaveCount(3);
        result.Frames[0].Field("u").At(Math.PI / 2, 1).Should().BeApproximately(Math.Cos(1), 1e-4);
    }

    /// <summary>tests/Jupyter/stop_button.py does the same through a real kernel.</summary>
    [Theory]
    [InlineData("cavity")]
    [InlineData("two-layer-slab")]
    public void An_interrupted_run_leaves_its_frames_so_far(string scenario)
    {
        Setup.Load(scenario).Invoking(setup => setup.Run(cancellation: new CancellationToken(canceled: true)))
            .Should().Throw<OperationCanceledException>().WithMessage("Interrupted at t = *Lab.Interrupted*");

        Lab.Interrupted!.Frames.Should().ContainSingle();
        Lab.Interrupted.ToString().Should().StartWith(scenario);
    }

    [Fact]
    public void Too_long_a_step_and_an_unstable_coupling_have_both_diverged()
    {
        Setup[] unstable =
        [
            Setup.Load("cavity").With("time.step", 1).With("time.end", 1000),
            Setup.Load("two-layer-slab").WithScheme("""
                <coupling-scheme:serial-explicit>
                  <participants first="Fluid" second="Solid" />
                  <time-window-size value="1" />
                  <max-time value="100" />
                  <exchange data="Temperature" mesh="Fluid-Mesh" from="Fluid" to="Solid" substeps="false" />
                  <exchange data="Heat-Flux" mesh="Solid-Mesh" from="Solid" to="Fluid" substeps="false" />
                </coupling-scheme:serial-explicit>
                """),
        ];

        unstable.Should().AllSatisfy(
            setup => setup.Invoking(one => one.Run()).Should().Throw<LabException>().Where(error => error.HasDiverged));
    }

    [Theory]
    [MemberData(nameof(Mistakes), DisableDiscoveryEnumeration = true)]
    public void A_mistake_gets_one_plain_message(string message, Action mistake) =>
        mistake.Should().Throw<LabException>().WithMessage(message).Where(error => error.ToString() == error.Message);

    [Fact]
    public void Curves_and_studies_recover_a_power_law()
    {
        double[] sizes = [0.4, 0.1, 0.2];
        var study = new GridStudy(Curve.Of(sizes, h => h, h => 5 + 3 * h * h));

        study.Order.Should().BeApproximately(2, 1e-9);
        study.Extrapolated.Should().BeApproximately(5, 1e-9);
        Curve.Of(sizes, h => h, h => 3 * h * h).Exponent.Should().BeApproximately(2, 1e-9);
        Curve.Reference("", (0, 1), (1, -1), (2, 3), (3, -1), (4, 0)).Zeros.Should().Equal(0.5, 1.25, 2.75);
    }

    [Fact]
    public void A_table_rounds_numbers_and_keeps_text_as_text()
    {
        var table = Table.Of([new { Name = "<b>", Ra = 12345.6, Nu = 1.23456 }]);

        table.ToString().Should().Be("Name     Ra     Nu\n <b>  12346  1.235");
        table.ToHtml().Should().Contain("<td>&lt;b&gt;</td>");
    }
}
