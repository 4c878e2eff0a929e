using Solution;

namespace LabCourse.Tests;

public class TextbookHeatTests
{
    private static readonly Grid Small = new(14, 10, 0.09, 0.12);

    [Fact]
    public void An_insulated_box_with_obstacles_keeps_its_heat()
    {
        var geometry = Drawn.Box(Small, top: Drawn.Wall with { U = 1 }, obstacle: (i, j) =>
            (i is >= 4 and <= 6 && j is >= 5 and <= 6) || (i is >= 10 and <= 11 && j <= 7));
        var uneven = Drawn.Steady((x, y) => 1 + Math.Sin(5 * x) * y);
        using var run = Textbook.Start(Drawn.Flow(Small, geometry, viscosity: 0.01, end: 8) with
        {
            GravityY = -1,
            Heat = new() { Diffusivity = 0.004, Expansion = 0.5, Reference = 1, Initial = uneven },
        });
        double[] before = run.Frame().Temperature!;

        run.RunToEnd();

        double[] after = run.Frame().Temperature!;
        Textbook.LargestDifference(before, after).Should().BeGreaterThan(0.5, "the heat must have moved");
        (after.Sum() / before.Sum()).Should().BeApproximately(1, 1e-12);
    }

    [Fact]
    public void A_source_and_a_heat_flux_add_exactly_their_heat()
    {
        var geometry = Drawn.Box(Small, left: Drawn.Wall with { HeatFlux = 3 }, top: Drawn.Wall with { U = 1 });

        using var run = Textbook.Run(Drawn.Flow(Small, geometry, viscosity: 0.01, end: 2) with
        {
            Heat = new() { Diffusivity = 0.02, Conductivity = 5, Source = 0.25 },
        });

        run.Measure("mean temperature").Should().BeApproximately(2 * (0.25 + 0.02 * 3 / 5 / Small.Width), 1e-12);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_result_depends_on_where_the_temperature_scale_has_its_zero(bool open)
    {
        var (celsius, kelvin) = (Result(0), Result(273.15));

        Textbook.LargestDifference(celsius.V, kelvin.V).Should().BeLessThan(1e-9);
        Textbook.LargestDifference(celsius.Temperature!.Select(t => t + 273.15), kelvin.Temperature!).Should().BeLessThan(1e-9);

        Frame Result(double zero)
        {
            var left = new CellType(open ? CellKind.Inflow : CellKind.NoSlip) { U = 0.5, Temperature = zero + 21 };
            using var run = Textbook.Run(Drawn.Flow(Small, Drawn.Box(Small, left, open ? Drawn.Outflow : null), 0.02, end: 3) with
            {
                GravityY = -1,
                Heat = new() { Diffusivity = 0.01, Expansion = 0.3, Reference = zero + 20, Initial = zero + 20 },
            });
            return run.Frame();
        }
    }

    [Fact]
    public void The_side_heated_cavity_at_Ra_1e4_has_the_published_Nusselt_number()
    {
        var grid = new Grid(64, 64, 1.0 / 64, 1.0 / 64);
        var (nu, alpha) = new NaturalConvection().FromRayleigh(1e4, 0.71, new Boussinesq(1, 0.5, 0, -1), deltaT: 1, length: 1);
        var geometry = Drawn.Box(
            grid, Drawn.Wall with { Name = "hot", Temperature = 1 }, Drawn.Wall with { Name = "cold", Temperature = 0 });

        using var run = Textbook.Run(Drawn.Flow(grid, geometry, nu, end: 16) with
        {
            GravityY = -1,
            Gamma = 0,
            Heat = new() { Diffusivity = alpha, Expansion = 1, Reference = 0.5, Initial = Drawn.Steady((x, _) => 1 - x) },
            Time = new() { End = 16, Tau = 0.95 },
            Pressure = new() { Tolerance = 0.1, Omega = 1.8 },
        });

        // Hortmann, Perić and Scheuerer (1990); ψ, in units of α, from de Vahl Davis (1983).
        run.Measure("Nusselt number of hot").Should().BeApproximately(2.2448, 0.01 * 2.2448);
        run.Measure("Nusselt number of cold").Should().BeApproximately(-2.2448, 0.01 * 2.2448);
        (run.Measure("smallest ψ") / alpha).Should().BeApproximately(-5.071, 0.01 * 5.071);
    }
}
