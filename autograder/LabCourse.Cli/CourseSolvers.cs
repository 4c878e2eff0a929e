using LabCourse.Exploring;

namespace LabCourse.Cli;

/// <summary>The tuned engine for notebooks and scripts. <see cref="Solvers.Here"/> finds this class by its name.</summary>
internal sealed class CourseSolvers : Solvers
{
    private readonly Engines engines = new(NotebookHost.Course, Console.Error);

    public override string Description => "the tuned engine";

    public override string ScenariosFolder => Path.Combine(NotebookHost.Course ?? Tool.BuiltInCourse, "scenarios");

    public override StepperFactory Engine(int? threads) => engines.Choose(Engines.Fast, threads);

    public override SolutionSet Solutions() => engines.Textbook();
}
