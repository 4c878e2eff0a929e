namespace LabCourse.Tests;

/// <summary>
/// What holds for every flow, tried on random ones: with stairs and smooth walls, in both schemes of time and space.
/// </summary>
public class InvarianceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Other_units_give_the_same_flow(int seed)
    {
        var random = new Random(seed);
        double Unit() => Math.Pow(10, 10 * random.NextDouble() - 5);

        Difference(Flow(seed), Flow(seed) with { Metre = Unit(), Second = Unit(), Kelvin = Unit() }).Should().BeLessThan(1e-3);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_mirrored_or_turned_scenario_gives_the_mirrored_or_turned_flow(int seed)
    {
        var plain = Flow(seed) with { Changes = ["pressure.tolerance=1e-9"] };

        Difference(plain, plain with { IsMirrored = true }).Should().BeLessThan(1e-6);
        Difference(plain, plain with { IsMirrored = true, IsTransposed = true }).Should().BeLessThan(1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_closed_insulated_box_keeps_its_fluid_its_heat_and_its_dye(int seed)
    {
        var scenario = (Flow(seed) with { IsClosed = true, Changes = ["pressure.tolerance=1e-10"] }).Load();
        using var run = new Simulation(scenario, Runs.Fast);
        var before = run.Frame();

        run.RunToEnd();

        var after = run.Frame();
        after.MaxDivergence.Should().BeLessThan(1e-9);
        after.U.Max().Should().BeGreaterThan(0.05);
        after.Temperature!.Sum().Should().BeApproximately(before.Temperature!.Sum(), 1e-6);
        after.Scalars[0].Values.Sum().Should().BeApproximately(before.Scalars[0].Values.Sum(), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_bounded_scheme_makes_no_new_extreme_even_at_its_longest_step(int seed)
    {
        var flow = new RandomFlow(seed) { IsBounded = true, Changes = ["time.tau=1", "pressure.tolerance=1e-10"] };
        using var run = new Simulation(flow.Load(), Runs.Fast);

        run.Execute(() =>
        {
            var frame = run.Frame();
            frame.Temperature!.Concat(frame.Scalars[0].Values).Should().OnlyContain(value => value > -1e-8 && value < 1 + 1e-8);
            return true;
        });

        run.Warnings().Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_restart_changes_no_digit(int seed)
    {
        var scenario = Flow(seed).Load();
        using var whole = new Simulation(scenario, Runs.Fast);
        using var first = new Simulation(scenario, Runs.Fast);
        first.Execute(() => first.Steps < 17);
        using var second = new Simulation(scenario, Runs.Fast, first.State());

        whole.RunToEnd();
        second.RunToEnd();

        second.Frame().Temperature.Should().Equal(whole.Frame().Temperature);
    }

    private static RandomFlow Flow(int seed) => new(seed) { IsImplicit = seed % 4 >= 2, IsBounded = seed >= 4 };

    /// <summary>The largest, of the speed and of the temperature, in the plain flow's units.</summary>
    private static double Difference(RandomFlow plain, RandomFlow other)
    {
        var (expected, actual) = (End(plain), End(other));
        double worst = 0;
        for (int j = 1, k = 0; j <= expected.Grid.JMax; j++)
            for (int i = 1; i <= expected.Grid.IMax; i++, k++)
            {
                var (column, row) = other.Cell(expected.Grid, i, j);
                int own = (row - 1) * actual.Grid.IMax + column - 1;
                double speed = double.Hypot(actual.U[own], actual.V[own]) * other.Second / other.Metre;
                worst = Math.Max(worst, Math.Abs(speed - double.Hypot(expected.U[k], expected.V[k])));
                worst = Math.Max(worst, Math.Abs(actual.Temperature![own] / other.Kelvin - expected.Temperature![k]));
            }

        return worst;
    }

    private static Frame End(RandomFlow flow)
    {
        using var run = new Simulation(flow.Load(), Runs.Fast);
        run.RunToEnd();
        return run.Frame();
    }
}
