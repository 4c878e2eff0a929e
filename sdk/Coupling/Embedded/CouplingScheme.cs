namespace LabCourse.Coupling;

/// <summary>
/// The windows and their iterations: after each round of the solvers, it decides whether to repeat and with what.
/// </summary>
internal sealed class CouplingScheme(SchemeConfig config, AitkenRule aitken)
{
    private const double NegligibleRemainder = 1e-9;

    // Without <max-iterations> preCICE would go on for ever.
    private const int HopelessIterations = 10_000;

    private Acceleration? acceleration;
    private long window;
    private int iteration;
    private bool isStopped;

    public SchemeConfig Config => config;

    public IReadOnlyList<Channel> Channels { get; } = [.. config.Exchanges.Select(exchange => new Channel(exchange))];

    /// <summary>Asked at the end of each window, whether that shall be the last.</summary>
    public Func<bool>? ShouldStop { get; init; }

    public bool IsOngoing => !isStopped && config.End - WindowStart > NegligibleRemainder * config.WindowSize;

    /// <summary>The last window is cut to the end.</summary>
    public double WindowSize => config.End - WindowStart is var left && left < (1 - NegligibleRemainder) * config.WindowSize
        ? left
        : config.WindowSize;

    /// <summary>Whether the last round completed its window.</summary>
    public bool WasAccepted { get; private set; }

    /// <summary>The windows that ran out of iterations.</summary>
    public int UnconvergedWindows { get; private set; }

    private double WindowStart => window * config.WindowSize;

    // What the first of a serial pair sends is used at once, so there is nothing to guess.
    private IEnumerable<Channel> Accelerated => Channels.Where(channel => channel.Config.From != config.First);

    public void Connect(Func<string, InterfaceMesh> mesh)
    {
        foreach (var channel in Channels)
            channel.Connect(mesh);
        acceleration = config.Acceleration is null ? null : Acceleration.For(config.Acceleration, [.. Accelerated], aitken);
    }

    /// <summary>Call it once every participant has sent its values.</summary>
    public void EndRound()
    {
        iteration++;
        RefuseInstability();
        double[] guess = [.. Accelerated.SelectMany(channel => channel.Guess)];
        double[] result = [.. Accelerated.SelectMany(channel => channel.Result)];
        WasAccepted = !config.IsImplicit || HasConverged() || GivesUp();
        if (WasAccepted)
        {
            acceleration?.EndWindow(guess, result);
            foreach (var channel in Channels)
                channel.Accept();
            (window, iteration, isStopped) = (window + 1, 0, ShouldStop?.Invoke() == true);
            return;
        }

        foreach (var channel in Channels)
            channel.Guess = channel.Result;
        double[] next = acceleration?.NextGuess(guess, result) ?? result;
        int end = 0;
        foreach (var channel in Accelerated)
            channel.Guess = next[end..(end += channel.Result.Length)];
    }

    private bool IsMet(MeasureConfig measure)
    {
        var channel = Channels.First(one => one.Config == measure.Exchange);
        return channel.Residual.Norm() <= Math.Max(measure.Absolute, measure.Relative * channel.Result.Norm());
    }

    private bool HasConverged()
    {
        var met = config.Measures.ToLookup(IsMet);
        return iteration >= config.MinIterations && met[true].Any()
            && (!met[false].Any() || (met[true].Any(measure => measure.Suffices) && !met[false].Any(measure => measure.Strict)));
    }

    private bool GivesUp()
    {
        bool isHopeless = config.MaxIterations == int.MaxValue && iteration >= Math.Max(HopelessIterations, config.MinIterations);
        if (iteration < config.MaxIterations && !isHopeless)
            return false;
        if (config.Measures.FirstOrDefault(measure => (measure.Strict || isHopeless) && !IsMet(measure)) is { } missed)
            throw new CouplingException(
                Invariant($"{missed.Exchange.Data} missed its limit in all {iteration} iterations of the window from ")
                + Invariant($"t = {WindowStart:G6}. Allow more iterations, widen the limit, or choose another acceleration."));
        UnconvergedWindows += config.Measures.Count > 0 ? 1 : 0;
        return true;
    }

    private void RefuseInstability()
    {
        // Aitken's and the quasi-Newton method may swing widely and still recover.
        if (config.Acceleration is { Kind: not AccelerationKind.Constant })
            return;
        if (Channels.FirstOrDefault(channel => channel.SwingsEverWider()) is { } swinging)
            throw new CouplingException(
                Invariant($"The coupling is unstable at t = {WindowStart:G6}: {swinging.Config.Data} swings ever wider from one ")
                + (config.IsImplicit
                    ? "iteration to the next. Lower the relaxation, or accelerate with aitken or IQN-ILS."
                    : "window to the next. Make the scheme implicit, with an acceleration."))
            {
                IsUnstable = true,
            };
    }
}
