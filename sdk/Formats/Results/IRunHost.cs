namespace LabCourse.Formats;

/// <summary>What differs between a <see cref="ScenarioRun"/> in one piece and one rank's share of it.</summary>
internal interface IRunHost
{
    /// <summary>Whether to stop after the step that was just taken.</summary>
    bool IsInterrupted { get; }

    /// <summary>From the initial values, or from the run's checkpoint.</summary>
    Simulation Start(CancellationToken interrupt);

    /// <summary>Clears the folder, and returns a series that ends in this frame.</summary>
    IFrameSeries OpenSeries(Frame first);

    void LoopEnded();

    void WriteCheckpoint(FlowState state);

    /// <summary>Completes the summary and writes it.</summary>
    RunSummary Publish(RunSummary own);
}

internal interface IFrameSeries : IDisposable
{
    void Add(Frame frame);

    /// <summary>Waits until every frame is written and listed, and returns their number.</summary>
    int Complete();
}

/// <summary>A run in one piece.</summary>
internal sealed class SerialHost(ScenarioRun run) : IRunHost
{
    private CancellationToken request;

    public bool IsInterrupted => request.IsCancellationRequested;

    public Simulation Start(CancellationToken interrupt)
    {
        request = interrupt;
        return new Simulation(
            run.Scenario, run.Engine, run.Restart is null ? null : CheckpointFile.Read(run.Restart, run.Scenario));
    }

    public IFrameSeries OpenSeries(Frame first)
    {
        var earlierTimes = run.ClearFolder(first);
        var series = new SeriesWriter(run.Files, earlierTimes);
        if (earlierTimes.Count == 0)
            series.Add(first);
        return series;
    }

    public void LoopEnded()
    {
    }

    public void WriteCheckpoint(FlowState state) => CheckpointFile.Write(run.Files.Checkpoint, run.Scenario, state);

    public RunSummary Publish(RunSummary own)
    {
        own.Write(run.Files.Summary);
        return own;
    }
}
