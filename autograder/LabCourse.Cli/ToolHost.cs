using System.CommandLine;
using System.Reflection;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Cli;

/// <summary>The tool's commands run the tuned engine, or the course's reference.</summary>
internal sealed class ToolHost : CommandHost
{
    public const string Fast = "fast", Textbook = "textbook";

    private const int MostThreads = 256;

    private readonly Option<string> engine = EngineOption();

    private readonly Option<int?> threads = Flags.Optional<int?>(
        "--threads", "N", "The most threads that the fast engine uses [default: by the grid's size; 1 for each rank]");

    private CourseSolver? solver;

    public override string Prefix => "labcourse";

    public override Assembly Program => typeof(ToolHost).Assembly;

    public override bool IsKit => false;

    public static Option<string> EngineOption() =>
        Flags.WithDefault("--engine", "fast|textbook", "The solver", Fast).AcceptOnlyFromAmong(Fast, Textbook);

    public override bool Has(Type worksheet) => true;

    public override string ScenariosFolder(ParseResult parsed) => parsed.ScenariosFolder();

    public override Simulator Simulator(ParseResult parsed)
    {
        solver = parsed.CourseSolver();
        int? count = parsed.Within(threads, 1, MostThreads);
        if (parsed.GetRequiredValue(engine) == Fast)
            return solver.Tuned(count);
        return count > 1
            ? throw new InputException(threads.Name, "The textbook solver has one thread.", "Leave it out, or use --engine fast.")
            : solver.Textbook();
    }

    public override string? Explain(Exception error) => solver?.Explain(error);

    protected override Option[] Options(bool takesThreads) => takesThreads ? [engine, threads] : [engine];
}
