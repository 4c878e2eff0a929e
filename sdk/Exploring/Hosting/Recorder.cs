using System.Diagnostics;
using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Exploring;

/// <summary>Runs a scenario and keeps its frames in memory.</summary>
internal sealed class Recorder(Scenario scenario, Solvers solvers, LiveView view, CancellationToken stop)
{
    private readonly Simulator simulator = solvers.Simulator(Lab.IsSweeping ? 1 : null);
    private readonly Stopwatch clock = new();

    public static Result Run(Scenario scenario, Solvers solvers, Result? start, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, NotebookHost.Stop);
        using var view = new LiveView();
        try
        {
            return new Result(new Recorder(scenario, solvers, view, stop.Token).Record(start));
        }
        catch (Exception error) when (error is not OperationCanceledException && solvers.Explain(error) is { } message)
        {
            throw new LabException(message, error);
        }
        finally
        {
            foreach (string remark in solvers.Remarks())
                Console.Error.WriteLine(remark);
        }
    }

    private static Note Progress(Moment moment)
    {
        var flow = new Result([moment]);
        return new Note($"{flow}", Note.Image(flow.Plot().ToPng(), $"{flow}"));
    }

    private List<Moment> Record(Result? start)
    {
        var first = start is null ? null : Resampling.Onto(scenario, start.Data, 0).State;
        using var run = simulator.Start(scenario with { Ranks = null }, first);
        RefuseTooMany(run.FrameCount, "Raise time.output_interval, or end earlier.");
        List<Moment> moments = [Now()];
        clock.Start();
        if (!stop.IsCancellationRequested)
            run.Execute(Observe);
        clock.Stop();
        if (stop.IsCancellationRequested && !run.IsFinished)
            throw Interrupted(moments[^1].Flow.State.Steps == run.Steps ? moments : [.. moments, Now()]);

        foreach (string warning in run.Warnings())
            Console.Error.WriteLine($"Warning: {warning}");
        return moments;

        bool Observe()
        {
            clock.Stop();
            if (run.FrameIsDue)
                moments.Add(Now());
            view.Offer(() => Progress(Now()));
            clock.Start();
            return !stop.IsCancellationRequested;
        }

        Moment Now() => Moment.Of(run, simulator, clock.Elapsed);
    }

    private InterruptedException Interrupted(List<Moment> moments)
    {
        Lab.Interrupted = new Result(moments);
        view.Leave(() => Progress(moments[^1]));
        return new InterruptedException(
            Invariant($"Interrupted at t = {moments[^1].Time:G4}. Lab.Interrupted has the frames so far."), stop);
    }

    private void RefuseTooMany(double frames, string fix)
    {
        double bytes =
            frames * sizeof(double) * (scenario.Grid.IMax + 2) * (scenario.Grid.JMax + 2) * (4 + scenario.Scalars.Count);
        if (bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4.0)
            throw new InputException(
                scenario.Name,
                Invariant($"Its {frames:F0} frames would take {bytes / 1e9:0.#} GB, over a quarter of the memory."),
                fix);
    }
}
