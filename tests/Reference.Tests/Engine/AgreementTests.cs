using LabCourse.Engine;

namespace LabCourse.Tests;

public class AgreementTests
{
    private const int Steps = 6;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_vector_width_agrees_with_the_textbook_solver(int seed)
    {
        var scenario = RandomScenarios.Make(seed);
        var expected = scenario.After(Steps, Runs.Textbook);

        foreach (var width in Enum.GetValues<VectorWidth>())
            scenario.Difference(scenario.After(Steps, FastEngine.With(1, width)), expected)
                .Should().BeLessThan(1e-8, $"of {width}");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Steps_report_the_same_maxima_as_the_textbook_solver(int seed)
    {
        var scenario = RandomScenarios.Make(seed).With(PressureMethod.Multigrid);
        var boundaries = new Boundaries(scenario.Grid, scenario.Geometry);
        using var fast = Runs.Fast(scenario, boundaries, FlowState.Initial(scenario, boundaries));
        using var textbook = Runs.Textbook(scenario, boundaries, FlowState.Initial(scenario, boundaries));

        for (double time = 0, dt = 1e-3; time < 2.5 * dt; time += dt)
        {
            StepReport actual = fast.Advance(time, dt), expected = textbook.Advance(time, dt);
            actual.LargestSpeed.Should().BeApproximately(expected.LargestSpeed, 1e-8);
            actual.LargestScalar.Should().BeApproximately(expected.LargestScalar, 1e-8);
            actual.SpeedChange.Should().BeApproximately(expected.SpeedChange, 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_pressure_methods_agree_on_periodic_sides_and_thin_walls(int seed)
    {
        var scenario = RandomScenarios.Make(seed, beyondTextbook: true);
        var expected = scenario.With(PressureMethod.Sor).After(Steps, Runs.Fast);

        foreach (var method in new[] { PressureMethod.Auto, PressureMethod.Cg, PressureMethod.Multigrid })
            scenario.Difference(scenario.With(method).After(Steps, Runs.Fast), expected)
                .Should().BeLessThan(1e-8, $"of {method}");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_fast_pressure_solver_can_stand_in_for_the_textbook_sweep(int seed)
    {
        var scenario = RandomScenarios.Make(seed, size: (9, 7));
        var expected = scenario.After(Steps, Runs.Textbook);
        var boundaries = new Boundaries(scenario.Grid, scenario.Geometry);
        bool isPlain = TransformSolver.Obstacle(Laplacian.OfPressure(scenario, boundaries)) is null;

        foreach (var method in new[] { PressureMethod.Cg, isPlain ? PressureMethod.Transform : PressureMethod.Multigrid })
            scenario.Difference(scenario.With(method).After(Steps, Runs.Textbook), expected)
                .Should().BeLessThan(1e-8, $"of {method}");
    }
}
