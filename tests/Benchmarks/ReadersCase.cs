using LabCourse.Tests;

namespace LabCourse.Benchmarks;

/// <summary>Each reader's CPU time for a file of ten times the usual size, against one of the usual size.</summary>
internal static class ReadersCase
{
    private const double SecondsOfARound = 0.05;
    private const int Rounds = 7;

    public static IEnumerable<Figure> Measure()
    {
        foreach (var (name, write) in Workloads.All)
        {
            var folder = Directory.CreateTempSubdirectory("labcourse-readers");
            var usual = write(new Workloads(Path.Combine(folder.FullName, "usual"), 1));
            var large = write(new Workloads(Path.Combine(folder.FullName, "large"), 10));

            // The two take turns, so that both meet the same state of the compiler and of the machine.
            double ratio = Timing.Median(Rounds, () => CpuSeconds(large) / CpuSeconds(usual));
            folder.Delete(recursive: true);
            yield return new($"{name}: time for ten times the size", ratio, "times") { AtMost = 15 };
        }
    }

    private static double CpuSeconds(Func<object> read)
    {
        var start = Environment.CpuUsage.TotalTime;
        for (int reads = 1; ; reads++)
        {
            read();
            if ((Environment.CpuUsage.TotalTime - start).TotalSeconds is > SecondsOfARound and var seconds)
                return seconds / reads;
        }
    }
}
