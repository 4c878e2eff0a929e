using System.Reflection;
using System.Runtime.Loader;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Exploring;

/// <summary>A student's solver. solution/ is compiled again whenever it has changed, so a notebook needs no restart.</summary>
internal sealed class KitSolvers(KitFolder kit) : Solvers
{
    private static readonly Lock Gate = new();
    private static Build? latest;
    private static bool hasToldOfPressure;

    private Build? used;
    private OwnSolver? solver;
    private bool bypassesSweep;

    public override string Description => "your solver in solution/, with the SDK's fast pressure solver";

    public override string ScenariosFolder => kit.Scenarios;

    public override Simulator Simulator(int? threads)
    {
        var build = used ??= Current();
        solver ??= new OwnSolver(build.Assembly, () => build.Failing.Value);
        return solver.Simulator() with { Adjust = WithFastPressure };
    }

    public override IEnumerable<string> Remarks()
    {
        foreach (string warning in solver?.Warnings ?? [])
            yield return $"Warning: {warning}";

        // Nearly every cell would repeat it.
        if (bypassesSweep && !Interlocked.Exchange(ref hasToldOfPressure, true))
            yield return $"Note: {OwnSolver.BypassedSweep}";
    }

    public override string? Explain(Exception error)
    {
        if (error is InputException || used is null || Failures.InRun(error, used.Assembly) is not { } message)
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
    private Scenario WithFastPressure(Scenario scenario, Boundaries boundaries)
    {
        bypassesSweep = scenario.Pressure.Method != PressureMethod.Sor;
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
            return latest = new Build(sources, Load(code), compiled.Problems, new(() => OwnSolver.FindFailing(kit, Load(code))));
        }
    }

    private static Assembly Load(CompiledCode code) =>
        new SolutionContext().LoadFromStream(new MemoryStream(code.Assembly), new MemoryStream(code.Symbols));

    private sealed record Build(
        IReadOnlyList<SourceFile> Sources, Assembly Assembly, IReadOnlyList<Failure> Problems, Lazy<FailingExercise[]> Failing);

    /// <summary>A notebook's kernel keeps the SDK out of the default context, where a solution would look for it.</summary>
    private sealed class SolutionContext : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name == typeof(Grid).Assembly.GetName().Name ? typeof(Grid).Assembly : null;
    }
}
