namespace LabCourse.Worksheets;

/// <summary>A step made of the worksheets' exercises. It runs a student's solutions and the reference alike.</summary>
internal abstract class TextbookStepper : IStepper
{
    private readonly StateMeter meter;
    private readonly FieldPressureSolver? fastPressure;

    protected TextbookStepper(Scenario scenario, Boundaries boundaries, FlowState state, SolutionSet solutions)
    {
        (Scenario, Boundaries, Fields) = (scenario, boundaries, state);
        NavierStokes = solutions.Get<INavierStokes>();
        F = new Field("f", Grid, Location.EastFace);
        G = new Field("g", Grid, Location.NorthFace);
        Rhs = new Field("rhs", Grid);
        Flow = scenario.Heat is null
            ? new Flow(scenario.Viscosity, scenario.Gamma, scenario.GravityX, scenario.GravityY)
            : new Flow(scenario.Viscosity, scenario.Gamma, 0, 0);
        meter = new StateMeter(state, boundaries.Fluid, followsChanges: scenario.Time.SteadyTolerance is not null);
        fastPressure = scenario.Pressure.Method is PressureMethod.Auto or PressureMethod.Sor ? null : new(scenario, boundaries);
        state.History.Clear();
    }

    protected Scenario Scenario { get; }

    protected Grid Grid => Scenario.Grid;

    protected Boundaries Boundaries { get; }

    protected FlowState Fields { get; }

    protected INavierStokes NavierStokes { get; }

    protected Flow Flow { get; }

    protected Field F { get; }

    protected Field G { get; }

    protected Field Rhs { get; }

    public abstract double StableStep(double time);

    public StepReport Advance(double time, double dt)
    {
        Predict(time, dt);
        var (iterations, converged) = fastPressure?.Solve(time + dt, Rhs, Fields.P) ?? SweepPressure();
        Project(dt);
        return meter.Report(iterations, converged);
    }

    public virtual FlowState State() => Fields;

    public void Dispose()
    {
    }

    /// <summary>Everything up to the pressure equation's right-hand side.</summary>
    protected abstract void Predict(double time, double dt);

    /// <summary>One sweep over the pressure, and the residual after it.</summary>
    protected abstract double RelaxPressure();

    protected abstract void Project(double dt);

    private SolveReport SweepPressure()
    {
        var settings = Scenario.Pressure;
        int iterations = 0;
        double residual;
        do
        {
            residual = RelaxPressure();
            iterations++;
        }
        while (residual >= settings.Tolerance && double.IsFinite(residual) && iterations < settings.MaxIterations);
        return new SolveReport(iterations, residual < settings.Tolerance);
    }
}
