using LabCourse.Checks;
using LabCourse.Coupling;

namespace LabCourse.Grading;

/// <param name="Name">The tool.</param>
/// <param name="Use">What it adds to the course.</param>
/// <param name="IsFound">Whether this machine has it.</param>
/// <param name="Advice">How to get it.</param>
internal sealed record Finding(string Name, string Use, bool IsFound, string Advice);

/// <summary>Looks for the optional tools. The course runs without any of them.</summary>
internal static class Doctor
{
    public static IReadOnlyList<Finding> Examine() =>
    [
        new("bubblewrap", "isolates submissions", Sandbox.Detect().IsIsolated,
            $"{Debian("bubblewrap")} {Sandbox.Detect().MissingProtection}"),
        Program("MPI", "runs ranks as processes", "openmpi-bin or mpich", "mpirun", "mpiexec"),
        new("preCICE 3", "couples through the real library", PreciceLibrary.IsFound,
            $"Install it as precice.org describes, and set {PreciceLibrary.Variable} if the loader doesn't find it."),
        Program("OpenFOAM", "is a solid partner, and the benchmark's rival", "openfoam", "laplacianFoam"),
        Program("Jupyter", "opens the notebooks", "jupyter-notebook", "jupyter-lab", "jupyter-notebook"),
        Program("ParaView", "opens results", "paraview", "paraview"),
    ];

    private static Finding Program(string name, string use, string package, params string[] programs) =>
        new(name, use, programs.Any(program => SystemPaths.FindProgram(program) is not null), Debian(package));

    private static string Debian(string package) => $"On Debian or Ubuntu, install {package}.";
}
