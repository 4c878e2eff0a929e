using LabCourse.Checks;

namespace LabCourse.Exploring;

/// <summary>Whose solver runs, and where scenarios are found by name.</summary>
internal abstract class Solvers
{
    // The SDK may hold no reference to the tuned engine, so the instructor's tool offers it under this name.
    private static readonly Lazy<Type?> OfTheTool = new(() => Type.GetType("LabCourse.Cli.CourseSolvers, labcourse"));

    public abstract string Description { get; }

    public abstract string ScenariosFolder { get; }

    /// <summary>Those of the kit that this program or its working folder is in, or else the tool's.</summary>
    public static Solvers Here() =>
        KitFolder.Around(Path.GetDirectoryName(typeof(Solvers).Assembly.Location)!, Environment.CurrentDirectory) is { } kit
            ? new KitSolvers(kit)
            : OfTheTool.Value is { } tool
                ? (Solvers)Activator.CreateInstance(tool)!
                : throw new InputException(
                    Environment.CurrentDirectory,
                    "There is no solver here.",
                    "Work inside a kit, or reference the labcourse tool.");

    /// <param name="threads">The most threads to use; null leaves it to the engine.</param>
    public abstract StepperFactory Engine(int? threads);

    /// <summary>Whose adapter couples a fluid to its partners.</summary>
    public abstract SolutionSet Solutions();

    /// <summary>What the reader of a finished run should know about the solver, a line each.</summary>
    public virtual IEnumerable<string> Remarks() => [];

    /// <summary>What stopped a run, if that was a student's code.</summary>
    public virtual string? Explain(Exception error) => null;
}
