using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>Loads scenarios from files of a test's own, and keeps the warnings.</summary>
public abstract class ScenarioFolder : IDisposable
{
    /// <summary>The least that a scenario must say: cells of 1 × 1.</summary>
    protected const string Box = """
        format = 1
        domain = { size = [8, 4], cells = [8, 4] }
        fluid.viscosity = 0.1
        time.end = 2

        """;

    protected TempFolder Folder { get; } = new();

    protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The rows from the top, ring included: a dot for fluid, and a boundary's initial.</summary>
    private protected static string[] Rows(Scenario scenario) =>
    [
        .. Enumerable.Range(0, scenario.Grid.JMax + 2).Reverse().Select(j => string.Concat(
            Enumerable.Range(0, scenario.Grid.IMax + 2).Select(i => scenario.Geometry.TypeAt(i, j).Name?[0] ?? '.'))),
    ];

    private protected Scenario Toml(string text, params string[] changes) =>
        ScenarioFile.Load(Folder.Write("a.toml", text), changes, Warnings.Add);

    private protected Scenario Dat(string text, params string[] changes) =>
        ScenarioFile.Load(Folder.Write("case.dat", text), changes, Warnings.Add);
}
