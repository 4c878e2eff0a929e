namespace LabCourse.Tests;

/// <summary>The built-in solid against exact solutions.</summary>
public class ConductionTests
{
    private const double K = 3, Capacity = 5;

    private static readonly CellType Adiabatic = new(CellKind.NoSlip);

    [Theory]
    [InlineData(6, 4)]
    [InlineData(4, 6)]
    public void A_steady_plate_with_a_source_and_a_heat_flux_converges_at_second_order(int imax, int jmax)
    {
        // T = sin x sinh y + x², so the source is −2 k, and k ∂T/∂y enters through the top.
        static double Exact(double x, double y) => Math.Sin(x) * Math.Sinh(y) + x * x;
        var given = Adiabatic with { Temperature = new Formula("", (x, y, _) => Exact(x, y), false) };
        var heated = Adiabatic with { HeatFlux = new Formula("", (x, y, _) => K * Math.Sin(x) * Math.Cosh(y), false) };

        double Error(int refinement)
        {
            var body = Box(imax * refinement, jmax * refinement, given, heated) with { Source = -2 * K };
            var solid = new Conduction("solid", body);
            solid.Step(1, 1, []);
            return LargestError(solid, body.Grid, Exact);
        }

        Math.Log2(Error(4) / Error(8)).Should().BeApproximately(2, 0.1);
    }

    [Fact]
    public void A_mode_decays_at_the_exact_rate_with_an_error_of_first_order_in_time()
    {
        const double End = 0.3;
        static double Exact(double y, double t) => Math.Cos(Math.PI * y) * Math.Exp(-K / Capacity * Math.PI * Math.PI * t);
        var mode = new Formula("", (_, y, t) => Exact(y, t), false);
        var body = Box(2, 200, Adiabatic, Adiabatic) with { HeatCapacity = Capacity, Initial = mode };

        double Error(int steps)
        {
            var solid = new Conduction("solid", body);
            for (int step = 1; step <= steps; step++)
                solid.Step(step * End / steps, End / steps, []);
            return LargestError(solid, body.Grid, (_, y) => Exact(y, End));
        }

        Error(80).Should().BeLessThan(0.004);
        Math.Log2(Error(40) / Error(80)).Should().BeApproximately(1, 0.05);
    }

    [Fact]
    public void What_leaves_through_the_interface_is_what_the_source_gives_less_what_is_stored()
    {
        var coupled = Adiabatic with { Mesh = "M" };
        var solid =
            new Conduction("solid", Box(7, 5, coupled, coupled) with { HeatCapacity = Capacity, Source = 11, Initial = 4 });
        var faces = solid.Boundaries.Faces.Select(face => (face, Temperature: face.X - 2 * face.Y)).ToList();

        // The second step is shorter, so it needs another matrix.
        foreach (double dt in new[] { 0.1, 0.03 })
        {
            double before = solid.Temperatures.Average();
            solid.Step(1, dt, faces);

            faces.Sum(
                at => solid.FluxThrough(at.face, at.Temperature) * (at.face.Location == Location.EastFace ? 1.0 / 5 : 1.5 / 7))
                .Should().BeApproximately(1.5 * (11 - Capacity * (solid.Temperatures.Average() - before) / dt), 1e-9);
        }
    }

    [Fact]
    public void A_steady_solid_with_no_temperature_anywhere_is_refused() =>
        Refusal.Of(() => new Conduction("solid", Box(3, 3, Adiabatic, Adiabatic))).Should().Contain("its own is undefined");

    /// <summary>1.5 wide and 1 high.</summary>
    private static SolidBody Box(int imax, int jmax, CellType sides, CellType top)
    {
        var grid = new Grid(imax, jmax, 1.5 / imax, 1.0 / jmax);
        var box = Geometry.Cavity(grid, lidSpeed: 0);
        var legend = box.Legend.ToDictionary(
            entry => entry.Key,
            entry => entry.Value.Kind == CellKind.Fluid ? entry.Value : entry.Value.Name == "lid" ? top : sides);
        return new SolidBody(grid, box with { Legend = legend }, K);
    }

    private static double LargestError(Conduction solid, Grid grid, Func<double, double, double> exact) =>
        solid.Fields(0).CellArrays[0].Components[0]
            .Select((value, k) => Math.Abs(value - exact((k % grid.IMax + 0.5) * grid.Dx, (k / grid.IMax + 0.5) * grid.Dy)))
            .Max();
}
