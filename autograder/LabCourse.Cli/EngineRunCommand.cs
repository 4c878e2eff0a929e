using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Engine;

namespace LabCourse.Cli;

/// <summary><c>labcourse run</c>: the kits' command, on the course's own engines.</summary>
internal static class EngineRunCommand
{
    private const int MostThreads = 256;

    private static SolutionSet Textbook => SolutionSet.In(typeof(Solution.NavierStokes).Assembly);

    public static Command Create()
    {
        var engine = new Option<string>("--engine") { Description = "The solver", DefaultValueFactory = _ => "fast" };
        engine.AcceptOnlyFromAmong("fast", "textbook");
        var threads = new Option<int?>("--threads")
        {
            Description = "The most threads that the fast engine uses [default: by the grid's size; 1 for each rank]",
            HelpName = "N",
        };
        return RunCommand.Create(
            parsed => Path.Combine(parsed.CourseFolder(), "scenarios"),
            parsed => Choose(parsed.GetRequiredValue(engine), parsed.GetValue(threads)),
            new RankedRun(parsed => ChooseOnRanks(parsed.GetRequiredValue(engine), parsed.GetValue(threads))),
            new CoupledOptions(typeof(EngineRunCommand).Assembly, SolutionSet.In(typeof(Solution.ConjugateHeat).Assembly)),
            "labcourse run cavity --out out/cavity --set fluid.reynolds=400",
            [engine, threads]);
    }

    public static StepperFactory Choose(string engine, int? threads)
    {
        // A scenario on a lattice has only the project's own solver.
        bool isFast = IsFast(engine, threads);
        return (scenario, boundaries, start) =>
            (isFast && scenario.Lattice is null ? FastEngine.With(threads) : TextbookStepper.For(Textbook))(
                scenario, boundaries, start);
    }

    public static RankStepperFactory ChooseOnRanks(string engine, int? threads) =>
        IsFast(engine, threads) ? FastEngine.OnRanks(threads) : SubdomainStepper.OnRanks(Textbook);

    private static bool IsFast(string engine, int? threads) => (engine, threads) switch
    {
        (_, < 1 or > MostThreads) =>
            throw new InputException(
                "--threads", Invariant($"It is {threads}."), Invariant($"Give 1 to {MostThreads}, or leave it out.")),
        ("fast", _) => true,
        (_, > 1) =>
            throw new InputException("--threads", "The textbook solver has one thread.", "Leave it out, or use --engine fast."),
        _ => false,
    };
}
