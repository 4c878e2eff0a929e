using LabCourse.Engine;

namespace LabCourse.Benchmarks;

/// <summary>How the tuned engine's cost depends on the grid, the threads and the pressure solver.</summary>
internal static class ScalingCases
{
    private const int Small = 128, Large = 1024;

    /// <summary>The same steps on both grids, once the sudden start is over.</summary>
    public static IEnumerable<Figure> GridSize()
    {
        const int StartingSteps = 100, Steps = 200;
        using Simulation small = Duct(Small, threads: 1), large = Duct(Large, threads: 1);
        Timing.Of(large, StartingSteps);
        var fine = Timing.Of(large, Steps);
        Timing.Of(small, StartingSteps);
        var coarse = Timing.Of(small, Steps);

        double time = fine.NanosecondsPerCell / coarse.NanosecondsPerCell;
        double iterations = fine.IterationsPerStep / coarse.IterationsPerStep;
        yield return Cost("with obstacles", coarse);
        yield return Cost("with obstacles", fine);
        yield return new("time per cell and step, large against small", time, "times") { AtMost = 3 };
        yield return new("pressure iterations, large against small", iterations, "times") { AtMost = 1.5 };
    }

    public static IEnumerable<Figure> Threads()
    {
        yield return new("1024² with obstacles, two threads against one", Gain("duct", Large, 10), "times") { AtLeast = 1.6 };
        yield return new("1024² cavity, two threads against one", Gain("cavity", Large, 20), "times") { AtLeast = 1.6 };
        foreach (int side in new[] { 256, 128, 64 })
            yield return new(
                Invariant($"{side}² with obstacles, two threads against one"), Gain("duct", side, steps: 25_600 / side), "times");

        // The two runs take the same steps in turn, so that a slow moment of the machine hits both.
        static double Gain(string name, int side, int steps)
        {
            var scenario = Timing.Load(name, Timing.Square(side));
            using Simulation one = new(scenario, FastEngine.With(1)), two = new(scenario, FastEngine.With(2));
            return Timing.Median(9, () => Timing.Of(one, steps).Seconds / Timing.Of(two, steps).Seconds);
        }
    }

    /// <summary>The peak of a whole run, frames and checkpoint included, less that of a run on a tiny grid.</summary>
    public static IEnumerable<Figure> Memory()
    {
        using var scratch = new Scratch();
        double runtime = Peak("duct", 32);
        yield return new("the runtime: a whole run at 32²", runtime / 1e6, "MB");
        yield return new("1024² with obstacles", PerCell("duct"), "bytes") { AtMost = 200 };
        yield return new("1024² cavity", PerCell("cavity"), "bytes") { AtMost = 200 };
        yield return new("1024² with obstacles and heat", PerCell("duct", "--set", "heat.prandtl=1"), "bytes") { AtMost = 200 };
        yield return new("1024² with obstacles, semi-implicit", PerCell("duct", "--set", "time.scheme=semi-implicit"), "bytes");

        double PerCell(string name, params string[] options) => (Peak(name, Large, options) - runtime) / Large / Large;

        double Peak(string name, int side, params string[] options) =>
            Programs.PeakBytes(
                Programs.Labcourse(name, scratch.NewFolder(), ["--steps", "10", "--set", Timing.Square(side), .. options]));
    }

    /// <summary>All go on from the same flow: the sudden start would cost SOR minutes.</summary>
    public static IEnumerable<Figure> PressureSolvers()
    {
        foreach (int side in new[] { 64, 256 })
            foreach (string solver in new[] { "transform", "multigrid", "cg", "sor" })
            {
                string[] changes = [Timing.Square(side), "pressure.max_iterations=100000", "time.end=10"];
                using var start = new Simulation(Timing.Load("cavity", changes), Timing.Fast);
                Timing.Of(start, 100);
                var scenario = Timing.Load("cavity", [.. changes, $"pressure.solver={solver}"]);
                using var simulation = new Simulation(scenario, Timing.Fast, start.State());
                Timing.Of(simulation, 10);
                yield return Cost($"cavity, {solver}", Timing.Of(simulation, 10_240 / side));
            }
    }

    private static Figure Cost(string name, Timing timing) => new(
        Invariant($"{timing.Grid.IMax}² {name}: {timing.IterationsPerStep:F2} iterations; per cell and step"),
        timing.NanosecondsPerCell,
        "ns");

    private static Simulation Duct(int side, int threads) =>
        new(Timing.Load("duct", Timing.Square(side)), FastEngine.With(threads));
}
