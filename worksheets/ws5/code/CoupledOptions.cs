using System.CommandLine;
using System.Diagnostics;
using System.Reflection;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>What the <c>run</c> command does with a coupled scenario.</summary>
/// <param name="program">What is started again for each participant, under real preCICE.</param>
internal sealed class CoupledOptions(Assembly program)
{
    private readonly Option<bool> precice = new("--precice")
    {
        Description = "Couple through the preCICE library, with a process for each participant",
    };

    private readonly Option<string?> participant = new("--participant")
    {
        Description = "Run only this participant, through the preCICE library",
        HelpName = "NAME",
    };

    public Option[] Options => [precice, participant];

    /// <summary>The exit status; null for a scenario that isn't coupled.</summary>
    public int? TryExecute(ParseResult parsed, ScenarioRun run)
    {
        if (run.Scenario.Tables.ContainsKey(CoupledScenarioReader.Table))
            return Execute(parsed, run);
        return UsesLibrary(parsed)
            ? throw new InputException(run.Scenario.Name, "It isn't coupled.", "Leave out --precice and --participant.")
            : null;
    }

    private int Execute(ParseResult parsed, ScenarioRun settings)
    {
        if (settings.Restart is not null)
            throw new InputException("--restart", "A coupled run leaves no checkpoint.", "Run it from the start.");
        if (settings.MaxSteps is not null && UsesLibrary(parsed))
            throw new InputException("--steps", "The library ends a run by its configuration alone.", "Set <max-time-windows>.");
        var run = new CoupledRun(settings);
        if (parsed.GetValue(participant) is { } name)
        {
            run.OneParticipant(name);
            return ExitCode.Success;
        }

        var (output, error, clock) = (parsed.Output(), parsed.Error(), Stopwatch.StartNew());
        var status = RunStatus.Finished;
        try
        {
            using var interruption = new Interruption();
            using var progress = new ProgressLine(error, isTerminal: error == Console.Error && !Console.IsErrorRedirected);
            if (parsed.GetValue(precice))
                run.InProcesses(one => Command(parsed, one), error.WriteLine, interruption.Token);
            else
                status = (run with { Run = settings with { Progress = progress.Show } })
                    .Embedded(warning => error.WriteLine($"Warning: {warning}"), interruption.Token);
        }
        catch (Exception failure) when (failure is CouplingException or DivergedException)
        {
            if (Read(run) is not { Windows.Count: > 0 } partial)
                throw;
            error.WriteLine(failure.Message);
            partial.IterationsPicture().Save(run.Folder.IterationsPicture);
            error.WriteLine($"The windows before that: {run.Folder.IterationsPicture}");
            return ExitCode.Failed;
        }

        Report(run, status, clock.Elapsed, output);
        return status == RunStatus.Interrupted ? ExitCode.Failed : ExitCode.Success;
    }

    private static CoupledResult Read(CoupledRun run) => CoupledResult.Read(run.Run.Scenario, run.Folder);

    private static void Report(CoupledRun run, RunStatus status, TimeSpan elapsed, TextWriter output)
    {
        var (result, folder) = (Read(run), run.Folder);
        if (result.Windows.Count == 0)
            throw new CouplingException("The time loop recorded no window. Call Output whenever one is complete.");
        output.WriteLine(
            Invariant($"{status} at t = {result.Windows[^1].Time:G6}, after {elapsed.TotalSeconds:F2} s: ")
            + $"{Words.Count(result.Windows.Count, "window")} in {Words.Count(result.Iterations, "iteration")}.");
        output.WriteLine($"For ParaView: {run.Run.Files.Index}, and the partners in the folders beside it.");
        result.TemperaturePicture().Save(folder.TemperaturePicture);
        result.InterfacePicture().Save(folder.InterfacePicture);
        result.IterationsPicture().Save(folder.IterationsPicture);
        output.WriteLine($"Pictures: {folder.TemperaturePicture}, {folder.InterfacePicture}, {folder.IterationsPicture}");
        foreach (var measurement in result.Measurements())
            output.WriteLine(measurement);
    }

    private bool UsesLibrary(ParseResult parsed) => parsed.GetValue(precice) || parsed.GetValue(participant) is not null;

    /// <summary>This very command line, for one participant.</summary>
    private ProcessStartInfo Command(ParseResult parsed, string name)
    {
        string[] typed = [.. parsed.Tokens.Select(token => token.Value)];
        var launch = Launch.Dotnet(program.Location, [], new ResourceLimits(), [.. typed, participant.Name, name]);
        return new ProcessStartInfo(launch.Program, launch.Arguments);
    }
}
