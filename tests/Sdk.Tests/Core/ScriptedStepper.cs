namespace LabCourse.Tests;

/// <summary>An engine that computes nothing: it notes the steps that it is asked for, and reports what the test says.</summary>
internal sealed class ScriptedStepper(double stableStep) : IStepper
{
    private FlowState? state;

    public static StepReport Calm { get; } = new(1, PressureConverged: true, LargestSpeed: 1, SpeedChange: 1, Scalars: []);

    /// <summary>A cavity of 10 × 10 cells whose diffusive limit is 0.25, and whose convective one is 0.1.</summary>
    public static Scenario Cavity(TimeSettings time)
    {
        var grid = new Grid(10, 10, 0.1, 0.1);
        return Drawn.Flow(grid, Geometry.Cavity(grid, 1), viscosity: 0.01, time.End) with { Time = time };
    }

    public List<double> Steps { get; } = [];

    /// <summary>The report of each step, by its number from 1.</summary>
    public Func<int, StepReport> Report { get; init; } = _ => Calm;

    public Simulation Start(Scenario scenario) => new(scenario, (_, _, start) =>
    {
        state = start;
        return this;
    });

    public double StableStep(double time) => stableStep;

    public StepReport Advance(double time, double dt)
    {
        Steps.Add(dt);
        return Report(Steps.Count);
    }

    public FlowState State() => state!;

    public void Dispose()
    {
    }
}
