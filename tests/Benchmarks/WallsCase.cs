namespace LabCourse.Benchmarks;

/// <summary>A step with smooth walls against one with stairs, in the same flow past a cylinder.</summary>
internal static class WallsCase
{
    public static IEnumerable<Figure> Measure() =>
        from scheme in (string[])["explicit", "semi-implicit"]
        select new Figure($"a step with smooth walls against one with stairs, {scheme}", Ratio(scheme), "times") { AtMost = 1.5 };

    private static double Ratio(string scheme)
    {
        using Simulation stairs = Developed(scheme, "staircase"), smooth = Developed(scheme, "smooth");
        return Timing.Median(9, () => Timing.Of(smooth, 60).Seconds / Timing.Of(stairs, 60).Seconds);
    }

    private static Simulation Developed(string scheme, string walls)
    {
        var run = new Simulation(Timing.Load("cylinder", $"time.scheme={scheme}", $"domain.walls={walls}"), Timing.Fast);
        Timing.Of(run, 300);
        return run;
    }
}
