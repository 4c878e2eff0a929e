using LabCourse.Analysis;
using LabCourse.Coupling;

namespace LabCourse.Exploring;

/// <summary>A copy of the flow, and what the run had cost until then.</summary>
internal sealed record Moment(Snapshot Flow, double Time, long PressureIterations, double Seconds)
{
    public bool IsSteady { get; init; }

    public CoupledResult? Coupled { get; init; }

    public static Moment Of(Simulation run, TimeSpan spent) =>
        new(Copy(run.Scenario, run.Boundaries, run.State()), run.Time, run.PressureIterations, spent.TotalSeconds)
        {
            IsSteady = run.IsSteady,
        };

    public static Moment Of(CoupledSimulation run, TimeSpan spent)
    {
        var (fluid, result) = (run.Fluid, CoupledResult.Of(run));
        return new(
            Copy(fluid.Scenario, fluid.Boundaries, fluid.State()), fluid.Time, fluid.PressureIterations, spent.TotalSeconds)
        {
            Coupled = result with { Fluids = [.. result.Fluids.Select(part => part with { Windows = [.. part.Windows] })] },
        };
    }

    private static Snapshot Copy(Scenario scenario, Boundaries boundaries, FlowState state)
    {
        var copy = new FlowState(scenario) { Time = state.Time, Steps = state.Steps };
        foreach (var (from, to) in state.Fields.Zip(copy.Fields))
            from.CopyTo(to);
        return new Snapshot(scenario, boundaries, copy);
    }
}
