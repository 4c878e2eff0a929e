using System.Diagnostics;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>Writes one solver's frames as its windows complete, and a fluid's tables and summary at the end.</summary>
internal sealed class SolverOutput : IDisposable
{
    private readonly CoupledSolver solver;
    private readonly CoupledFolder folder;
    private readonly RunFolder files;
    private readonly SeriesWriter series;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double interval;
    private Frame? lastFrame;
    private double lastTime;

    /// <param name="solver">Not yet started.</param>
    /// <param name="folder">Cleared already.</param>
    /// <param name="interval">The dimensional time between frames, if there are any but the first and the last.</param>
    public SolverOutput(CoupledSolver solver, CoupledFolder folder, double? interval)
    {
        (this.solver, this.folder, this.interval) = (solver, folder, interval ?? double.PositiveInfinity);
        files = folder.FilesOf(solver.Name);
        series = new SeriesWriter(files, []);
        AddFrame();
        solver.WindowCompleted += () =>
        {
            if (Intervals(solver.Time) > Intervals(lastTime))
                AddFrame();
        };
    }

    /// <summary>After a failure the fields mean nothing, and only the history up to it is written.</summary>
    public void Complete(RunStatus status)
    {
        if (status != RunStatus.Diverged && solver.Time != lastTime)
            AddFrame();
        int frames = series.Complete();
        if (solver is not CoupledFluid fluid || lastFrame is null)
            return;
        CoupledTables.Write(folder.IterationsOf(solver.Name), fluid.Windows);
        if (status != RunStatus.Diverged)
            CoupledTables.Write(folder.InterfaceOf(solver.Name), fluid.Interface());
        new RunSummary
        {
            Scenario = fluid.Scenario.Name,
            Status = status,
            Final = files.FrameName(frames - 1),
            Frames = frames,
            Time = lastFrame.Time,
            Steps = lastFrame.Steps,
            MaxDivergence = lastFrame.MaxDivergence,
            Seconds = clock.Elapsed.TotalSeconds,
            StepsTaken = fluid.StepsTaken,
            PressureIterations = fluid.PressureIterations,
            UnconvergedSteps = fluid.UnconvergedSteps,
        }.Write(files.Summary);
    }

    public void Dispose() => series.Dispose();

    // A sum of steps may fall short of an output time by rounding alone.
    private double Intervals(double time) => Math.Floor(time / interval + 1e-6);

    private void AddFrame()
    {
        (lastTime, lastFrame) = (solver.Time, (solver as CoupledFluid)?.Frame());
        if ((lastFrame is null ? solver.Fields() : GridData.From(lastFrame)) is { } fields)
            series.Add(fields);
    }
}
