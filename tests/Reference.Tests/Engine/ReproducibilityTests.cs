using LabCourse.Engine;

namespace LabCourse.Tests;

public class ReproducibilityTests
{
    public static TheoryData<string, string, int> Settings => new()
    {
        { "Explicit", "Auto", 1 },
        { "Explicit", "Auto", 3 },
        { "Explicit", "Multigrid", 2 },
        { "Explicit", "Multigrid", 4 },
        { "Explicit", "Cg", 5 },
        { "Explicit", "Sor", 6 },
        { "SemiImplicit", "Auto", 7 },
        { "SemiImplicit", "Multigrid", 8 },
    };

    [Theory]
    [MemberData(nameof(Settings))]
    public void The_number_of_threads_changes_no_bit(string scheme, string method, int seed)
    {
        var scenario = Make(scheme, method, seed, (201, 171));

        Bits(scenario.After(4, FastEngine.With(3))).Should().Equal(Bits(scenario.After(4, FastEngine.With(1))));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_restart_changes_no_bit(string scheme, string method, int seed)
    {
        var scenario = Make(scheme, method, seed, (37, 22));
        long[] expected = Bits(scenario.After(40, Runs.Fast));

        foreach (int pause in new[] { 0, 1, 2, 17 })
            Bits(scenario.After(40 - pause, Runs.Fast, scenario.After(pause, Runs.Fast))).Should().Equal(expected);
    }

    [Fact]
    public void A_run_goes_on_from_the_state_of_another_engine_or_scheme()
    {
        var scenario = RandomScenarios.Make(2);
        var semiImplicit = scenario.With(TimeScheme.SemiImplicit);
        var withoutHistory = scenario.After(4, Runs.Fast);
        withoutHistory.History.Clear();

        scenario.Difference(scenario.After(3, Runs.Fast, scenario.After(3, Runs.Textbook)), scenario.After(6, Runs.Fast))
            .Should().BeLessThan(1e-8);
        Bits(semiImplicit.After(3, Runs.Fast, scenario.After(4, Runs.Fast)))
            .Should().Equal(Bits(semiImplicit.After(3, Runs.Fast, withoutHistory)));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_step_allocates_nothing(string scheme, string method, int seed)
    {
        // Every other case is large enough for its passes to be shared among threads.
        using var simulation =
            new Simulation(Make(scheme, method, seed, seed % 2 == 0 ? (201, 171) : (37, 22)), FastEngine.With(2));
        simulation.Step();

        // On a busy machine a thread may have to sleep, and the runtime allocates for the first such wait.
        Enumerable.Range(0, 3).Min(_ => BytesInFourSteps()).Should().Be(0);

        long BytesInFourSteps()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int step = 0; step < 4; step++)
                simulation.Step();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static Scenario Make(string scheme, string method, int seed, (int, int) size)
    {
        var scenario = RandomScenarios.Make(seed, beyondTextbook: true, size).With(Enum.Parse<TimeScheme>(scheme));
        return scenario with { Pressure = new() { Method = Enum.Parse<PressureMethod>(method), MaxIterations = 40 } };
    }

    private static long[] Bits(FlowState state) =>
    [
        // Adding zero turns −0 into 0.
        .. new[] { state.U, state.V, state.P, state.T }.Concat(state.Scalars)
            .SelectMany(field => field?.Values ?? []).Append(state.Time)
            .Select(value => BitConverter.DoubleToInt64Bits(value + 0.0)),
    ];
}
