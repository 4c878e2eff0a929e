using static LabCourse.Tests.Boxes;

namespace LabCourse.Tests;

public class SemiImplicitTests
{
    [Theory]
    [InlineData(false, 0.0)]
    [InlineData(false, 0.5)]
    [InlineData(true, 0.0)]
    [InlineData(true, 0.5)]
    public void It_is_second_order_with_moving_boundaries_and_uneven_steps(bool withObstacle, double unevenness)
    {
        var scenario = Pulsating(withObstacle);
        FlowState coarse = InSteps(100), medium = InSteps(200), fine = InSteps(400);

        Func<FlowState, Field>[] fields = [state => state.U, state => state.V, state => state.T!, state => state.Scalars[0]];
        foreach (var field in fields)
            Math.Log2(Distance(field(coarse), field(medium)) / Distance(field(medium), field(fine)))
                .Should().BeInRange(1.85, 2.15);

        FlowState InSteps(int count)
        {
            var boundaries = new Boundaries(scenario.Grid, scenario.Geometry);
            using var stepper = Runs.Fast(scenario, boundaries, FlowState.Initial(scenario, boundaries));
            for (int n = 0; n < count; n++)
                stepper.Advance(TimeOf(n), TimeOf(n + 1) - TimeOf(n));
            return stepper.State();

            double TimeOf(int n) => (double)n / count + unevenness * Math.Sin(4 * Math.PI * n / count) / (4 * Math.PI);
        }

        static double Distance(Field a, Field b) => a.Values.Zip(b.Values, (x, y) => Math.Abs(x - y)).Max();
    }

    [Fact]
    public void A_Taylor_Green_vortex_decays_at_the_rate_of_the_grids_Laplacian()
    {
        var grid = new Grid(32, 32, Math.PI / 16, Math.PI / 16);
        var vortex = Plain(grid, Of(grid, [null, null, null, null]), viscosity: 1, end: 0.5) with
        {
            InitialU = Steady((x, y) => Math.Sin(x) * Math.Cos(y)),
            InitialV = Steady((x, y) => -Math.Cos(x) * Math.Sin(y)),
        };

        double rate = 2 * Math.Pow(2 * Math.Sin(grid.Dx / 2) / grid.Dx, 2);
        vortex.AtEnd(Runs.Fast).U[8, 1].Should().BeApproximately(Math.Cos(grid.Dy / 2) * Math.Exp(-rate * 0.5), 1e-3);
    }

    [Fact]
    public void Its_steady_state_is_the_explicit_schemes()
    {
        var grid = new Grid(17, 12, 0.06, 0.08);
        CellType?[] sides =
        [
            Wall with { Temperature = 1 }, Wall with { HeatFlux = -0.5 },
            new(CellKind.FreeSlip), Wall with { U = 1, Temperature = 0 },
        ];
        var scenario = Plain(grid, Of(grid, sides, (i, j) => i == 8 && j < 6 ? Wall : null), viscosity: 0.1, end: 1000) with
        {
            Gamma = 0.5,
            GravityY = -1,
            Heat = new Heat { Diffusivity = 0.2, Expansion = 3 },
        };
        scenario = scenario with { Time = scenario.Time with { SteadyTolerance = 1e-10 } };

        FlowState actual = scenario.AtEnd(Runs.Fast), expected = scenario.With(TimeScheme.Explicit).AtEnd(Runs.Fast);

        actual.Steps.Should().BeLessThan(expected.Steps / 5);
        actual.Time = expected.Time;
        scenario.Difference(actual, expected).Should().BeLessThan(1e-8);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(1000)]
    public void A_channel_with_an_outflow_settles_to_Poiseuille_flow_at_any_diffusion_number(double viscosity)
    {
        var grid = new Grid(80, 16, 0.1, 1.0 / 16);
        CellType?[] sides = [new(CellKind.Inflow) { U = 1 }, new(CellKind.Outflow) { Pressure = 2 }, Wall, Wall];

        var state =
            Plain(grid, Of(grid, sides, (i, j) => i is 8 or 9 && j < 8 ? Wall : null), viscosity, end: 30).AtEnd(Runs.Fast);

        // With mirrored ghosts, the discrete profile is the parabola plus a constant.
        double gradient = 12 / (1 + 2 * grid.Dy * grid.Dy);
        for (int j = 1; j <= grid.JMax; j++)
            state.U[80, j].Should().BeApproximately(
                gradient / 2 * ((j - 0.5) * grid.Dy * (1 - (j - 0.5) * grid.Dy) + grid.Dy * grid.Dy / 4), 1e-4);
        ((state.P[70, 3] - state.P[71, 3]) / grid.Dx / viscosity).Should().BeApproximately(gradient, 1e-2);
    }

