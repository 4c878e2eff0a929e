using System.Diagnostics;
using LabCourse.Engine;
using LabCourse.Formats;

namespace LabCourse.Benchmarks;

/// <summary>A stretch of a time loop, by the wall clock.</summary>
internal sealed record Timing(double Seconds, long Steps, long Iterations, long Unconverged, Grid Grid)
{
    public static StepperFactory Fast => FastEngine.With(threads: 1);

    public static StepperFactory Textbook => new Simulator(SolutionSet.In(typeof(Solution.NavierStokes).Assembly)).Flow;

    public double NanosecondsPerCell => 1e9 * Seconds / Steps / Grid.IMax / Grid.JMax;

    public double IterationsPerStep => (double)Iterations / Steps;

    public static string PathOf(string scenario) => Path.Combine(AppContext.BaseDirectory, "scenarios", scenario + ".toml");

    public static Scenario Load(string scenario, params string[] changes) => ScenarioFile.Load(PathOf(scenario), changes);

    public static string Square(int side) => Invariant($"domain.cells=[{side}, {side}]");

    /// <summary>Takes so many steps, or as many as are left.</summary>
    public static Timing Of(Simulation simulation, long steps = long.MaxValue)
    {
        var (first, iterations, unconverged) = (simulation.Steps, simulation.PressureIterations, simulation.UnconvergedSteps);
        var clock = Stopwatch.StartNew();
        while (simulation.Steps - first < steps && !simulation.IsFinished)
            simulation.Step();
        return new Timing(
            clock.Elapsed.TotalSeconds,
            simulation.Steps - first,
            simulation.PressureIterations - iterations,
            simulation.UnconvergedSteps - unconverged,
            simulation.Scenario.Grid);
    }

    /// <summary>The middle one of several measurements, which a passing disturbance doesn't move.</summary>
    public static double Median(int count, Func<double> measure) =>
        Enumerable.Range(0, count).Select(_ => measure()).Order().ElementAt(count / 2);
}
