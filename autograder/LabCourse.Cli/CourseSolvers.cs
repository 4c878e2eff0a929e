using LabCourse.Exploring;

namespace LabCourse.Cli;

/// <summary>The tuned engine for notebooks and scripts. <see cref="Solvers.Here"/> finds this class by its name.</summary>
internal sealed class CourseSolvers : Solvers
{
    public override string Description => "the tuned engine";

    // Under Jupyter the base directory is the kernel's.
    public override string ScenariosFolder => Path.Combine(
        NotebookHost.Current.Course ?? Path.Combine(Path.GetDirectoryName(typeof(Tool).Assembly.Location)!, "course"),
        "scenarios");

    public override StepperFactory Engine(int? threads) => EngineRunCommand.Choose("fast", threads);

    public override SolutionSet Solutions() => SolutionSet.In(typeof(Solution.ConjugateHeat).Assembly);
}
