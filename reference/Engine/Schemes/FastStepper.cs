namespace LabCourse.Engine;

/// <summary>
/// What both time schemes have: the fields, the stability limits, and the way to and from a <see cref="FlowState"/>.
/// </summary>
internal abstract class FastStepper : IStepper
{
    private readonly FlowState state;
    private readonly Field[] scalarFields;

    protected FastStepper(Domain domain, FlowState start)
    {
        var (scenario, grid) = (domain.Scenario, domain.Grid);
        (Domain, state) = (domain, start);
        (U, V) = (new Velocity(domain, start.U), new Velocity(domain, start.V));
        (Pressure, PressureEquation) = (domain.Load(start.P.Values, domain.Fluid), new PressureEquation(domain));

        var scalars = new List<Scalar>();
        if (scenario.Heat is { } heat && start.T is { } t)
            scalars.Add(Temperature = Scalar.Temperature(domain, t, heat));
        for (int n = 0; n < scenario.Scalars.Count; n++)
            scalars.Add(Scalar.Passive(domain, start.Scalars[n], scenario.Scalars[n]));
        Scalars = [.. scalars];
        scalarFields = start.T is null ? [.. start.Scalars] : [start.T, .. start.Scalars];

        double diffusivity = scenario.Viscosity;
        foreach (var scalar in Scalars)
            diffusivity = Math.Max(diffusivity, scalar.Diffusivity);
        DiffusiveLimit = 1 / (2 * diffusivity * (1 / (grid.Dx * grid.Dx) + 1 / (grid.Dy * grid.Dy)));
    }

    protected Domain Domain { get; }

    protected Velocity U { get; }

    protected Velocity V { get; }

    protected Plane<double> Pressure { get; set; }

    protected PressureEquation PressureEquation { get; }

    protected Scalar? Temperature { get; }

    /// <summary>The temperature, if there is one, and the passive scalars.</summary>
    protected Scalar[] Scalars { get; }

    /// <summary>The longest step at which explicit diffusion is stable.</summary>
    protected double DiffusiveLimit { get; }

    public abstract double StableStep(double time);

    public abstract StepReport Advance(double time, double dt);

    public FlowState State()
    {
        U.Values.CopyTo(state.U.Values);
        V.Values.CopyTo(state.V.Values);
        Pressure.CopyTo(state.P.Values);
        for (int n = 0; n < Scalars.Length; n++)
            Scalars[n].Values.CopyTo(scalarFields[n].Values);
        Remember(new History(state, Domain.Layout));
        return state;
    }

    public void Dispose() => Domain.Team.Dispose();

    protected abstract void Remember(History history);

    protected StepReport Report(SolveReport pressure, double dt)
    {
        double largestScalar = 0, change = Math.Max(U.Change, V.Change);
        foreach (var scalar in Scalars)
            (largestScalar, change) = (Math.Max(largestScalar, scalar.Largest), Math.Max(change, scalar.Change));
        return new StepReport(
            pressure.Iterations, pressure.Converged, Math.Max(U.Largest, V.Largest), largestScalar, change / dt);
    }
}
