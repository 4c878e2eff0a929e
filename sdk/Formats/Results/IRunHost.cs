namespace LabCourse.Formats;

/// <summary>What differs between a <see cref="ScenarioRun"/> in one piece and one rank's share of it.</summary>
internal interface IRunHost
{
    /// <summary>Whether to stop after the step that was just taken.</summary>
    bool IsInterrupted { get; }

    /// <summary>From the initial values, or from the run's checkpoint.</summary>
    IRun Start(CancellationToken interrupt);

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
