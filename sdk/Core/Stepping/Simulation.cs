namespace LabCourse;

/// <summary>The time loop of every engine: it chooses the steps, says when a frame is due, and watches for divergence.</summary>
internal sealed class Simulation : IDisposable
{
    private const double NegligibleRemainder = 1e-9;

    private readonly IStepper stepper;
    private readonly DivergenceWatch watch;
    private readonly long firstStep;
    private double nextFrame;

    /// <param name="scenario">What to simulate.</param>
    /// <param name="engine">What takes the steps.</param>
    /// <param name="start">A checkpoint to go on from, in place of the initial values.</param>
    /// <param name="watch">On a rank, the watch over the whole domain.</param>
    public Simulation(Scenario scenario, StepperFactory engine, FlowState? start = null, DivergenceWatch? watch = null)
    {
        if (scenario.Coupling is not null)
            throw new InputException(scenario.Name, "It is coupled, and can't run without its partners.", "Use the run command.");
        Scenario = scenario;
        Boundaries = new Boundaries(scenario.Grid, scenario.Geometry);
        start ??= FlowState.Initial(scenario, Boundaries);
        (Time, Steps) = (start.Time, start.Steps);
        firstStep = start.Steps;
        this.watch = watch ?? new DivergenceWatch(scenario, Boundaries, start.LargestSpeed());
        stepper = engine(scenario, Boundaries, start);
        nextFrame = FrameAfter(Time);
    }

    public Scenario Scenario { get; }

    public Boundaries Boundaries { get; }

    public double Time { get; private set; }

    public long Steps { get; private set; }

    public long PressureIterations { get; private set; }

    /// <summary>The steps whose pressure iterations ran out before the tolerance.</summary>
    public long UnconvergedSteps { get; private set; }

    public bool IsSteady { get; private set; }

    public bool IsFinished => IsSteady || Scenario.Time.End - Time < NegligibleRemainder * Scenario.Time.End;

    /// <summary>Whether the last step reached an output time, or the end.</summary>
    public bool FrameIsDue { get; private set; }

    /// <exception cref="DivergedException">The step gave values that mean nothing.</exception>
    public void Step()
    {
        var settings = Scenario.Time;
        double chosen = settings.Tau > 0
            ? Math.Min(stepper.StableStep(Time), settings.MaxStep ?? double.MaxValue) : settings.Step;
        DivergenceWatch.CheckStep(Steps + 1, Time, chosen);
        double remainder = settings.End - Time;
        double dt = Math.Min(chosen, remainder);

        var report = stepper.Advance(Time, dt);
        Time = dt == remainder ? settings.End : Time + dt;
        Steps++;
        PressureIterations += report.PressureIterations;
        UnconvergedSteps += report.PressureConverged ? 0 : 1;
        watch.CheckResult(Steps, Time, chosen, report);

        IsSteady = report.LargestRate < settings.SteadyTolerance;
        FrameIsDue = IsFinished || Time >= nextFrame;
        if (FrameIsDue)
            nextFrame = FrameAfter(Time);
    }

    public void RunToEnd()
    {
        while (!IsFinished)
            Step();
    }

    /// <summary>The present fields, valid until the next step.</summary>
    public FlowState State()
    {
        var state = stepper.State();
        (state.Time, state.Steps) = (Time, Steps);
        return state;
    }

    /// <summary>A copy of the present fields in the form that is written, which later steps leave alone.</summary>
    public Frame Frame() => new(Scenario, Boundaries, stepper.View(), Time, Steps);

    /// <summary>The reasons so far to doubt the result, each with its fix. Whatever drives the loop shows them at its end.</summary>
    public List<string> Warnings()
    {
        List<string> warnings = [.. stepper.Warnings()];
        var pressure = Scenario.Pressure;
        if (UnconvergedSteps > 0)
            warnings.Add(
                Invariant($"The pressure missed its tolerance of {pressure.Tolerance:G3} in {UnconvergedSteps} ")
                + Invariant($"of {Steps - firstStep} steps, with at most {pressure.MaxIterations} iterations each. ")
                + "Allow more iterations if that happens beyond the first steps.");
        return warnings;
    }

    public void Dispose() => stepper.Dispose();

    // A sum of steps may fall short of an output time by rounding alone.
    private double FrameAfter(double time) => Scenario.Time.OutputInterval is { } interval and > 0
        ? (Math.Floor(time / interval + 1e-6) + 1 - 1e-6) * interval
        : double.PositiveInfinity;
}
