using System.Text.Json;
using LabCourse.Formats;

namespace LabCourse.Benchmarks;

/// <summary>The whole <c>labcourse run</c> process against the whole icoFoam process.</summary>
internal static class CavityCase
{
    private const int RunsOnEachSide = 10;

    public static IEnumerable<Figure> Measure()
    {
        using var scratch = new Scratch();
        var foam = IcoFoam.IsInstalled ? new IcoFoam(Timing.Load("cavity"), scratch.NewFolder()) : null;

        // The machine's pace drifts over icoFoam's minute, so the short runs are taken on both sides of it.
        var before = Runs(scratch);
        double foamSeconds = foam?.Run() ?? 0;
        Run[] runs = [.. before.Concat(Runs(scratch)).OrderBy(run => run.Seconds)];
        var (seconds, output) = runs[runs.Length / 2];

        using var summary = JsonDocument.Parse(File.ReadAllText(Path.Combine(output, "summary.json")));
        yield return new(Invariant($"labcourse run, whole process: the median of {runs.Length}"), seconds, "s");
        yield return new("its time loop", summary.RootElement.GetProperty("seconds").GetDouble(), "s");
        yield return new("the quickest run", runs[0].Seconds, "s");
        yield return new("the slowest run", runs[^1].Seconds, "s");
        if (foam is null)
        {
            Console.WriteLine("  icoFoam is not on the PATH (Debian: openfoam), so there is nothing to compare with.");
            yield break;
        }

        yield return new("icoFoam, whole process", foamSeconds, "s");
        yield return new("speed against icoFoam", foamSeconds / seconds, "times") { AtLeast = 50 };

        double[][] own = VtkResult.ReadFinal(output).CellArrays.Single(array => array.Name == GridData.Velocity).Components;
        (double U, double V)[] other = [.. foam.Velocities()];
        double gaps = other.Select((cell, k) => Math.Pow(double.Hypot(cell.U - own[0][k], cell.V - own[1][k]), 2)).Sum();
        double difference = Math.Sqrt(gaps / other.Sum(cell => cell.U * cell.U + cell.V * cell.V));
        yield return new("difference of the two velocity fields (L2)", 100 * difference, "%") { AtMost = 2 };
    }

    private static Run[] Runs(Scratch scratch) =>
    [
        .. Enumerable.Range(0, RunsOnEachSide).Select(_ => scratch.NewFolder())
            .Select(folder => new Run(Programs.Seconds(Programs.Labcourse("cavity", folder)), folder)),
    ];

    private sealed record Run(double Seconds, string Folder);
}
