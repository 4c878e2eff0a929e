namespace LabCourse;

/// <summary>
/// What stands between any engine and a wrong result: it shortens steps, stops runs, and says when a flow is steady. On ranks,
/// each has one for the whole domain.
/// </summary>
internal sealed class Guards
{
    private readonly Scenario scenario;
    private readonly Drive drive;
    private readonly Timetable timetable;
    private readonly DivergenceWatch divergence;
    private readonly RangeWatch[] ranges;
    private readonly SteadyTest steady;

    /// <param name="scenario">The whole of it.</param>
    /// <param name="boundaries">Its own.</param>
    /// <param name="start">On the fields before the first step.</param>
    public Guards(Scenario scenario, Boundaries boundaries, StepReport start)
    {
        (this.scenario, drive, timetable) = (scenario, new Drive(scenario, boundaries), new Timetable(scenario, boundaries));
        divergence = new DivergenceWatch(scenario, boundaries, start.LargestSpeed);
        ranges = [.. Transported.In(scenario)
            .Zip(start.Scalars, (field, first) => new RangeWatch(scenario, boundaries, field, first))];
        steady = new SteadyTest(scenario, drive, start);
    }

    /// <inheritdoc cref="DivergenceWatch.KnownCause"/>
    public string? KnownCause
    {
        get => divergence.KnownCause;
        set => divergence.KnownCause = value;
    }

    public bool IsSteady { get; private set; }

    public static Guards Of(Scenario scenario, Boundaries boundaries, FlowState start) =>
        new(scenario, boundaries, new StateMeter(start, boundaries.Fluid, followsChanges: false).Report());

    /// <summary>A stable step knows the present speeds. This one also respects what is going to drive the flow.</summary>
    public double Shorten(double stable, double time)
    {
        var settings = scenario.Time;
        double step = Math.Min(stable, settings.MaxStep ?? double.MaxValue);
        if (settings.IsPlain || !(step > 0))
            return step;
        double temperatureSpread = scenario.Heat is null ? 0 : ranges[0].Spread(time);
        return timetable.Shorten(Math.Min(step, settings.Tau / drive.Rate(temperatureSpread)), time);
    }

    /// <exception cref="DivergedException">The step gave values that mean nothing.</exception>
    public void Check(long step, double time, double dt, StepReport report)
    {
        divergence.CheckResult(step, time, dt, report);
        for (int n = 0; n < report.Scalars.Length; n++)
            ranges[n].Check(step, time, dt, report.Scalars[n], report.LargestSpeed);
    }

    /// <summary>Takes note of a step, whatever its equations.</summary>
    public void Follow(double time, double dt, StepReport report)
    {
        for (int n = 0; n < report.Scalars.Length; n++)
            ranges[n].Present = report.Scalars[n];
        IsSteady = scenario.Time.SteadyTolerance is { } tolerance
            && steady.Pace(dt, report) < tolerance && timetable.ChangeAfter(time) <= tolerance;
    }

    public IEnumerable<string> Warnings() => ranges.Select(range => range.Warning()).OfType<string>();
}
