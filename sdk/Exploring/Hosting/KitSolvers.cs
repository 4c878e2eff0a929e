using System.Reflection;
using System.Runtime.Loader;
using LabCourse.Checks;

namespace LabCourse.Exploring;

/// <summary>A student's solver. solution/ is compiled again whenever it has changed, so a notebook needs no restart.</summary>
internal sealed class KitSolvers(KitFolder kit) : Solvers
{
    private static readonly Lock Gate = new();
    private static Build? latest;

    private Build? used;

    public override string Description => "your solver in solution/, with the SDK's fast pressure solver";

    public override string ScenariosFolder => kit.Scenarios;

    public override StepperFactory Engine(int? threads)
    {
        var textbook = TextbookStepper.For(Solutions());
        return (scenario, boundaries, start) => textbook(WithFastPressure(scenario, boundaries), boundaries, start);
    }

    public override SolutionSet Solutions() => SolutionSet.In((used ??= Current()).Assembly);

    public override string? Explain(Exception error)
    {
        if (used is null || Failures.InRun(error, used.Assembly) is not { } message)
            return null;
        if (error is MissingSolutionException && used.Problems is [var problem, ..])
            return problem.Message;

        var method = error.TargetSite;
        var exercise = kit.Worksheets.SelectMany(answers => answers.Worksheet.Exercises)
            .FirstOrDefault(exercise => exercise.Method == method?.Name);
        return error is NotImplementedException && exercise is not null
            ? $"Exercise {exercise.Id} ({exercise.Title}) is still missing. {message}"
            : message;
    }

    /// <summary>To the textbook solver, "auto" would mean the student's own SOR.</summary>
    private static Scenario WithFastPressure(Scenario scenario, Boundaries boundaries)
    {
        if (scenario.Pressure.Method != PressureMethod.Auto)
            return scenario;
        bool isRectangle = TransformSolver.Obstacle(Laplacian.OfPressure(scenario, boundaries)) is null;
        var method = isRectangle ? PressureMethod.Transform : PressureMethod.Multigrid;
        return scenario with { Pressure = scenario.Pressure with { Method = method } };
    }

    private Build Current()
    {
        var sources = kit.Sources();
        lock (Gate)
        {
            if (latest is not null && latest.Sources.SequenceEqual(sources))
                return latest;
            var compiled = SolutionCompiler.Compile(sources);
            var code =
                compiled.Code ?? throw new LabException(string.Join('\n', compiled.Problems.Select(problem => problem.Message)));
            var assembly = new SolutionContext().LoadFromStream(new MemoryStream(code.Assembly), new MemoryStream(code.Symbols));
            return latest = new Build(sources, assembly, compiled.Problems);
        }
    }

    private sealed record Build(IReadOnlyList<SourceFile> Sources, Assembly Assembly, IReadOnlyList<Failure> Problems);

    /// <summary>A notebook's kernel keeps the SDK out of the default context, where a solution would look for it.</summary>
    private sealed class SolutionContext : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name == typeof(Grid).Assembly.GetName().Name ? typeof(Grid).Assembly : null;
    }
}
