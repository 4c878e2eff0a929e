using System.CommandLine;
using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Validation;

namespace LabCourse.Cli;

internal static class ConvergeCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("SCENARIO") { Description = "A scenario's name, a .toml or a .dat file" };
        var probe = Flags.WithDefault("--probe", "NAME", "The quantity to follow", "kinetic-energy");
        var boundary = Flags.Optional<string?>("--boundary", "NAME", "The boundary that it belongs to");
        var at = Flags.Optional<string?>("--at", "X[,Y]", "Where to read a field, or a profile along a wall");
        var refined = Flags.Optional<Refined?>("--refine", "space|time", "The grid or the time step [default: space]")
            .AcceptOnlyFromAmong("space", "time");
        var levels = Flags.WithDefault("--levels", "N", "How many runs", 3);
        var ratio = Flags.WithDefault("--ratio", "X", "How much finer each is", 2.0);
        var (changes, json, host) = (Flags.Changes(), Flags.Json(), new ToolHost());
        var output = Flags.Optional<string?>("--out", "DIR", "Write convergence.png here");
        var command = new Command(
            "converge",
            "Refine a scenario and estimate its error. Example: labcourse converge heated-cavity --probe nusselt --boundary hot")
        {
            name, probe, boundary, at, refined, levels, ratio, changes, json, output,
        };
        command.SetAction(parsed =>
        {
            string path = ScenarioLibrary.Find(parsed.GetRequiredValue(name), parsed.ScenariosFolder());
            var refinement = new Refinement(path, parsed.GetValue(changes) ?? [])
            {
                Refined = parsed.GetValue(refined) ?? Refined.Space,
                Levels = parsed.Within(levels, 3, 10),
                Ratio = parsed.Within(ratio, 1.001, 10),
            };
            var (x, y) = Place(parsed.GetValue(at));
            var quantity = new Probe(parsed.GetRequiredValue(probe)) { Boundary = parsed.GetValue(boundary), X = x, Y = y };
            string? folder = parsed.MakeFolder(output);

            var simulator = host.Simulator(parsed);
            RefusePartialRefinement(simulator, simulator.Load(path, refinement.Settings));

            List<RefinedRun> runs = [];
            foreach (var run in refinement.Run(quantity, simulator))
            {
                runs.Add(run);
                parsed.Error().WriteLine(Invariant($"Run {runs.Count} of {refinement.Levels} is done."));
            }

            foreach (string warning in runs[^1].Warnings)
                parsed.Error().WriteLine($"Warning: {warning}");
            var report = new ConvergenceReport(quantity.Name, runs);
            if (parsed.GetValue(json))
                parsed.Output().WriteLine(report.Json());
            else
                report.Print(parsed.Output());
            if (folder is not null)
                report.Picture().Save(Path.Combine(folder, "convergence.png"));
            return report.Finest.Trend is Trend.Monotone or Trend.Unchanged ? ExitCode.Success : ExitCode.Failed;
        });
        return host.Complete(command);
    }

    private static void RefusePartialRefinement(Simulator simulator, Scenario scenario)
    {
        if (scenario.Tables.Count > 0 && simulator.OwnerOf(scenario) is IReadsScenarios { WhyNotRefined: { } reason })
            throw new InputException(scenario.Name, reason, "Refine them all with --set, in runs of your own.");
    }

    private static (double? X, double? Y) Place(string? text) => text?.Split(',').Select(TypedNumbers.Read).ToArray() switch
    {
        null => (null, null),
        [{ } x] => (x, null),
        [{ } x, { } y] => (x, y),
        _ => throw new InputException("--at", $"{Spelling.Quote(text ?? "")} is no point.", "Give it like this: 0.5,0.25."),
    };
}
