using System.CommandLine;
using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class ConvergeCommand
{
    private const int MostLevels = 10;

    public static Command Create()
    {
        var name = new Argument<string>("SCENARIO") { Description = "A scenario's name, a .toml or a .dat file" };
        var probe = new Option<string>("--probe")
        {
            Description = "The quantity to follow",
            HelpName = "NAME",
            DefaultValueFactory = _ => "kinetic-energy",
        };
        var boundary = new Option<string?>("--boundary") { Description = "The boundary that it belongs to", HelpName = "NAME" };
        var at = new Option<string?>("--at")
        {
            Description = "Where to read a field, or a profile along a wall",
            HelpName = "X[,Y]",
        };
        var refined = new Option<Refined?>("--refine")
        {
            Description = "The grid or the time step [default: space]",
            HelpName = "space|time",
        };
        var levels = new Option<int>("--levels") { Description = "How many runs", HelpName = "N", DefaultValueFactory = _ => 3 };
        var ratio = new Option<string>("--ratio")
        {
            Description = "How much finer each is",
            HelpName = "NUMBER",
            DefaultValueFactory = _ => "2",
        };
        var changes = new Option<string[]>("--set")
        {
            Description = "Change a value of the scenario; may be repeated",
            HelpName = "KEY=VALUE",
        };
        var engine = new Option<string>("--engine") { Description = "The solver", DefaultValueFactory = _ => "fast" };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var output = new Option<string?>("--out") { Description = "Write convergence.png here", HelpName = "DIR" };
        refined.AcceptOnlyFromAmong("space", "time");
        engine.AcceptOnlyFromAmong("fast", "textbook");
        var command = new Command(
            "converge",
            "Refine a scenario and estimate its error. Example: labcourse converge heated-cavity --probe nusselt --boundary hot")
        {
            name, probe, boundary, at, refined, levels, ratio, changes, engine, json, output,
        };
        command.SetAction(parsed =>
        {
            string path = ScenarioLibrary.Find(parsed.GetRequiredValue(name), Path.Combine(parsed.CourseFolder(), "scenarios"));
            var refinement = new Refinement(path, parsed.GetValue(changes) ?? [])
            {
                Refined = parsed.GetValue(refined) ?? Refined.Space,
                Levels = Levels(parsed.GetValue(levels)),
                Ratio = Ratio(parsed.GetRequiredValue(ratio)),
            };
            var (x, y) = Place(parsed.GetValue(at));
            var quantity = new Probe(parsed.GetRequiredValue(probe)) { Boundary = parsed.GetValue(boundary), X = x, Y = y };
            string? folder = ValidateCommand.OutputFolder(parsed.GetValue(output));

            List<RefinedRun> runs = [];
            foreach (var run in refinement.Run(quantity, EngineRunCommand.Choose(parsed.GetRequiredValue(engine), threads: null)))
            {
                runs.Add(run);
                parsed.Error().WriteLine(Invariant($"Run {runs.Count} of {refinement.Levels} is done."));
            }

            var report = new ConvergenceReport(quantity.Name, runs);
            if (parsed.GetValue(json))
                parsed.Output().WriteLine(report.Json());
            else
                report.Print(parsed.Output());
            if (folder is not null)
                report.Picture().Save(Path.Combine(folder, "convergence.png"));
            return report.Finest.Trend is Trend.Monotone or Trend.Unchanged ? ExitCode.Success : ExitCode.Failed;
        });
        return command;
    }

    private static int Levels(int count) => count is >= 3 and <= MostLevels
        ? count
        : throw new InputException("--levels", Invariant($"It is {count}."), Invariant($"Give a number from 3 to {MostLevels}."));

    private static double Ratio(string text) => CompareCommand.Number(text) is > 1 and <= 10 and var ratio
        ? ratio
        : throw new InputException(
            "--ratio", $"{Spelling.Quote(text)} is no number above 1 and up to 10.", "Give one such as 2 or 1.5.");

    private static (double? X, double? Y) Place(string? text) => text?.Split(',').Select(CompareCommand.Number).ToArray() switch
    {
        null => (null, null),
        [{ } x] => (x, null),
        [{ } x, { } y] => (x, y),
        _ => throw new InputException("--at", $"{Spelling.Quote(text ?? "")} is no point.", "Give it like this: 0.5,0.25."),
    };
}
