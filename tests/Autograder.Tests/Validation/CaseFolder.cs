using System.Text.Json.Nodes;

namespace LabCourse.Tests;

/// <summary>Couette flow with conduction: u = 2y and T = 1 − y, which the scheme has exactly on any grid.</summary>
public abstract class CaseFolder : IDisposable
{
    protected const string Case = """
        format = 1
        [[cases]]
        id = "couette"

        """;

    protected CaseFolder() => Scenario = Folder.Write("scenario.toml", """
        format = 1
        domain = { size = [2, 1], cells = [8, 10] }
        fluid.viscosity = 0.1
        heat.diffusivity = 0.1
        sides = { left = "outflow", right = "outflow", bottom = "floor", top = "lid" }
        boundaries.floor = { kind = "wall", temperature = 1 }
        boundaries.lid = { kind = "wall", velocity = [2, 0], temperature = 0 }
        initial = { velocity = ["2*y", 0], temperature = "1 - y" }
        time.end = 0.1
        """);

    protected TempFolder Folder { get; } = new();

    protected string Scenario { get; }

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Quantities(params string[] keys) =>
        $"quantities = [{string.Join(", ", keys.Select(own => $"{{ source = 'theory', {own} }}"))}]\n";

    protected static JsonNode[] QuantitiesOf(Finished run) =>
        [.. JsonNode.Parse(run.Output)!["cases"]!.AsArray().SelectMany(found => found!["quantities"]!.AsArray())
            .OfType<JsonNode>()];

    protected static string[] Statuses(Finished run) => [.. QuantitiesOf(run).Select(quantity => (string)quantity["status"]!)];

    protected Finished Validate(string file, params string[] options) =>
        Labcourse.Run(["validate", Folder.Write("validation.toml", file), "--json", .. options]);
}
