namespace LabCourse.Tests;

public class TextbookFlowTests
{
    private static readonly CellType Inflow = new(CellKind.Inflow) { U = 1 };

    [Fact]
    public void A_channel_reaches_the_parabola_at_second_order()
    {
        var (coarse, fine) = (OutletError(10), OutletError(20));

        // The scheme's own developed profile is (6 y (1 − y) + 1.5 h²) / (1 + 2 h²), so the error tends to 1.5 h².
        Math.Log2(coarse / fine).Should().BeApproximately(2, 0.1);
        (fine * 20 * 20).Should().BeApproximately(1.5, 0.03);

        static double OutletError(int cells)
        {
            var grid = new Grid(cells, cells, 3.0 / cells, 1.0 / cells);
            using var run = Textbook.Run(Drawn.Flow(grid, Drawn.Box(grid, Inflow, Drawn.Outflow), viscosity: 1, end: 0.5) with
            {
                InitialU = 1,
                Time = new() { End = 0.5, Tau = 0.9 },
                Pressure = new() { Tolerance = 1e-3, Omega = 1.93, MaxIterations = 100_000 },
            });
            var rows = Enumerable.Range(1, cells);
            return Textbook.LargestDifference(
                rows.Select(j => run.State().U[cells, j]), rows.Select(j => (j - 0.5) / cells).Select(y => 6 * y * (1 - y)));
        }
    }

    [Fact]
    public void The_divergence_is_at_the_pressure_tolerance_in_every_cell_after_every_step()
    {
        var grid = new Grid(20, 12, 0.11, 0.08);
        var geometry = Drawn.Box(grid, Inflow, Drawn.Outflow, obstacle: (i, j) =>
            (i is >= 4 and <= 7 && j is >= 5 and <= 6)
            || (i is >= 6 and <= 7 && j is >= 7 and <= 8)
            || (i is >= 13 and <= 15 && j <= 4));
        var scenario =
            Drawn.Flow(grid, geometry, viscosity: 0.02, end: 0.3) with { Pressure = Textbook.Tight with { Tolerance = 1e-8 } };
        using var run = Textbook.Start(scenario);
        int cells = run.Boundaries.Fluid.Values.Count(fluid => fluid);

        while (!run.IsFinished)
        {
            double before = run.Time;
            run.Step();

            // The divergence is dt times the residual, and no one of N values exceeds √N times their root mean square.
            run.Frame().MaxDivergence.Should().BeLessThan((run.Time - before) * 1e-8 * Math.Sqrt(cells));
        }

        Enumerable.Range(1, 12).Average(j => run.State().U[20, j]).Should().BeApproximately(1, 1e-8, "what comes in goes out");
    }

    [Fact]
    public void The_steps_of_worksheets_1_and_2_agree_on_a_cavity()
    {
        var grid = new Grid(11, 8, 0.1, 0.14);
        var scenario = Drawn.Flow(grid, Geometry.Cavity(grid, -0.8), viscosity: 0.01, end: 1.5) with
        {
            GravityX = 0.3,
            Pressure = Textbook.Tight,
        };
        using var first =
            new Simulation(scenario, (s, boundaries, start) => new CavityStepper(s, boundaries, start, Textbook.Solutions, -0.8));
        using var second =
            new Simulation(scenario, (s, boundaries, start) => new GeometryStepper(s, boundaries, start, Textbook.Solutions));

        first.RunToEnd();
        second.RunToEnd();

        var (a, b) = (first.Frame(), second.Frame());
        a.U.Min().Should().BeLessThan(-0.2);
        Textbook.LargestDifference([.. a.U, .. a.V], [.. b.U, .. b.V]).Should().BeLessThan(1e-9);
        Textbook.LargestDifference(a.Pressure.Select(p => p - a.Pressure[0]), b.Pressure.Select(p => p - b.Pressure[0]))
            .Should().BeLessThan(1e-9);
    }

    [Fact]
    public void The_cavity_at_Re_100_is_near_the_published_one()
    {
        var grid = new Grid(24, 24, 1.0 / 24, 1.0 / 24);

        using var run = Textbook.Run(Drawn.Flow(grid, Geometry.Cavity(grid, 1), viscosity: 0.01, end: 15) with
        {
            Gamma = 0,
            Pressure = new() { Tolerance = 1e-2 },
        });

        // Marchi, Suero and Araki (2009) give −0.21404; this grid's own error is under 5%.
        run.Measure("smallest u on the vertical centre line").Should().BeApproximately(-0.21404, 0.05 * 0.21404);
    }
}
