using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>The same author's Navier–Stokes solver, run beside a lattice on the same scenario.</summary>
internal sealed class NavierStokesTwin : IDisposable
{
    private const string Key = "twin ";

    private readonly Simulation simulation;

    /// <param name="scenario">The lattice's scenario.</param>
    /// <param name="start">The lattice's state. Its history holds the twin's own, unless the run begins here.</param>
    /// <param name="solutions">With those of the earlier worksheets.</param>
    public NavierStokesTwin(Scenario scenario, FlowState start, SolutionSet solutions)
    {
        scenario = scenario with { Tables = [], Scalars = [], Time = scenario.Time with { SteadyTolerance = null } };
        var state = new FlowState(scenario) { Time = Kept("time", [start.Time])[0] };
        foreach (var (own, lattices) in Fields(state).Zip(Fields(start)))
            Kept(own.Name, lattices.Values).CopyTo(own.Values, 0);
        simulation = new Simulation(scenario, new Simulator(solutions).Flow, state);

        double[] Kept(string name, double[] otherwise) =>
            start.History.GetValueOrDefault(Key + name) is { } kept && kept.Length == otherwise.Length ? kept : otherwise;
    }

    public void CatchUp(double time)
    {
        while (!simulation.IsFinished && simulation.Time < time)
            simulation.Step();
    }

    /// <summary>
    /// Writes the difference between the two velocities into the lattice's state, and its own fields into that history.
    /// </summary>
    public void Record(FlowState lattice)
    {
        var (own, grid) = (simulation.State(), simulation.Scenario.Grid);
        foreach (var x in new Box(default, new Int3(grid.IMax, grid.JMax, 1)).Nodes())
            lattice.Scalars[^1][x.X + 1, x.Y + 1] =
                (LatticeStepper.AtCentre(lattice, x) - LatticeStepper.AtCentre(own, x)).Length;
        foreach (var field in Fields(own))
            lattice.History[Key + field.Name] = field.Values;
        lattice.History[Key + "time"] = [own.Time];
    }

    public void Dispose() => simulation.Dispose();

    private static Field[] Fields(FlowState state) => [state.U, state.V, state.P];
}
