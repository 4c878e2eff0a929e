namespace LabCourse;

/// <summary>The time loop round a stepper.</summary>
internal sealed class Simulation : TimeLoop
{
    private readonly IStepper stepper;
    private (StepReport Report, double Step)? last;

    /// <param name="scenario">What to simulate.</param>
    /// <param name="engine">What takes the steps.</param>
    /// <param name="start">A checkpoint to go on from, in place of the initial values.</param>
    /// <param name="guards">On a rank, those of the whole domain.</param>
    public Simulation(Scenario scenario, StepperFactory engine, FlowState? start = null, Guards? guards = null)
        : base(scenario, start, out var state, guards)
    {
        stepper = engine(scenario, Boundaries, state);
        Guards.KnownCause = stepper.CauseOfDivergence;
    }

    /// <exception cref="DivergedException">The step gave values that mean nothing.</exception>
    public void Step()
    {
        double dt = BeginStep(Scenario.Time.Tau > 0 ? stepper.StableStep(Time) : 0);
        var report = stepper.Advance(Time, dt);
        last = null;
        EndStep(report, isFlow: true);
        last = (report, dt);
    }

    public override void Execute(Func<bool> goOn)
    {
        while (!IsFinished)
        {
            Step();
            if (!goOn())
                return;
        }
    }

    public override FlowState State()
    {
        var state = stepper.State();
        (state.Time, state.Steps) = (Time, Steps);
        return state;
    }

    public override FlowView View() => stepper.View();

    public override Frame Frame() => new(Scenario, Boundaries, stepper.View(), Time, Steps);

    public override void Dispose() => stepper.Dispose();

    /// <summary>A worksheet with a table has a scheme of its own, and a run that has diverged has no last step.</summary>
    protected override IEnumerable<string> OwnWarnings()
    {
        if (Scenario.Tables.Count > 0 || last is not var (report, taken))
            return stepper.Warnings();
        var review = new SchemeReview(Scenario, Boundaries, stepper.View(), report, taken, Math.Min(ChosenStep, Time));
        return stepper.Warnings().Concat(review.Warnings());
    }
}
