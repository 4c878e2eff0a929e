using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Engine;

namespace LabCourse.Cli;

/// <summary>The solvers that <c>--engine</c> and <c>--threads</c> stand for.</summary>
/// <param name="course">The folder whose reference is the textbook solver; null for the built-in course.</param>
/// <param name="warnings">Hears of it where that course has no such solver.</param>
internal sealed class Engines(string? course, TextWriter warnings)
{
    public const string Fast = "fast";

    private readonly Lazy<SolutionSet> textbook = new(() => course is null ? BuiltIn() : Of(course, warnings));

    public static Engines For(ParseResult parsed) => new(parsed.GetValue(Tool.CourseOption), parsed.Error());

    /// <summary>The course's solutions, as new objects. Another course's are compiled when the first is needed.</summary>
    public SolutionSet Textbook() => new(worksheet => textbook.Value.Fresh().Get(worksheet));

    public StepperFactory Choose(string engine, int? threads)
    {
        // A scenario on a lattice has only the project's own solver.
        bool isFast = IsFast(engine, threads);
        return (scenario, boundaries, start) =>
        {
            var factory = isFast && scenario.Lattice is null ? FastEngine.With(threads) : TextbookStepper.For(Textbook());
            return factory(scenario, boundaries, start);
        };
    }

    public RankStepperFactory ChooseOnRanks(string engine, int? threads) =>
        IsFast(engine, threads) ? FastEngine.OnRanks(threads) : SubdomainStepper.OnRanks(Textbook());

    private static SolutionSet BuiltIn() => SolutionSet.In(typeof(Solution.NavierStokes).Assembly);

    /// <summary>A course may leave out worksheets, or be a folder of scenarios alone.</summary>
    private static SolutionSet Of(string folder, TextWriter warnings)
    {
        var own = Directory.Exists(Path.Combine(folder, "reference")) ? new ReferenceSolutions(Course.Load(folder)).Assembly : null;
        var told = new HashSet<Type>();
        return new SolutionSet(worksheet =>
        {
            if (own is not null && own.GetTypes().Any(worksheet.IsAssignableFrom))
                return SolutionSet.In(own).Get(worksheet);
            lock (told)
                if (told.Add(worksheet))
                    warnings.WriteLine($"Warning: {folder} has no solution of {worksheet.Name}, so the built-in one is used.");
            return BuiltIn().Get(worksheet);
        });
    }

    private static bool IsFast(string engine, int? threads) => engine != Fast && threads > 1
        ? throw new InputException("--threads", "The textbook solver has one thread.", "Leave it out, or use --engine fast.")
        : engine == Fast;
}
