namespace LabCourse.Tests;

public class PoissonSolverTests
{
    private const int Fluid = 0, Wall = 1, Outflow = 2;

    // The two ends of an axis: walls, outflows, or periodic.
    private static readonly string[] EndPairs = ["ww", "wo", "ow", "oo", "pp"];

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 2)]
    [InlineData(5, 3)]
    [InlineData(16, 32)]
    [InlineData(33, 30)]
    [InlineData(101, 37)]
    [InlineData(9, 67)]
    [InlineData(7, 202)]
    public void The_transform_solves_every_mix_of_sides_at_once(int imax, int jmax)
    {
        foreach (string alongX in EndPairs)
            foreach (string alongY in EndPairs)
            {
                var (report, residual) = Solve(Box(imax, jmax, 0.7, alongX + alongY), PressureMethod.Transform);
                report.Iterations.Should().Be(1);
                residual.Should().BeLessThan(1e-10, $"the sides are {alongX} and {alongY}");
            }
    }

    [Theory]
    [InlineData("plain", 101, 37, 1, "wwww")]
    [InlineData("plain", 257, 129, 1, "woww")]
    [InlineData("plain", 65, 33, 1, "pppp")]
    [InlineData("plain", 600, 3, 1, "woww")]
    [InlineData("plain", 1, 90, 1, "ppwo")]
    [InlineData("plain", 64, 64, 30, "wwww")]
    [InlineData("plain", 64, 64, 0.03, "ppww")]
    [InlineData("baffles", 100, 50, 1, "wwww")]
    [InlineData("baffles", 400, 200, 1, "wwww")]
    [InlineData("baffles", 101, 37, 4, "woww")]
    [InlineData("comb", 120, 60, 1, "woww")]
    [InlineData("rooms", 99, 70, 1, "woww")]
    [InlineData("diagonal", 90, 90, 1, "wwww")]
    public void Multigrid_gains_nine_digits_in_a_few_iterations(string obstacles, int imax, int jmax, double aspect, string sides)
    {
        var (report, residual) = Solve(Box(imax, jmax, aspect, sides, obstacles), PressureMethod.Multigrid);

        residual.Should().BeLessThan(1.1e-9);
        report.Iterations.Should().BeLessThanOrEqualTo(14);
    }

    [Fact]
    public void Plain_conjugate_gradients_take_iterations_in_proportion_to_the_side()
    {
        var (coarse, fine) = (Solve(Box(24, 24, 1, "wwww"), PressureMethod.Cg), Solve(Box(48, 48, 1, "wwww"), PressureMethod.Cg));

        fine.Residual.Should().BeLessThan(1.1e-9);
        ((double)fine.Report.Iterations / coarse.Report.Iterations).Should().BeInRange(1.7, 2.3);
    }

    [Theory]
    [InlineData(1e-60)]
    [InlineData(1e60)]
    public void The_scale_of_the_numbers_does_not_matter(double scale) =>
        Solve(Box(40, 30, 1, "wwww", "baffles"), PressureMethod.Multigrid, 1e-9 * scale, scale).Residual
            .Should().BeLessThan(1.1e-9 * scale);

    [Fact]
    public void A_tolerance_below_rounding_is_reported_as_missed_and_does_no_harm()
    {
        var (report, residual) = Solve(Box(40, 30, 1, "wwww", "rooms"), PressureMethod.Multigrid, tolerance: 1e-30);

        report.Converged.Should().BeFalse();
        report.Iterations.Should().BeLessThan(30);
        residual.Should().BeLessThan(1e-12);
    }

    [Fact]
    public void The_transform_refuses_what_it_cannot_do()
    {
        var partlyOpen = Box(8, 8, 1, "wwww");
        partlyOpen.Geometry.Ids[9, 3] = Outflow;

        FluentActions.Invoking(() => Solve(Box(20, 10, 1, "wwww", "baffles"), PressureMethod.Transform))
            .Should().Throw<InputException>().WithMessage("*has obstacles*multigrid*");
        FluentActions.Invoking(() => Solve(partlyOpen, PressureMethod.Transform))
            .Should().Throw<InputException>().WithMessage("*only part of a side*");
    }

    private static Scenario Box(int imax, int jmax, double aspect, string sides, string obstacles = "plain")
    {
        var grid = new Grid(imax, jmax, 0.01 * aspect, 0.01);
        var ids = new CellMap<int>("ids", grid);
        for (int j = 0; j <= jmax + 1; j++)
            for (int i = 0; i <= imax + 1; i++)
                ids[i, j] = i == 0
                    ? Side(0)
                    : i > imax ? Side(1) : j == 0 ? Side(2) : j > jmax ? Side(3) : IsSolid(i, j) ? Wall : Fluid;
        var legend = new Dictionary<int, CellType>
        {
            [Fluid] = new(CellKind.Fluid),
            [Wall] = new(CellKind.NoSlip),
            [Outflow] = new(CellKind.Outflow),
        };
        var geometry = new Geometry(ids, legend) { PeriodicX = sides[0] == 'p', PeriodicY = sides[2] == 'p' };
        return new Scenario { Name = "box", Grid = grid, Geometry = geometry, Viscosity = 1, Time = new() { End = 1 } };

        int Side(int n) => sides[n] == 'o' ? Outflow : Wall;

        bool IsSolid(int i, int j) => obstacles switch
        {
            "baffles" => (i == imax * 3 / 10 && j < 0.8 * jmax) || (i == imax * 2 / 3 && j > 0.2 * jmax),
            "comb" => i % 7 == 0 && (i % 2 == 0 ? j > 4 : j < jmax - 4),
            "rooms" => i % 23 == 0 || j % 19 == 0 || (i % 23 == 2 && j % 19 == 1) || (i % 23 == 1 && j % 19 == 2),
            "diagonal" => i == j && i > 10,
            _ => false,
        };
    }

    /// <summary>Solves for a random right-hand side, and works out the residual's root mean square cell by cell.</summary>
    private static (SolveReport Report, double Residual) Solve(
        Scenario box, PressureMethod method, double tolerance = 1e-9, double scale = 1)
    {
        var (grid, geometry, random) = (box.Grid, box.Geometry, new Random(1));
        var boundaries = new Boundaries(grid, geometry);
        var cells = Enumerable.Range(1, grid.JMax).SelectMany(j => Enumerable.Range(1, grid.IMax).Select(i => (i, j)))
            .Where(cell => boundaries.Fluid[cell.i, cell.j]).ToList();
        var given = new Field("rhs", grid);
        cells.ForEach(cell => given[cell.i, cell.j] = scale * (2 * random.NextDouble() - 1));
        new FluidRegions(geometry, boundaries).RemoveClosedMeans(given);

        var laplacian = Laplacian.OfPressure(box, boundaries);
        Plane<double> rhs = new(laplacian.Layout), x = new(laplacian.Layout);
        cells.ForEach(cell => rhs[cell.i, cell.j] = given[cell.i, cell.j]);
        var solver = PoissonSolvers.For(box with { Pressure = new() { Method = method } }, laplacian, Team.Alone());
        var report = solver.Solve(rhs, x, new Accuracy(tolerance, 1, 1000));
        return (report, Math.Sqrt(cells.Average(cell => Math.Pow(Residual(cell.i, cell.j), 2))));

        double Residual(int i, int j) => (Rise(i, j, 1, 0) + Rise(i, j, -1, 0)) / (grid.Dx * grid.Dx)
            + (Rise(i, j, 0, 1) + Rise(i, j, 0, -1)) / (grid.Dy * grid.Dy) - given[i, j];

        double Rise(int i, int j, int di, int dj)
        {
            var (nextI, nextJ) = geometry.Wrap(i + di, j + dj);
            return geometry.Ids[nextI, nextJ] switch { Fluid => x[nextI, nextJ] - x[i, j], Outflow => -2 * x[i, j], _ => 0 };
        }
    }
}
