using System.CommandLine;
using LabCourse.Formats;
using LabCourse.Mpi;

namespace LabCourse.Checks;

/// <summary>The <c>run</c> command, as the instructor's tool and the kits share it.</summary>
internal static class RunCommand
{
    /// <param name="scenarioFolder">Where scenarios are found by name.</param>
    /// <param name="engine">What takes the steps.</param>
    /// <param name="ranked">The same on ranks.</param>
    /// <param name="coupled">What runs a coupled scenario.</param>
    /// <param name="example">A command line for the help text.</param>
    /// <param name="options">Whatever those functions read.</param>
    /// <param name="afterwards">Tells more about a run that has ended well.</param>
    public static Command Create(
        Func<ParseResult, string> scenarioFolder,
        Func<ParseResult, StepperFactory> engine,
        RankedRun ranked,
        CoupledOptions coupled,
        string example,
        Option[] options,
        Action<ScenarioRun, TextWriter>? afterwards = null)
    {
        var name = new Argument<string>("SCENARIO") { Description = "A scenario's name, a .toml or a .dat file" };
        var output = new Option<string?>("--out")
        {
            Description = "The folder for the results [default: out/<scenario>]",
            HelpName = "DIR",
        };
        var steps = new Option<long?>("--steps") { Description = "Stop after this many steps", HelpName = "N" };
        var changes = new Option<string[]>("--set")
        {
            Description = "Change a value of the scenario; may be repeated",
            HelpName = "KEY=VALUE",
        };
        var format = new Option<string>("--format") { Description = "XML or legacy VTK files", DefaultValueFactory = _ => "vti" };
        var restart = new Option<string?>("--restart") { Description = "Go on from this checkpoint", HelpName = "CHECKPOINT" };
        format.AcceptOnlyFromAmong("vti", "vtk");

        var command = new Command("run", $"Simulate a scenario and write its frames. Example: {example}")
        {
            name, output, steps, changes, format, restart, ranked.Ranks,
        };
        foreach (var option in options.Concat(coupled.Options))
            command.Add(option);
        command.SetAction(parsed =>
        {
            if (Launcher.Find() is { } launcher)
                return ranked.Under(launcher, parsed, warnings => Plan(parsed, warnings));
            var run = Plan(parsed, parsed.Error());
            if (coupled.AppliesTo(parsed, run.Scenario))
                return coupled.Execute(parsed, run);
            int status = ranked.Embedded(parsed, run.Scenario) is { } ranks
                ? ranked.InThisProcess(parsed, run, ranks)
                : Execute(run, parsed.Output(), parsed.Error(), (shown, interrupt) => shown.Execute(interrupt));
            if (status == ExitCode.Success)
                afterwards?.Invoke(run, parsed.Output());
            return status;
        });
        return command;

        ScenarioRun Plan(ParseResult parsed, TextWriter warnings)
        {
            if (parsed.GetValue(steps) < 0)
                throw new InputException("--steps", "It is negative.", "Give 0 or more.");
            if (parsed.GetValue(output) is "")
                throw new InputException("--out", "It is empty.", "Name a folder.");
            string path = ScenarioLibrary.Find(parsed.GetRequiredValue(name), scenarioFolder(parsed));
            var scenario =
                ScenarioFile.Load(path, parsed.GetValue(changes), warning => warnings.WriteLine($"Warning: {warning}"));
            if (scenario.Coupling is not null && (ranked.Embedded(parsed, scenario) is not null || Launcher.Find() is not null))
                throw new InputException(scenario.Name, "A coupled run can't be split among ranks.", "Run it without them.");
            return new ScenarioRun(
                scenario, engine(parsed), parsed.GetValue(output) ?? Path.Combine("out", RunFolder.Stem(scenario.Name)))
            {
                Format = parsed.GetValue(format) == "vtk" ? FrameFormat.Vtk : FrameFormat.Vti,
                MaxSteps = parsed.GetValue(steps),
                Restart = parsed.GetValue(restart),
            };
        }
    }

    /// <summary>Has the run executed with a progress line and Ctrl-C, says how it ended, and returns the exit status.</summary>
    public static int Execute(
        ScenarioRun run, TextWriter output, TextWriter error, Func<ScenarioRun, CancellationToken, RunSummary> execute)
    {
        RunSummary summary;
        var warnings = new List<string>();
        try
        {
            using var interruption = new Interruption();
            using var progress = new ProgressLine(error, isTerminal: error == Console.Error && !Console.IsErrorRedirected);
            var shown = run with { Progress = progress.Show, Warn = warning => warnings.Add($"Warning: {warning}") };
            summary = execute(shown, interruption.Token);
        }
        catch (DivergedException divergence)
        {
            warnings.ForEach(error.WriteLine);
            error.WriteLine(divergence.Message);
            error.WriteLine($"The frames before that are listed in {run.Files.Index}.");
            return ExitCode.Failed;
        }

        warnings.ForEach(error.WriteLine);
        Report(summary, run, output);
        return summary.Status == RunStatus.Interrupted ? ExitCode.Failed : ExitCode.Success;
    }

    private static void Report(RunSummary summary, ScenarioRun run, TextWriter output)
    {
        string ending = summary.Status switch
        {
            RunStatus.Finished => "Finished",
            RunStatus.Steady => "Steady",
            RunStatus.Stopped => "Stopped",
            _ => "Interrupted",
        };

        // A lattice has no faces and no projection, so the staggered grid's divergence says nothing of it.
        output.WriteLine(
            Invariant($"{ending} at t = {summary.Time:G6}, step {summary.Steps}, after {summary.Seconds:F2} s.")
            + (run.Scenario.Lattice is null ? Invariant($" The largest divergence is {summary.MaxDivergence:0.#e0;;0}.") : ""));
        if (summary is { Ranks.Size: > 1, Seconds: > 0 })
            output.WriteLine(
                Invariant($"{summary.Ranks} ranks spent {100 * summary.CommunicationSeconds / summary.Seconds:F0}% of that ")
                + "communicating and waiting.");
        output.WriteLine(
            Invariant($"{summary.Frames} {(summary.Frames == 1 ? "frame" : "frames")} for ParaView: {run.Files.Index}"));
        if (summary.Status is RunStatus.Stopped or RunStatus.Interrupted)
            output.WriteLine($"To go on, add: --restart \"{run.Files.Checkpoint}\"");
    }
}
