using LabCourse.Engine;

namespace LabCourse.Cli;

/// <summary>The solvers that <c>--engine</c> and <c>--threads</c> stand for.</summary>
internal static class Engines
{
    public const string Fast = "fast";

    /// <summary>The built-in course's solutions.</summary>
    public static SolutionSet Textbook() => SolutionSet.In(typeof(Solution.NavierStokes).Assembly);

    public static StepperFactory Choose(string engine, int? threads)
    {
        // A scenario on a lattice has only the project's own solver.
        bool isFast = IsFast(engine, threads);
        return (scenario, boundaries, start) =>
        {
            var factory = isFast && scenario.Lattice is null ? FastEngine.With(threads) : TextbookStepper.For(Textbook());
            return factory(scenario, boundaries, start);
        };
    }

    public static RankStepperFactory ChooseOnRanks(string engine, int? threads) =>
        IsFast(engine, threads) ? FastEngine.OnRanks(threads) : SubdomainStepper.OnRanks(Textbook());

    private static bool IsFast(string engine, int? threads) => engine != Fast && threads > 1
        ? throw new InputException("--threads", "The textbook solver has one thread.", "Leave it out, or use --engine fast.")
        : engine == Fast;
}
