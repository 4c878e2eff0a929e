using LabCourse.Analysis;
using LabCourse.Formats;
using Solution;

namespace LabCourse.Tests;

/// <summary>Runs the reference solutions.</summary>
internal static class Textbook
{
    public static SolutionSet Solutions => SolutionSet.In(typeof(NavierStokes).Assembly);

    /// <summary>A pressure that is exact to rounding, or nearly.</summary>
    public static PressureSettings Tight { get; } = new() { Tolerance = 1e-10, MaxIterations = 100_000 };

    public static Simulation Start(Scenario scenario) => new(scenario, new Simulator(Solutions).Flow);

    public static Simulation Run(Scenario scenario)
    {
        var simulation = Start(scenario);
        simulation.RunToEnd();
        simulation.UnconvergedSteps.Should().Be(0, "the pressure must reach its tolerance");
        return simulation;
    }

    public static double Measure(this Simulation simulation, string name) =>
        Measurements.Of(Snapshot.Of(simulation)).Concat(Snapshot.Of(simulation, new Simulator(Solutions)).Measure())
            .Single(found => found.Name == name).Value;

    public static double LargestDifference(IEnumerable<double> first, IEnumerable<double> second) =>
        first.Zip(second, (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
}
