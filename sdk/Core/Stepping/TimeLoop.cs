namespace LabCourse;

/// <summary>What every time loop shares: it chooses the steps, says when a frame is due, and watches for divergence.</summary>
internal abstract class TimeLoop : IRun
{
    private const double NegligibleRemainder = 1e-9;

    private readonly long firstStep;
    private double nextFrame, chosenStep;

    /// <param name="scenario">What to simulate.</param>
    /// <param name="start">A checkpoint to go on from, in place of the initial values.</param>
    /// <param name="state">The state to begin with.</param>
    protected TimeLoop(Scenario scenario, FlowState? start, out FlowState state)
    {
        Scenario = scenario;
        Boundaries = new Boundaries(scenario.Grid, scenario.Geometry);
        state = start ?? FlowState.Initial(scenario, Boundaries);
        Time = state.Time;
        Steps = firstStep = state.Steps;
        nextFrame = FrameAfter(Time);
    }

    public Scenario Scenario { get; }

    public Boundaries Boundaries { get; }

    public double Time { get; private set; }

    public long Steps { get; private set; }

    public long PressureIterations { get; private set; }

    public long UnconvergedSteps { get; private set; }

    public bool IsSteady { get; private set; }

    public bool IsFinished => IsSteady || Scenario.Time.End - Time < NegligibleRemainder * Scenario.Time.End;

    public bool FrameIsDue { get; private set; }

    public abstract void Execute(Func<bool> goOn);

    public abstract FlowState State();

    public abstract Frame Frame();

    public abstract void Dispose();

    public List<string> Warnings()
    {
        List<string> warnings = [.. OwnWarnings()];
        var pressure = Scenario.Pressure;
        if (UnconvergedSteps > 0)
            warnings.Add(
                Invariant($"The pressure missed its tolerance of {pressure.Tolerance:G3} in {UnconvergedSteps} ")
                + Invariant($"of {Steps - firstStep} steps, with at most {pressure.MaxIterations} iterations each. ")
                + "Allow more iterations if that happens beyond the first steps.");
        return warnings;
    }

    protected abstract IEnumerable<string> OwnWarnings();

    /// <summary>The length of the next step. The stable one is ignored where the scenario fixes the step.</summary>
    protected double BeginStep(double stable)
    {
        var settings = Scenario.Time;
        chosenStep = settings.Tau > 0 ? Math.Min(stable, settings.MaxStep ?? double.MaxValue) : settings.Step;
        DivergenceWatch.CheckStep(Steps + 1, Time, chosenStep);
        return Math.Min(chosenStep, settings.End - Time);
    }

    protected void EndStep(StepReport report, DivergenceWatch? watch)
    {
        var settings = Scenario.Time;
        Time = chosenStep >= settings.End - Time ? settings.End : Time + chosenStep;
        Steps++;
        PressureIterations += report.PressureIterations;
        UnconvergedSteps += report.PressureConverged ? 0 : 1;
        watch?.CheckResult(Steps, Time, chosenStep, report);

        IsSteady = report.LargestRate < settings.SteadyTolerance;
        FrameIsDue = IsFinished || Time >= nextFrame;
        if (FrameIsDue)
            nextFrame = FrameAfter(Time);
    }

    // A sum of steps may fall short of an output time by rounding alone.
    private double FrameAfter(double time) => Scenario.Time.OutputInterval is { } interval and > 0
        ? (Math.Floor(time / interval + 1e-6) + 1 - 1e-6) * interval
        : double.PositiveInfinity;
}
