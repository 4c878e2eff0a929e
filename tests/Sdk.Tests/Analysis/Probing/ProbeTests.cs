using LabCourse.Analysis;

namespace LabCourse.Tests;

/// <summary>Probes on fields that are given by formulas, so that the right values follow by hand.</summary>
public class ProbeTests
{
    private static readonly Grid Grid = new(80, 100, 0.025, 0.01);
    private static readonly CellType Floor = Drawn.Wall with { Name = "floor", Temperature = 3 };
    private static readonly CellType Block = Drawn.Wall with { Name = "block" };

    [Fact]
    public void A_cubic_is_read_exactly_between_the_stored_values()
    {
        var flow = Flow((x, y) => x * x * x - x * y * y, (x, y) => y * y * y * x);

        flow.Field("u").At(0.613, 0.377).Should().BeApproximately(0.613 * (0.613 * 0.613 - 0.377 * 0.377), 1e-13);
        flow.Field("v").At(0.613, 0.377).Should().BeApproximately(Math.Pow(0.377, 3) * 0.613, 1e-13);
    }

    [Fact]
    public void A_wall_gives_its_own_values_and_a_solid_none()
    {
        var flow = Flow((_, y) => 1 + y, block: true);

        flow.Field("u").At(0.31, 0).Should().BeApproximately(0, 1e-14);
        flow.Field("temperature").At(0.31, 0).Should().BeApproximately(3, 1e-14);
        flow.Field("pressure").At(0.5, 0.5).Should().BeApproximately(4 * 0.5 + 0.5, 1e-13);
        flow.Field("u").Line((0, 0.5), (2, 0.5), 21).Should().HaveCount(17);
        Refusal.Of(() => new Probe("u") { X = 0.7, Y = 0.5 }.Number(flow)).Should().Contain("outside the fluid");
    }

    [Fact]
    public void A_vortex_gives_its_vorticity_stream_function_and_energy()
    {
        const double K = Math.PI;
        var flow = Flow((x, y) => Math.Sin(K * x) * Math.Cos(K * y), (x, y) => -Math.Cos(K * x) * Math.Sin(K * y));
        double shape = Math.Sin(K * 0.41) * Math.Sin(K * 0.333);

        new Probe("vorticity") { X = 0.41, Y = 0.333 }.Number(flow).Should().BeApproximately(2 * K * shape, 2e-3);
        new Probe("stream-function") { X = 0.41, Y = 0.333 }.Number(flow).Should().BeApproximately(shape / K, 2e-4);
        new Probe("kinetic-energy").Number(flow).Should().BeApproximately(0.25, 1e-12);
    }

    // For u = U sin(πy / 2δ): τ = νπU / 2δ, δ* = (1 − 2/π) δ and θ = (2/π − 1/2) δ. Here U = 2, δ = 0.5, and T = 3 − 4y.
    [Theory]
    [InlineData("skin-friction", 0.1 * Math.PI)]
    [InlineData("thickness", 0.454947)]
    [InlineData("displacement-thickness", 0.5 - 1 / Math.PI)]
    [InlineData("momentum-thickness", 1 / Math.PI - 0.25)]
    [InlineData("nusselt", 4 * 1.5 / 0.5)]
    [InlineData("local-nusselt", 4 * 1.5 / 0.5)]
    [InlineData("stanton", 0.2 * 4 / (2 * (3 - 1)))]
    [InlineData("pressure-coefficient", 2 * (4 * 1.01 + 0.25 - 1) / 4)]
    public void A_boundary_layer_gives(string name, double expected)
    {
        var flow = Flow((_, y) => 2 * Math.Sin(Math.PI * Math.Min(y, 0.5)));
        var probe = new Probe(name) { Boundary = "floor", Speed = 2, Ambient = 1, X = 1.01, Y = 0.25 };

        probe.Number(flow).Should().BeApproximately(expected, 1e-3 * expected);
    }

    [Fact]
    public void The_longest_backflow_is_the_bubble()
    {
        var bubble = Flow((x, y) => y * (x - 0.1) * (x - 0.2) * (x - 0.63) * (x - 1.41)).Bubble("floor");

        bubble.Separation.Should().BeApproximately(0.63, 2e-3);
        bubble.Reattachment.Should().BeApproximately(1.41, 2e-3);
        Flow((_, y) => y).Bubble("floor").Should().Be((double.NaN, double.NaN));
    }

    [Fact]
    public void A_wake_counts_from_the_rear()
    {
        Flow((x, _) => x - 1.36, block: true).WakeLength("block").Should().BeApproximately(0.36, 1e-12);
        Flow((_, _) => 1, block: true).WakeLength("block").Should().Be(0);
    }

    [Fact]
    public void A_pressure_gradient_pushes_a_body_like_buoyancy()
    {
        var (x, y) = Flow((_, _) => 0, block: true).Force("block");

        // The pressure acts from the centres of the cells beside it.
        x.Should().BeApproximately(-4 * (0.5 + Grid.Dx) * 0.2, 1e-12);
        y.Should().BeApproximately(-1 * 0.5 * (0.2 + Grid.Dy), 1e-12);
    }

    [Fact]
    public void A_misspelt_name_gets_a_suggestion()
    {
        var flow = Flow((_, _) => 0);

        Refusal.Of(() => new Probe("vorticty").Read(flow)).Should().Contain("'vorticity'");
        Refusal.Of(() => new Probe("drag") { Boundary = "flor" }.Read(flow)).Should().Contain("'floor'");
    }

    private static Snapshot Flow(Func<double, double, double> u, Func<double, double, double>? v = null, bool block = false)
    {
        var geometry = Drawn.Cells(Grid, (i, j) =>
            j == 0 ? Floor
            : i == 0 || i > Grid.IMax || j > Grid.JMax ? Drawn.Outflow
            : block && i is > 20 and <= 40 && j is > 40 and <= 60 ? Block : Drawn.Fluid);
        var scenario = Drawn.Flow(Grid, geometry, viscosity: 0.1, end: 1) with
        {
            InitialU = Drawn.Steady(u),
            InitialV = v is null ? Formula.Zero : Drawn.Steady(v),
            InitialPressure = Drawn.Steady((x, y) => 4 * x + y),
            Heat = new Heat { Diffusivity = 0.2, Length = 1.5, Difference = 0.5, Initial = Drawn.Steady((_, y) => 3 - 4 * y) },
        };
        var boundaries = new Boundaries(Grid, geometry);
        return new Snapshot(scenario, boundaries, FlowState.Initial(scenario, boundaries));
    }
}
