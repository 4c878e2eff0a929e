using System.Diagnostics;
using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>A coupled scenario from its start to a folder of results, on either back end.</summary>
/// <param name="Run">The scenario, the solvers, the folder and the limits, as for any run.</param>
internal sealed record CoupledRun(ScenarioRun Run)
{
    public CoupledFolder Folder => new(Scenario, Run.Folder, Run.Format);

    private Scenario Scenario => Run.Scenario;

    private CouplingSetup Setup => CouplingSetup.Of(Scenario);

    /// <summary>In this process. A limit on the steps, or an interruption, takes effect at the end of a window.</summary>
    /// <param name="warn">Told of tolerances that were missed.</param>
    /// <param name="interrupt">Ends the run with all files in order.</param>
    public RunStatus Embedded(Action<string> warn, CancellationToken interrupt = default)
    {
        using var simulation = new CoupledSimulation(Scenario, Run.Simulator, Run.Folder);
        var (fluid, clock, end) = (simulation.Fluid, Stopwatch.StartNew(), CoupledSimulation.ConfigOf(Scenario).End);
        fluid.WindowCompleted += () =>
            Run.Progress?.Invoke(new RunProgress(fluid.Time, end, fluid.Steps, Math.Min(1, fluid.Time / end), clock.Elapsed));
        var status = Record(simulation.Solvers, () =>
        {
            simulation.Run(() => fluid.Steps >= Run.MaxSteps || interrupt.IsCancellationRequested);
            return simulation.IsFinished ? RunStatus.Finished
                : interrupt.IsCancellationRequested ? RunStatus.Interrupted
                : RunStatus.Stopped;
        });

        simulation.Warnings().ForEach(warn);
        return status;
    }

    /// <summary>Through real preCICE, with a process for each participant that isn't the user's to start.</summary>
    /// <param name="command">How to start the process that runs <see cref="OneParticipant"/>.</param>
    /// <param name="tell">Told whom the user must start.</param>
    /// <param name="interrupt">Ends the processes.</param>
    public void InProcesses(Func<string, ProcessStartInfo> command, Action<string> tell, CancellationToken interrupt = default)
    {
        PreciceLibrary.Require();
        var participants =
            CoupledSimulation.ParticipantsOf(Scenario).ToLookup(partner => partner.IsExternal, partner => partner.Name);
        foreach (string name in participants[false])
            Folder.Clear(name);
        AtomicFile.WriteText(Folder.Configuration, Setup.Configuration);

        // The addresses that a broken run left there would lead the new processes astray.
        if (new DirectoryInfo(Path.Combine(Run.Folder, "precice-run")) is { Exists: true } addresses)
            addresses.Delete(recursive: true);
        foreach (string name in participants[true])
            tell(Invariant($"Start {name} within {Setup.Patience:G4} s, ")
                + $"in {Folder.WorkFolderOf(name)} and on {Folder.Configuration}.");
        ParticipantProcesses.Run(
            participants[false].Select(name => (name, command(name), Path.Combine(Run.Folder, $"{name}.log"))), interrupt);
    }

    /// <summary>
    /// One participant through real preCICE. It takes over the process: its folder, and its end at any error of the library.
    /// </summary>
    public void OneParticipant(string name)
    {
        var participants = CoupledSimulation.ParticipantsOf(Scenario).Where(partner => !partner.IsExternal).ToList();
        var own = participants.Find(partner => partner.Name == name) ?? throw new InputException(
            "--participant",
            $"The scenario runs no {Spelling.Quote(name)}.",
            Spelling.Suggest(name, [.. participants.Select(partner => partner.Name)]));
        PreciceLibrary.Require();
        var run = this with { Run = Run with { Folder = Path.GetFullPath(Run.Folder) } };
        using var solver = CoupledSimulation.SolverFor(Scenario, own, Run.Simulator, run.Run.Folder);
        run.Record([solver], () =>
        {
            AtomicFile.WriteText(run.Folder.Configuration, Setup.Configuration);
            Directory.SetCurrentDirectory(Directory.CreateDirectory(run.Folder.WorkFolderOf(name)).FullName);
            solver.Run(new PreciceParticipant(name, run.Folder.Configuration, TimeSpan.FromSeconds(Setup.Patience)));
            return RunStatus.Finished;
        });
    }

    private RunStatus Record(IReadOnlyList<CoupledSolver> solvers, Func<RunStatus> run)
    {
        foreach (var solver in solvers)
            Folder.Clear(solver.Name);
        double? interval = Scenario.Time.OutputInterval * Setup.Scales.Length / Setup.Scales.Speed;
        var outputs = solvers.Select(solver => new SolverOutput(solver, Folder, interval)).ToList();
        var status = RunStatus.Diverged;
        try
        {
            return status = run();
        }
        finally
        {
            outputs.ForEach(output => output.Complete(status));
            outputs.ForEach(output => output.Dispose());
        }
    }
}
