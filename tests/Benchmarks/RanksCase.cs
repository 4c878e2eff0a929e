using System.Diagnostics;
using System.Text.Json;

namespace LabCourse.Benchmarks;

/// <summary>The time loop on two MPI processes against the serial engine's, each with one thread and the multigrid.</summary>
internal static class RanksCase
{
    private const string Mpirun = "mpirun.openmpi";

    public static IEnumerable<Figure> Measure()
    {
        if (!Programs.IsInstalled(Mpirun))
        {
            Console.WriteLine($"  Skipped: {Mpirun} is not installed (Debian: openmpi-bin).");
            yield break;
        }

        // The two take turns, so that a slow moment of the machine hits both.
        using var scratch = new Scratch();
        var (one, two) = Enumerable.Range(0, 3).Select(_ => (One: Run(scratch, ranks: 1), Two: Run(scratch, ranks: 2)))
            .OrderBy(pair => pair.One.Seconds / pair.Two.Seconds).ElementAt(1);
        yield return new("1024² with obstacles, two MPI ranks against one", one.Seconds / two.Seconds, "times") { AtLeast = 1.6 };
        yield return new("pressure iterations, two ranks against one", two.Iterations / one.Iterations, "times");
        yield return new("two ranks' time in messages and waiting", 100 * two.Communicating / two.Seconds, "%");
    }

    private static Loop Run(Scratch scratch, int ranks)
    {
        string folder = scratch.NewFolder();
        var serial = Programs.Labcourse(
            "duct", folder, "--steps", "300", "--set", Timing.Square(1024), "--set", "pressure.solver=multigrid");
        Programs.Seconds(ranks == 1 ? serial : new ProcessStartInfo(
            Mpirun,
            [
                "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--mca", "oob_tcp_if_include", "lo",
                "--mca", "pml", "ob1", "--mca", "btl", "self,vader", "-np", Invariant($"{ranks}"),
                serial.FileName, .. serial.ArgumentList,
            ]));

        using var summary = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")));
        return new Loop(Number("seconds"), Number("pressure_iterations"), ranks == 1 ? 0 : Number("communication_seconds"));

        double Number(string name) => summary.RootElement.GetProperty(name).GetDouble();
    }

    private sealed record Loop(double Seconds, double Iterations, double Communicating);
}
