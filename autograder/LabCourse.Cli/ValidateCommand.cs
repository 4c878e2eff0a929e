using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Engine;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class ValidateCommand
{
    public static Command Create()
    {
        var names = new Argument<string[]>("CASE") { Description = "Cases, scenarios or validation.toml files; all by default" };
        var full = new Option<bool>("--full") { Description = "The fine grids and tight tolerances, in place of the quick set" };
        var kind = new Option<BenchmarkKind?>("--reference")
        {
            Description = "Only cases with this kind of reference",
            HelpName = "value|formula|script|csv",
        };
        var list = new Option<bool>("--list") { Description = "Show the cases and their runs, and run nothing" };
        var engine = new Option<string?>("--engine") { Description = "The solver to validate [default: fast]" };
        var solution = new Option<string?>("--solution") { Description = "Validate a student's C# files", HelpName = "DIR" };
        var results = new Option<string?>("--results")
        {
            Description = "Validate VTK files, in a folder for each case",
            HelpName = "DIR",
        };
        var jobs = new Option<int?>("--jobs")
        {
            Description = "How many cases run at once [default: one for each core]",
            HelpName = "N",
        };
        var log = new Option<LogLevel?>("--log")
        {
            Description = "What to tell on the way [default: cases]",
            HelpName = "quiet|cases|runs|points",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var output = new Option<string?>("--out")
        {
            Description = "Write validation.html and validation.json here",
            HelpName = "DIR",
        };
        kind.AcceptOnlyFromAmong("value", "formula", "script", "csv");
        log.AcceptOnlyFromAmong("quiet", "cases", "runs", "points");
        engine.AcceptOnlyFromAmong("fast", "textbook");
        var command = new Command(
            "validate", "Hold a solver to exact solutions and published data. Example: labcourse validate cavity --out out")
        {
            names, full, kind, list, engine, solution, results, jobs, log, json, output,
        };
        command.SetAction(parsed =>
        {
            string scenarios = Path.Combine(parsed.CourseFolder(), "scenarios");
            var cases = CaseLibrary.Select(scenarios, parsed.GetValue(names) ?? [], parsed.GetValue(full), parsed.GetValue(kind));
            if (parsed.GetValue(list))
            {
                ResultText.List(cases, parsed.Output());
                return ExitCode.Success;
            }

            if (parsed.GetValue(jobs) < 1)
                throw new InputException("--jobs", "It is under 1.", "Give 1 or more.");
            var solver = Choose(parsed.GetValue(engine), parsed.GetValue(solution), parsed.GetValue(results), parsed.Error());
            string? folder = OutputFolder(parsed.GetValue(output));
            var (level, error) = (parsed.GetValue(log) ?? LogLevel.Cases, TextWriter.Synchronized(parsed.Error()));
            var outcome = new Validator(solver, Tell).Run(cases, parsed.GetValue(jobs) ?? Environment.ProcessorCount);
            if (parsed.GetValue(json))
                parsed.Output().WriteLine(ValidationJson.Of(outcome));
            else
                ResultText.Print(outcome, parsed.Output());
            if (folder is not null)
                Tell(LogLevel.Cases, $"The report: {ValidationPage.Write(folder, outcome)}");
            return outcome.Succeeded ? ExitCode.Success : ExitCode.Failed;

            void Tell(LogLevel detail, string line)
            {
                if (detail <= level)
                    error.WriteLine(line);
            }
        });
        return command;
    }

    /// <summary>Makes the folder before the runs, so that a bad path doesn't cost them.</summary>
    public static string? OutputFolder(string? path)
    {
        if (path is "")
            throw new InputException("--out", "It is empty.", "Name a folder.");
        if (path is not null)
            Directory.CreateDirectory(path);
        return path;
    }

    private static SolutionSet Reference() => SolutionSet.In(typeof(Solution.NavierStokes).Assembly);

    private static Solver Choose(string? engine, string? solution, string? results, TextWriter error)
    {
        switch (engine, solution, results)
        {
            case (null or "fast", null, null):
                return Solver.Tuned(FastEngine.With(threads: 1)).WithCoupling(Reference, FastEngine.With(threads: 1));
            case (_, null, null):
                return Solver.Textbook("the textbook solver", Reference).WithCoupling(Reference);
            case (null, null, { } folder):
                return Solver.Results(folder);
            case (null, { } folder, null):
                var sandbox = Sandbox.Detect();
                if (sandbox.MissingProtection is { } warning)
                    error.WriteLine(warning);
                return Solver.Solution(folder, sandbox);
            default:
                throw new InputException("--engine, --solution, --results", "Each names what to validate.", "Give one of them.");
        }
    }
}
