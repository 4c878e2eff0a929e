using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Exploring;

/// <summary>Whose solver runs, and where scenarios are found by name.</summary>
internal abstract class Solvers
{
    public abstract string Description { get; }

    public abstract string ScenariosFolder { get; }

    /// <summary>Those of the kit that this program or its working folder is in, or else the tool's.</summary>
    public static Solvers Here()
    {
        if (KitFolder.Around(PlugIns.Folder, Environment.CurrentDirectory) is { } kit)
            return new KitSolvers(kit);
        return CourseSolver.IsHere ? CourseSolvers.Current() : throw new InputException(
            Environment.CurrentDirectory, "There is no solver here.", "Work inside a kit, or reference the labcourse tool.");
    }

    /// <summary>Solutions that are compiled only if a scenario has a table that no built-in worksheet knows.</summary>
    public static SolutionSet ForReading() =>
        new(type => throw new InvalidOperationException(type.Name), new(() => Here().Simulator(null).Solutions.Worksheets));

    /// <param name="threads">The most threads to use; null leaves it to the engine.</param>
    public abstract Simulator Simulator(int? threads);

    /// <summary>What the reader of a finished run should know about the solver, a line each.</summary>
    public virtual IEnumerable<string> Remarks() => [];

    /// <summary>What stopped a run, if that was a solution's code.</summary>
    public abstract string? Explain(Exception error);
}
