using System.Collections.Concurrent;
using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>The textbook solver's result for a scenario of the built-in course.</summary>
internal sealed record GradedRun(
    Scenario Scenario, GridData Result, long UnconvergedSteps, IReadOnlyDictionary<string, double> Measured)
{
    private static readonly ConcurrentDictionary<string, Lazy<GradedRun>> Finished = new();

    public static Course Course { get; } = Course.Load(Repository.Root);

    public static SolutionSet Solutions => SolutionSet.In(typeof(Solution.NavierStokes).Assembly);

    /// <summary>Runs once for all tests.</summary>
    public static GradedRun Of(string name) => Finished.GetOrAdd(name, _ => new(() => Of(Load(name), Solutions))).Value;

    public static GradedRun Of(Scenario scenario, SolutionSet solutions)
    {
        if (scenario.Coupling is not null)
            return OfCoupled(scenario, solutions);
        using var run = new Simulation(scenario, new Simulator(solutions).Flow);
        run.RunToEnd();
        var measured = Measurements.Of(run).Concat(Measurements.OfConvection(run, solutions));
        return new(
            scenario, GridData.From(run.Frame()), run.UnconvergedSteps, measured.ToDictionary(one => one.Name, one => one.Value));
    }

    public static Scenario Load(string name, params IEnumerable<string> changes) =>
        ScenarioFile.Load(ScenarioLibrary.Find(name, Course.ScenariosFolder), changes, warning => Assert.Fail(warning));

    private static GradedRun OfCoupled(Scenario scenario, SolutionSet solutions)
    {
        using var run = new CoupledSimulation(scenario, new Simulator(solutions));
        run.Run();
        var measured = CoupledResult.Of(run).Measurements().ToDictionary(one => one.Name, one => one.Value);
        return new(scenario, run.Fluid.Fields(), run.Fluid.UnconvergedSteps, measured);
    }
}
