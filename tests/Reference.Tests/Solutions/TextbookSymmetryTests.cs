namespace LabCourse.Tests;

/// <summary>The equations know no left or right, so any difference between the orientations is a wrong index or sign.</summary>
public class TextbookSymmetryTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Turning_or_mirroring_a_random_geometry_turns_or_mirrors_its_result(int seed)
    {
        var scenario = RandomScenario(new Random(seed));
        using var original = Textbook.Run(scenario);
        var expected = original.Frame();
        expected.U.Max(Math.Abs).Should().BeGreaterThan(0.05);

        foreach (var symmetry in Symmetry.All)
        {
            using var run = Textbook.Run(symmetry.Of(scenario));
            var (actual, grid) = (run.Frame(), scenario.Grid);
            var differences = new List<double>();
            for (int j = 1, k = 0; j <= grid.JMax; j++)
                for (int i = 1; i <= grid.IMax; i++, k++)
                {
                    var (newI, newJ) = symmetry.Cell(grid, i, j);
                    var (u, v) = symmetry.Vector(expected.U[k], expected.V[k]);
                    int at = (newJ - 1) * actual.Grid.IMax + newI - 1;
                    differences.AddRange(actual.U[at] - u, actual.V[at] - v, actual.Temperature![at] - expected.Temperature![k]);
                }

            differences.Select(Math.Abs).Aggregate(Math.Max)
                .Should().BeLessThan(1e-8, "the flow is the same under {0}", symmetry);
        }
    }

    /// <summary>Blocks of 2 × 2 cells of any kind, in the ring and inside, until every inflow has a way out.</summary>
    private static Scenario RandomScenario(Random random)
    {
        double Signed() => 2 * random.NextDouble() - 1;
        CellType Boundary(params CellKind[] kinds) => new(kinds[random.Next(kinds.Length)])
        {
            U = Signed(),
            V = Signed(),
            Pressure = Signed(),
            Temperature = random.Next(3) == 0 ? (Formula)Signed() : null,
        };

        while (true)
        {
            var grid = new Grid(2 * random.Next(4, 7), 2 * random.Next(3, 6), 0.1 + 0.03 * Signed(), 0.1 + 0.03 * Signed());
            var blocks = new Dictionary<(int, int), CellType>();
            var geometry = Drawn.Cells(grid, (i, j) =>
            {
                bool inRing = i == 0 || j == 0 || i > grid.IMax || j > grid.JMax;
                var type = inRing ? Boundary(CellKind.NoSlip, CellKind.FreeSlip, CellKind.Inflow, CellKind.Outflow)
                    : random.Next(5) == 0 ? Boundary(CellKind.NoSlip, CellKind.FreeSlip) : Drawn.Fluid;
                if (type is { Kind: not CellKind.Fluid, Temperature: null } && random.Next(2) == 0)
                    type = type with { HeatFlux = Signed() };
                blocks.TryAdd(((i + 1) / 2, (j + 1) / 2), type);
                return blocks[((i + 1) / 2, (j + 1) / 2)];
            });

            var regions = new FluidRegions(geometry, new Boundaries(grid, geometry));
            if (Enumerable.Range(0, regions.Count).All(regions.HasOutflow))
                return Drawn.Flow(grid, geometry, viscosity: 0.03, end: 0.1) with
                {
                    GravityX = Signed(),
                    GravityY = Signed(),
                    Gamma = random.NextDouble(),
                    Heat = new() { Diffusivity = 0.05, Conductivity = 0.7, Expansion = 2, Reference = 0.2, Source = Signed() },
                    Pressure = Textbook.Tight,
                };
        }
    }

    /// <summary>
    /// Mirrors in x and in y, and then an exchange of the two: together, all four turns and their mirror images.
    /// </summary>
    private sealed record Symmetry(bool MirrorX, bool MirrorY, bool Exchange)
    {
        public static IEnumerable<Symmetry> All =>
            Enumerable.Range(1, 7).Select(n => new Symmetry((n & 1) > 0, (n & 2) > 0, (n & 4) > 0));

        public (int I, int J) Cell(Grid grid, int i, int j) =>
            Ordered(MirrorX ? grid.IMax + 1 - i : i, MirrorY ? grid.JMax + 1 - j : j);

        public (double X, double Y) Vector(double x, double y) => Ordered(MirrorX ? -x : x, MirrorY ? -y : y);

        public Scenario Of(Scenario scenario)
        {
            var old = scenario.Grid;
            var grid = Exchange ? new Grid(old.JMax, old.IMax, old.Dy, old.Dx) : old;
            var ids = new CellMap<int>("ids", grid);
            for (int j = 0; j <= old.JMax + 1; j++)
                for (int i = 0; i <= old.IMax + 1; i++)
                    ids[Cell(old, i, j).I, Cell(old, i, j).J] = scenario.Geometry.Ids[i, j];

            var (gx, gy) = Vector(scenario.GravityX, scenario.GravityY);
            var legend = scenario.Geometry.Legend.ToDictionary(entry => entry.Key, entry => Of(entry.Value));
            return scenario with { Grid = grid, Geometry = new Geometry(ids, legend), GravityX = gx, GravityY = gy };
        }

        private CellType Of(CellType type)
        {
            var (u, v) = Vector(type.U.At(0, 0, 0), type.V.At(0, 0, 0));
            return type with { U = u, V = v };
        }

        private (T First, T Second) Ordered<T>(T x, T y) => Exchange ? (y, x) : (x, y);
    }
}
