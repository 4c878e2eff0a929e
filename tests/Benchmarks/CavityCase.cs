using System.Text.Json;
using LabCourse.Formats;

namespace LabCourse.Benchmarks;

/// <summary>The whole <c>labcourse run</c> process against the whole icoFoam process.</summary>
internal static class CavityCase
{
    public static IEnumerable<Figure> Measure()
    {
        using var scratch = new Scratch();
        string output = "";
        double seconds = Timing.Median(5, () => Programs.Seconds(Programs.Labcourse("cavity", output = scratch.NewFolder())));
        using var summary = JsonDocument.Parse(File.ReadAllText(Path.Combine(output, "summary.json")));
        yield return new("labcourse run, whole process", seconds, "s");
        yield return new("its time loop", summary.RootElement.GetProperty("seconds").GetDouble(), "s");
        if (!IcoFoam.IsInstalled)
        {
            Console.WriteLine("  icoFoam is not on the PATH (Debian: openfoam), so there is nothing to compare with.");
            yield break;
        }

        var foam = new IcoFoam(Timing.Load("cavity"), scratch.NewFolder());
        double foamSeconds = foam.Run();
        yield return new("icoFoam, whole process", foamSeconds, "s");
        yield return new("speed against icoFoam", foamSeconds / seconds, "times") { AtLeast = 50 };

        double[][] own = VtkResult.ReadFinal(output).CellArrays.Single(array => array.Name == GridData.Velocity).Components;
        (double U, double V)[] other = [.. foam.Velocities()];
        double gaps = other.Select((cell, k) => Math.Pow(double.Hypot(cell.U - own[0][k], cell.V - own[1][k]), 2)).Sum();
        double difference = Math.Sqrt(gaps / other.Sum(cell => cell.U * cell.U + cell.V * cell.V));
        yield return new("difference of the two velocity fields (L2)", 100 * difference, "%") { AtMost = 2 };
    }
}