    [Theory]
    [InlineData(12_500, "Auto")]
    [InlineData(12_500, "Multigrid")]
    [InlineData(1, "Auto")]
    [InlineData(0.01, "Auto")]
    public void From_rest_it_finds_Rayleighs_growth_rate_at_any_Prandtl_number(double prandtl, string method)
    {
        var layer = FreeLayer(rayleigh: 2000, prandtl, disturbance: 1e-7).With(TimeScheme.SemiImplicit)
            .With(Enum.Parse<PressureMethod>(method));
        double rate = FreeLayerGrowth(2000, prandtl);

        Growth(layer, 3 / rate, 6 / rate).Should().BeApproximately(rate, 0.02 * rate);
    }

    [Fact]
    public void A_fluid_at_rest_does_not_leap_over_a_late_push()
    {
        var grid = new Grid(4, 4, 0.25, 0.25);
        var scenario = Plain(grid, Of(grid, [null, null, null, null]), viscosity: 100, end: 10) with
        {
            ForceX = Unsteady((_, _, t) => 0.01 * Math.Exp(-Math.Pow((t - 8) / 0.3, 2))),
            Scalars = [new PassiveScalar("still", 0) { Initial = 1 }],
        };

        var state = scenario.AtEnd(Runs.Fast);

        state.U[2, 2].Should().BeApproximately(0.003 * Math.Sqrt(Math.PI), 1e-4);
        state.Scalars[0][2, 2].Should().BeApproximately(1, 1e-12);
        state.Steps.Should().BeLessThan(1000);
    }

    private static Scenario Plain(Grid grid, Geometry geometry, double viscosity, double end) => new()
    {
        Name = "plain",
        Grid = grid,
        Geometry = geometry,
        Viscosity = viscosity,
        Gamma = 0,
        Time = new TimeSettings { End = end, Scheme = TimeScheme.SemiImplicit },
        Pressure = new PressureSettings { Tolerance = 1e-10 },
    };

    /// <summary>Everything that may depend on time does.</summary>
    private static Scenario Pulsating(bool withObstacle)
    {
        var grid = new Grid(16, 12, 1.0 / 16, 1.0 / 12);
        var side = new CellType(CellKind.Inflow)
        {
            U = Unsteady((x, y, t) => 0.5 * Math.Sin(3 * t) * Math.Cos(2 * y)),
            V = Unsteady((x, y, t) => 0.5 * Math.Sin(2 * t) * Math.Sin(3 * x)),
            Temperature = Unsteady((x, y, t) => Math.Sin(4 * t) * (x + y)),
            Scalars = new Dictionary<string, Formula> { ["dye"] = Unsteady((x, _, t) => x * Math.Sin(3 * t)) },
        };
        var plate =
            Wall with { V = Unsteady((_, _, t) => 0.3 * Math.Sin(4 * t)), HeatFlux = Unsteady((_, _, t) => Math.Sin(3 * t)) };
        var geometry = Of(grid, [side, side, side, side], (i, j) => withObstacle && i == 7 && j is > 3 and < 8 ? plate : null);
        return Plain(grid, geometry, viscosity: 0.2, end: 1) with
        {
            GravityY = -1,
            ForceX = Unsteady((x, y, t) => Math.Sin(5 * t) * (y + x * x)),
            Heat = new Heat { Diffusivity = 0.3, Expansion = 2, Source = Unsteady((x, _, t) => x * Math.Sin(2 * t)) },
            Scalars = [new PassiveScalar("dye", 0.05)],
        };
    }
}
