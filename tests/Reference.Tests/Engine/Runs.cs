using LabCourse.Engine;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>Short runs of either engine, and the differences between their results.</summary>
internal static class Runs
{
    public static StepperFactory Fast => FastEngine.With(threads: 1);

    public static StepperFactory Textbook => new Simulator(SolutionSet.In(typeof(Solution.NavierStokes).Assembly)).Flow;

    public static Scenario With(this Scenario scenario, PressureMethod method) =>
        scenario with { Pressure = scenario.Pressure with { Method = method } };

    public static Scenario With(this Scenario scenario, TimeScheme scheme) =>
        scenario with { Time = scenario.Time with { Scheme = scheme } };

    public static FlowState After(this Scenario scenario, int steps, StepperFactory engine, FlowState? start = null)
    {
        using var simulation = new Simulation(scenario, engine, start);
        for (int step = 0; step < steps; step++)
            simulation.Step();
        return simulation.State();
    }

    public static FlowState AtEnd(this Scenario scenario, StepperFactory engine)
    {
        using var simulation = new Simulation(scenario, engine);
        simulation.RunToEnd();
        return simulation.State();
    }

    /// <summary>
    /// The largest difference in the time, or in a value that touches the fluid. A closed region's mean pressure is free.
    /// </summary>
    public static double Difference(this Scenario scenario, FlowState a, FlowState b, bool withPressure = true)
    {
        var boundaries = new Boundaries(scenario.Grid, scenario.Geometry);
        var (fluid, regions) = (boundaries.Fluid, new FluidRegions(scenario.Geometry, boundaries));
        Field first = a.P.Copy(), second = b.P.Copy();
        regions.RemoveClosedMeans(first);
        regions.RemoveClosedMeans(second);

        double largest = Math.Abs(a.Time - b.Time);
        for (int j = 1; j <= scenario.Grid.JMax; j++)
            for (int i = 1; i <= scenario.Grid.IMax; i++)
                if (fluid[i, j])
                {
                    Include(a.U[i, j] - b.U[i, j], a.U[i - 1, j] - b.U[i - 1, j]);
                    Include(a.V[i, j] - b.V[i, j], a.V[i, j - 1] - b.V[i, j - 1]);
                    Include(withPressure ? first[i, j] - second[i, j] : 0, a.T?[i, j] - b.T?[i, j] ?? 0);
                    for (int n = 0; n < a.Scalars.Count; n++)
                        Include(a.Scalars[n][i, j] - b.Scalars[n][i, j]);
                }

        return largest;

        void Include(params ReadOnlySpan<double> differences)
        {
            foreach (double difference in differences)
                largest = Math.Max(largest, Math.Abs(difference));
        }
    }
}
