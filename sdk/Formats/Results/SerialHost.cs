namespace LabCourse.Formats;

/// <summary>A run in one piece.</summary>
internal sealed class SerialHost(ScenarioRun run) : IRunHost
{
    private CancellationToken request;

    public bool IsInterrupted => request.IsCancellationRequested;

    public IRun Start(CancellationToken interrupt)
    {
        request = interrupt;
        var start = run.Restart is null ? null : CheckpointFile.Read(run.Restart, run.Scenario);
        return run.Simulator.Start(run.Scenario with { Ranks = null }, start);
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
