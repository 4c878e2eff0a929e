using LabCourse.Formats;

namespace LabCourse.Mpi;

/// <summary>One rank's share of a <see cref="ScenarioRun"/>. Rank 0 alone looks after the folder and the summary.</summary>
internal sealed class RankHost(ScenarioRun run, Decomposition decomposition, IRankEngine engine, Transport ranks)
    : IRunHost
{
    private readonly RankPart part = new(decomposition, ranks);
    private AgreeingStepper? stepper;
    private double secondsBefore;
    private double? secondsInLoop;

    public bool IsInterrupted => stepper?.IsInterrupted == true;

    public IRun Start(CancellationToken interrupt)
    {
        var start = run.Restart is null ? null : RankCheckpoint.Read(run.Restart, decomposition, ranks.Rank, engine);
        (var simulation, stepper) = RankSimulation.Start(part, engine, start, interrupt);
        return simulation;
    }

    public IFrameSeries OpenSeries(Frame first)
    {
        // Whatever another rank may refuse comes before the earlier results are touched.
        ranks.Barrier();
        var series = new PieceSeries(part, run.Files, ranks.Rank == 0 ? run.ClearFolder(first) : []);
        if (series.IsEmpty)
            series.Add(first);
        secondsBefore = ranks.Seconds;
        return series;
    }

    public void LoopEnded() => secondsInLoop = ranks.Seconds - secondsBefore;

    public void WriteCheckpoint(FlowState state) => RankCheckpoint.Write(run.Files.Checkpoint, part, state);

    public RunSummary Publish(RunSummary own)
    {
        var summary = own with
        {
            MaxDivergence = ranks.Allreduce(own.MaxDivergence, MpiOp.Max),
            Seconds = ranks.Allreduce(own.Seconds, MpiOp.Max),
            Ranks = decomposition.Layout,
            CommunicationSeconds = ranks.Allreduce(secondsInLoop ?? 0, MpiOp.Sum) / ranks.Size,
        };
        if (ranks.Rank == 0)
            summary.Write(run.Files.Summary);
        return summary;
    }
}
