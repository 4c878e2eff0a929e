namespace LabCourse;

/// <summary>The time loop round a stepper.</summary>
internal sealed class Simulation : TimeLoop
{
    private readonly IStepper stepper;
    private readonly DivergenceWatch watch;

    /// <param name="scenario">What to simulate.</param>
    /// <param name="engine">What takes the steps.</param>
    /// <param name="start">A checkpoint to go on from, in place of the initial values.</param>
    /// <param name="watch">On a rank, the watch over the whole domain.</param>
    public Simulation(Scenario scenario, StepperFactory engine, FlowState? start = null, DivergenceWatch? watch = null)
        : base(scenario, start, out var state)
    {
        this.watch = watch ?? new DivergenceWatch(scenario, Boundaries, state.LargestSpeed());
        stepper = engine(scenario, Boundaries, state);
        this.watch.KnownCause = stepper.CauseOfDivergence;
    }

    /// <exception cref="DivergedException">The step gave values that mean nothing.</exception>
    public void Step()
    {
        double dt = BeginStep(Scenario.Time.Tau > 0 ? stepper.StableStep(Time) : 0);
        EndStep(stepper.Advance(Time, dt), watch);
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

    public override Frame Frame() => new(Scenario, Boundaries, stepper.View(), Time, Steps);

    public override void Dispose() => stepper.Dispose();

    protected override IEnumerable<string> OwnWarnings() => stepper.Warnings();
}
