using Solution;

namespace LabCourse.Tests;

public class NaturalConvectionTests
{
    private static readonly Grid Grid = new(9, 7, 0.2, 0.15);
    private readonly NaturalConvection solution = new();

    [Fact]
    public void The_diffusivities_give_back_their_Rayleigh_and_Prandtl_numbers()
    {
        var (nu, alpha) = solution.FromRayleigh(3e4, 7, new Boussinesq(2e-4, 293, Gx: 6, Gy: -8), deltaT: 15, length: 0.04);

        (nu / alpha).Should().BeApproximately(7, 1e-12);
        (10 * 2e-4 * 15 * Math.Pow(0.04, 3) / (nu * alpha)).Should().BeApproximately(3e4, 1e-8);
    }

    [Fact]
    public void Conduction_through_a_stable_layer_has_a_Nusselt_number_of_1_and_no_flow()
    {
        var (hot, cold) = (Drawn.Wall with { Name = "hot", Temperature = 7 }, Drawn.Wall with { Name = "cold", Temperature = 3 });
        using var run = Textbook.Run(Drawn.Flow(Grid, Drawn.Box(Grid, hot, cold), viscosity: 1, end: 3) with
        {
            GravityX = 2,
            Heat = new() { Diffusivity = 1, Expansion = 1, Reference = 5, Initial = 5, Length = Grid.Width, Difference = 4 },
            Pressure = Textbook.Tight,
        });

        run.Measure("Nusselt number of hot").Should().BeApproximately(1, 1e-9);
        run.Measure("Nusselt number of cold").Should().BeApproximately(-1, 1e-9);
        run.Measure("largest speed").Should().BeLessThan(1e-9);
    }

    [Fact]
    public void The_Nusselt_number_weights_an_obstacles_faces_by_their_length()
    {
        var flags = FlagsOf(Drawn.Box(Grid, obstacle: IsBlock));
        var (wall, tx, ty) = (new CellMap<bool>("wall", Grid), new Field("tx", Grid), new Field("ty", Grid));
        foreach (var (i, j) in Indices(1, 1).Where(cell => IsBlock(cell.I, cell.J)))
            (wall[i, j], tx[i, j], ty[i, j]) = (true, 5 * Grid.Dx, -1 * Grid.Dy);

        // The block is 0.6 wide and 0.3 high, with a gradient of 5 on its upright sides and of −1 on the others.
        solution.Nusselt(Grid, flags, wall, deltaT: 2, length: 3, tx, ty)
            .Should().BeApproximately((5 * 0.3 - 0.6) / 0.9 * 3 / 2, 1e-12);
    }

    [Fact]
    public void The_stream_function_of_a_stagnation_flow_is_xy_plus_its_drift()
    {
        var (u, v, psi) = (new Field("u", Grid), new Field("v", Grid), new Field("psi", Grid));
        foreach (var (i, j) in Indices(0, 0))
            (u[i, j], v[i, j]) = (i * Grid.Dx, -j * Grid.Dy + 2);

        solution.StreamFunction(Grid, FlagsOf(Drawn.Box(Grid)), u, v, psi);

        foreach (var (i, j) in Indices(0, 0))
            psi[i, j].Should().BeApproximately(i * Grid.Dx * (j * Grid.Dy - 2), 1e-12);
    }

    [Fact]
    public void The_stream_function_is_constant_on_an_obstacle_whatever_its_ghost_values()
    {
        var geometry = Drawn.Box(Grid, new CellType(CellKind.Inflow) { U = 1 }, Drawn.Outflow, obstacle: IsBlock);
        using var run = Textbook.Run(Drawn.Flow(Grid, geometry, viscosity: 0.1, end: 0.2) with { Pressure = Textbook.Tight });
        var (state, psi) = (run.State(), new Field("psi", Grid));
        state.U[5, 3] = 99;

        solution.StreamFunction(Grid, FlagsOf(geometry), state.U, state.V, psi);

        Indices(3, 2).Where(corner => corner is { I: <= 6, J: <= 4 }).Select(corner => psi[corner.I, corner.J] - psi[3, 2])
            .Should().AllSatisfy(difference => difference.Should().BeApproximately(0, 1e-9));
        psi[5, Grid.JMax].Should().BeApproximately(Grid.Height, 1e-9, "all of the inflow passes between floor and ceiling");
    }

    private static bool IsBlock(int i, int j) => i is >= 4 and <= 6 && j is >= 3 and <= 4;

    private static IEnumerable<(int I, int J)> Indices(int firstI, int firstJ) =>
        from j in Enumerable.Range(firstJ, Grid.JMax + 1 - firstJ)
        from i in Enumerable.Range(firstI, Grid.IMax + 1 - firstI)
        select (i, j);

    private static CellMap<CellFlag> FlagsOf(Geometry geometry) =>
        new FlaggedDomain(Drawn.Flow(Grid, geometry, 1, 1), new Boundaries(Grid, geometry), new GeometryAndHeat()).Flags;
}
