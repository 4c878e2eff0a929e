using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Tests;

public class TextbookOnRanksTests
{
    private const string SmallStep = """
        P2 10 6 3
        3 3 3 3 3 3 3 3 3 3
        1 0 0 0 0 0 0 0 0 2
        1 0 0 0 0 0 0 0 0 2
        3 3 3 3 3 0 0 0 0 2
        3 3 3 3 3 0 0 0 0 2
        3 3 3 3 3 3 3 3 3 3
        """;

    private static readonly Dictionary<string, string[]> Small = new()
    {
        ["cavity"] = ["domain.cells=[13,11]", "time.end=0.2", "pressure.omega=1.68"],
        ["trap-open"] =
            ["domain.cells=[20,10]", "time.end=1", "pressure.omega=1.88", "shapes.1.to=[0.8,1]", "shapes.2.from=[1.2,0]"],
        ["step"] =
            ["time.end=0.3", "pressure.omega=1.89", "domain.size=[4,2]", "domain.cells=[16,8]", "geometry.image=\"step.pgm\""],
    };

    public static TheoryData<string> Names => [.. Small.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_number_of_ranks_gives_the_serial_result(string name)
    {
        using var folder = new TempFolder();
        folder.Write("step.pgm", SmallStep);
        var scenario = ScenarioFile.Load(
            folder.Write("scenario.toml", File.ReadAllText(Repository.Scenario(name))),
            [.. Small[name], "pressure.tolerance=1e-11", "pressure.max_iterations=100000"]);
        using var serial = Textbook.Run(scenario);
        var expected = GridData.From(serial.Frame());

        foreach (int ranks in (int[])[1, 2, 3, 4, 6])
        {
            var actual = OnRanks(scenario, Decomposition.Among(scenario, ranks, new TextbookOnRanks(Textbook.Solutions)).Layout);

            Comparer.Compare(actual, expected, ComparisonOptions.For(scenario, 1e-9)).WorstError.Should()
                .BeLessThan(1e-9, "{0} ranks", ranks);
            Difference(actual.PointArrays, expected.PointArrays).Should().BeLessThan(1e-9);
        }
    }

    // Red-black sweeps don't depend on the layout, so a few of them show any halo that is too thin, converged or not.
    [Fact]
    public void No_layout_changes_a_random_flow_beyond_rounding()
    {
        RankLayout[] layouts = [new(2, 1), new(1, 2), new(2, 2), new(3, 2), new(2, 3), new(4, 1)];
        for (int seed = 0; seed < 60; seed++)
        {
            var scenario = RandomScenarios.Make(seed, size: (9 + seed % 7, 7 + seed % 5)) with
            {
                Time = new() { End = 0.04, Tau = 0.1 },
                Pressure = new() { Tolerance = 1e-30, MaxIterations = 6, Omega = 1.2 },
            };
            var (whole, layout) = (OnRanks(scenario, new(1, 1)), layouts[seed % layouts.Length]);

            var split = OnRanks(scenario, layout);

            split.Solid.Should().Equal(whole.Solid);
            Difference([.. split.CellArrays, .. split.PointArrays], [.. whole.CellArrays, .. whole.PointArrays])
                .Should().BeLessThan(1e-10, "seed {0} on {1}", seed, layout);
        }
    }

    [Fact]
    public void A_thin_wall_is_refused_by_its_place_in_the_whole_grid()
    {
        var grid = new Grid(16, 8, 0.1, 0.1);
        var scenario = Drawn.Flow(grid, Drawn.Box(grid, obstacle: (i, j) => (i, j) == (14, 6)), viscosity: 0.1, end: 1);

        FluentActions.Invoking(() => OnRanks(scenario, new(2, 2))).Should().Throw<InputException>().WithMessage("*[14, 6]*");
    }

    private static GridData OnRanks(Scenario scenario, RankLayout layout)
    {
        using var run = new Simulator(Textbook.Solutions).Start(scenario with { Ranks = layout });
        run.RunToEnd();
        return GridData.From(run.Frame());
    }

    private static double Difference(IEnumerable<DataArray> first, IEnumerable<DataArray> second) => Textbook.LargestDifference(
        first.SelectMany(array => array.Components).SelectMany(values => values),
        second.SelectMany(array => array.Components).SelectMany(values => values));
}
