using static LabCourse.Tests.Boxes;

namespace LabCourse.Tests;

/// <summary>What the textbook solver can't run is tied to something that it can, to a symmetry, or to theory.</summary>
public class BeyondTextbookTests
{
    private static readonly PressureSettings Tight = new() { Tolerance = 1e-11, MaxIterations = 100_000 };

    [Fact]
    public void A_thin_wall_acts_on_each_side_like_a_thick_one()
    {
        var divider = Wall with { V = 0.3, Temperature = 2 };
        FlowState thin = Divided(1).After(20, Runs.Fast), thick = Divided(2).After(20, Runs.Textbook);

        for (int j = 1; j <= 9; j++)
            foreach (int i in Enumerable.Range(1, 13).Except([6]))
            {
                int twin = i < 6 ? i : i + 1;
                thin.U[i, j].Should().BeApproximately(thick.U[twin, j], 1e-9);
                thin.V[i, j].Should().BeApproximately(thick.V[twin, j], 1e-9);
                thin.T![i, j].Should().BeApproximately(thick.T![twin, j], 1e-9);
            }

        Scenario Divided(int thickness)
        {
            var grid = new Grid(12 + thickness, 9, 0.1, 0.07);
            CellType[] sides = [Wall, Wall with { Temperature = -1 }, Wall, Wall with { U = 1 }];
            return Heated(grid, Of(grid, sides, (i, _) => i >= 6 && i < 6 + thickness ? divider : null));
        }
    }

    [Theory]
    [InlineData("Explicit")]
    [InlineData("SemiImplicit")]
    public void Shifting_the_obstacles_round_periodic_sides_shifts_the_flow(string scheme)
    {
        var grid = new Grid(13, 10, 0.1, 0.07);
        CellType?[] kinds =
        [
            Wall with { Temperature = 1, U = 0.2 },
            new(CellKind.Inflow) { U = 0.1, V = 0.3 },
            new(CellKind.Outflow) { Pressure = 0.1 },
        ];
        var expected = Shifted(0, 0);

        foreach (var (di, dj) in new[] { (2, 1), (3, 3), (4, 4), (7, 6), (8, 7), (9, 8), (10, 2) })
        {
            var actual = Shifted(di, dj);
            for (int j = 1; j <= 10; j++)
                for (int i = 1; i <= 13; i++)
                    foreach (var (a, b) in new[] { (actual.U, expected.U), (actual.V, expected.V), (actual.T!, expected.T!) })
                        a[i, j].Should().BeApproximately(b[(i + di - 1) % 13 + 1, (j + dj - 1) % 10 + 1], 1e-9);
        }

        FlowState Shifted(int di, int dj) =>
            Heated(grid, Of(grid, [null, null, null, null], (i, j) => ((i + di - 1) % 13, (j + dj - 1) % 10) switch
            {
                (2 or 3, 1 or 2 or 3) => kinds[0],
                (7, 2 or 3) => kinds[1],
                (8 or 9, 6 or 7) => kinds[2],
                _ => null,
            })).With(Enum.Parse<TimeScheme>(scheme)).After(15, Runs.Fast);
    }

    [Fact]
    public void Passive_scalars_each_move_like_a_temperature_of_their_own_diffusivity()
    {
        var grid = new Grid(14, 9, 0.1, 0.07);
        var given = Unsteady((_, y, t) => y + 3 * t);
        var both = new Dictionary<string, Formula> { ["a"] = given, ["b"] = given };
        CellType[] sides =
            [new(CellKind.Inflow) { U = 1, Temperature = given, Scalars = both }, new(CellKind.Outflow), Wall, Wall];
        var flow = Heated(grid, Of(grid, sides, (i, j) => i is 5 or 6 && j < 4 ? Wall : null)) with
        {
            Heat = null,
            GravityX = 0,
            GravityY = 0,
            Time = new TimeSettings { End = 1, Tau = 0, Step = 0.005 },
        };
        PassiveScalar[] scalars = [new("a", 0.01) { Source = 0.5 }, new("b", 0.07) { Initial = 1 }];

        var actual = (flow with { Scalars = scalars }).After(20, Runs.Fast);

        foreach (var (scalar, field) in scalars.Zip(actual.Scalars))
        {
            var heat = new Heat { Diffusivity = scalar.Diffusivity, Initial = scalar.Initial, Source = scalar.Source };
            field.Values
                .Should().Equal((flow with { Heat = heat }).After(20, Runs.Textbook).T!.Values, (a, b) => Math.Abs(a - b) < 1e-9);
        }
    }

    [Theory]
    [InlineData("Auto")]
    [InlineData("Multigrid")]
    [InlineData("Cg")]
    [InlineData("Sor")]
    public void A_disturbance_far_below_the_pressure_tolerance_grows_at_Rayleighs_rate(string method)
    {
        var layer = FreeLayer(rayleigh: 2000, prandtl: 1, disturbance: 1e-9).With(Enum.Parse<PressureMethod>(method));

        // The pressure starts in balance with the layer at rest, so that the disturbance is all there is to solve for.
        layer = layer with { InitialPressure = Steady((_, y) => 1000 * y * (1 - y)) };

        Growth(layer, 0.1, 0.2).Should().BeApproximately(FreeLayerGrowth(2000, 1), 0.02 * FreeLayerGrowth(2000, 1));
    }

    [Theory]
    [InlineData("Explicit")]
    [InlineData("SemiImplicit")]
    public void A_value_that_is_no_number_ends_the_run(string scheme)
    {
        var grid = new Grid(14, 9, 0.1, 0.07);
        var sound = Heated(grid, Of(grid, [Wall, Wall, Wall, Wall with { U = 1 }], (i, j) => i == 4 && j < 4 ? Wall : null))
            .With(Enum.Parse<TimeScheme>(scheme));
        var poison = Unsteady((x, y, t) => t > 0 && x > 0.6 && x < 0.72 && y < 0.1 ? double.NaN : 0);

        Scenario[] poisoned = [sound with { ForceX = poison }, sound with { Scalars = [new("dye", 0.01) { Source = poison }] }];
        foreach (var scenario in poisoned)
            FluentActions.Invoking(() => scenario.After(3, Runs.Fast))
                .Should().Throw<DivergedException>().WithMessage("*no longer a finite number*");
    }

    private static Scenario Heated(Grid grid, Geometry geometry) => new()
    {
        Name = "heated",
        Grid = grid,
        Geometry = geometry,
        Viscosity = 0.03,
        GravityX = 0.4,
        GravityY = -1,
        Heat = new Heat { Diffusivity = 0.02, Expansion = 0.5 },
        Time = new TimeSettings { End = 100 },
        Pressure = Tight,
    };
}
