using System.Diagnostics;
using LabCourse.Analysis;
using LabCourse.Coupling;

namespace LabCourse.Exploring;

/// <summary>Runs a scenario and keeps its frames in memory.</summary>
internal sealed class Recorder(Scenario scenario, Solvers solvers, LiveView view, CancellationToken stop)
{
    private readonly StepperFactory engine = solvers.Engine(Lab.IsSweeping ? 1 : null);
    private readonly Stopwatch clock = new();

    public static Result Run(Scenario scenario, Solvers solvers, Result? start, CancellationToken cancellation)
    {
        if (scenario.Coupling is not null && start is not null)
            throw new InputException(scenario.Name, "A coupled run can't start from a result.", "Leave the start out.");
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, NotebookHost.Stop);
        using var view = new LiveView();
        try
        {
            var recorder = new Recorder(scenario, solvers, view, stop.Token);
            return new Result(scenario.Coupling is null ? recorder.Steps(start) : recorder.Windows());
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

    private static void WarnOfMisses(string what, long misses, long all, string unit)
    {
        if (misses > 0)
            Console.Error.WriteLine(Invariant($"Warning: {what} missed its tolerance in {misses} of {all} {unit}."));
    }

    private List<Moment> Steps(Result? start)
    {
        RefuseTooMany(scenario.Time.End / scenario.Time.OutputInterval ?? 1, "Raise time.output_interval.");
        using var run = new Simulation(scenario, engine, start is null ? null : Resampling.Onto(scenario, start.Data, 0).State);
        List<Moment> moments = [Now()];
        while (!run.IsFinished)
        {
            if (stop.IsCancellationRequested)
                throw Interrupted(moments[^1].Flow.State.Steps == run.Steps ? moments : [.. moments, Now()]);
            clock.Start();
            run.Step();
            clock.Stop();
            if (run.FrameIsDue)
                moments.Add(Now());
            view.Offer(() => Progress(Now()));
        }

        foreach (string warning in run.Warnings())
            Console.Error.WriteLine($"Warning: {warning}");
        return moments;

        Moment Now() => Moment.Of(run, clock.Elapsed);
    }

    private List<Moment> Windows()
    {
        var scheme = CoupledSimulation.ConfigOf(scenario).EmbeddedScheme();
        RefuseTooMany(scheme.End / scheme.WindowSize, "Lengthen the coupling's windows, or end earlier.");
        using var run = new CoupledSimulation(scenario, engine, solvers.Solutions());
        List<Moment> moments = [Moment.Of(run, clock.Elapsed)];
        run.Fluid.WindowCompleted += () =>
        {
            clock.Stop();
            moments.Add(Moment.Of(run, clock.Elapsed));
            view.Offer(() => Progress(moments[^1]));
            clock.Start();
        };
        clock.Start();
        run.Run(() => stop.IsCancellationRequested);
        if (stop.IsCancellationRequested)
            throw Interrupted(moments);

        WarnOfMisses("the coupling", run.UnconvergedWindows, run.Fluid.Windows.Count, "windows");
        WarnOfMisses("the pressure", run.Fluid.UnconvergedSteps, run.Fluid.StepsTaken, "steps");
        return moments;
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
