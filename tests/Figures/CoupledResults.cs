using LabCourse.Formats;
using LabCourse.Plots;
using LabCourse.Tests;

namespace LabCourse.Figures;

/// <summary>The pictures of worksheet 5, as a kit's runs draw them.</summary>
internal static class CoupledResults
{
    public static IEnumerable<(string Worksheet, string Name, Figure Figure)> All()
    {
        var solutions = SolutionSet.In(typeof(Solution.ConjugateHeat).Assembly);
        foreach (string name in new[] { "heated-plate", "conducting-walls", "heat-exchanger" })
        {
            var scenario = ScenarioFile.Load(Repository.Scenario(name));
            using var run = new CoupledSimulation(scenario, new Simulator(solutions));
            run.Run();
            var result = CoupledResult.Of(run);
            yield return ("ws5", name, result.TemperaturePicture() with { Room = new(660, 340) });
            if (name == "heated-plate")
                yield return ("ws5", "heated-plate-interface", result.InterfacePicture());
        }
    }
}
