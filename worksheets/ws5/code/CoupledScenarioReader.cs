using System.Text.RegularExpressions;
using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>Reads a scenario with a [coupling] table: its own fluid, the configuration, and a table for each partner.</summary>
internal sealed class CoupledScenarioReader
{
    public const string Table = "coupling";

    private const long LargestConfiguration = 1 << 20;

    private readonly TomlSection root, coupling;
    private readonly ScenarioValues values;
    private readonly string folder, file, text;
    private readonly Action<string> warn;
    private readonly PreciceConfig config;

    public CoupledScenarioReader(TomlSection root, string folder, Action<string> warn)
    {
        (this.root, this.folder, this.warn) = (root, folder, warn);
        coupling = root.Table(Table)
            .Only("configuration", "scales", "end", "time_window_size", "scheme", "patience", "partners");
        values = new ScenarioValues(root.Table("constants"));
        file = Spelling.Printable(coupling.Optional("configuration")?.Text() ?? "precice-config.xml");
        text = TextFile.Read(Path.Combine(folder, file), LargestConfiguration);
        text = Changed(Changed(text, "end", "max-time"), "time_window_size", "time-window-size");
        if (coupling.Optional("scheme")?.Text() is { } scheme)
            text = Regex.Replace(text, "(?s)<coupling-scheme:.*</coupling-scheme:[^>]*>", _ => scheme);
        config = new PreciceConfig(text, Path.Combine(folder, file));
    }

    public Scenario Read(string name)
    {
        var own = Flow(root, name, coupling.Table("scales"), Table);
        string mesh = MeshesOf(own.Scenario.Geometry).FirstOrDefault()
            ?? throw root.Error(Table, "No boundary of the fluid is coupled.", "Give a wall a line like mesh = \"Fluid-Mesh\".");
        var first = config.Participants.FirstOrDefault(participant => participant.Meshes.Contains(mesh)) ?? throw root.Error(
            "boundaries",
            $"No participant in {file} provides the mesh {Spelling.Quote(mesh)}.",
            Spelling.Suggest(mesh, [.. config.Participants.SelectMany(participant => participant.Meshes)]));
        CheckRole(root, first, MeshesOf(own.Scenario.Geometry), isFluid: true);

        ParticipantConfig[] others = [.. config.Participants.Where(participant => participant != first)];
        var tables = coupling.Table("partners").Only([.. others.Select(participant => participant.Name)]);
        var setup = new CouplingSetup(file, text, first.Name, own.Scales, [.. others.Select(other => Partner(tables, other))]);
        if (coupling.Optional("patience") is { } patience)
            setup = setup with { Patience = values.Within(patience, seconds => seconds is > 0 and <= 1e6, "above 0, up to 1e6") };
        return own.Scenario.WithTable(Table, setup);
    }

    private static string[] MeshesOf(Geometry geometry) =>
        [.. geometry.Legend.Values.Select(type => type.Mesh).OfType<string>().Distinct()];

    private static void RefusePeriodic(TomlSection table, Geometry geometry)
    {
        if (geometry.PeriodicX || geometry.PeriodicY)
            throw table.Error("sides", "A coupled run has no periodic sides.", "Make them walls.");
    }

    /// <summary>The text with the key's value in the element's place, so that either back end reads it.</summary>
    private string Changed(string xml, string key, string element)
    {
        if (coupling.Optional(key) is not { } value)
            return xml;
        var old = new Regex($"""(<{element}\s[^<>]*?)value\s*=\s*("[^"<]*"|'[^'<]*')""");
        return old.IsMatch(xml)
            ? old.Replace(xml, Invariant($"$1value=\"{values.Positive(value):R}\""))
            : throw value.Error($"{value.Name} replaces <{element}>, which {file} doesn't have.", "Add it there.");
    }

    private Partner Partner(TomlSection tables, ParticipantConfig participant)
    {
        var table = tables.Optional(participant.Name)?.Table()
            ?? throw tables.Missing(participant.Name, $"{file} has that participant: add a table for it.");
        var partner = new Partner(participant.Name);
        switch (table.Required("kind").Choice("solid", "fluid", "openfoam", "external"))
        {
            case "solid":
                var solid = Solid(table);
                CheckRole(table, participant, MeshesOf(solid.Geometry), isFluid: false);
                return partner with { Solid = solid };
            case "fluid":
                var flow = Flow(table, participant.Name, table.Table("scales"), "kind", "scales");
                CheckRole(table, participant, MeshesOf(flow.Scenario.Geometry), isFluid: true);
                return partner with { Fluid = flow };
            case "openfoam":
                CheckRole(table, participant, [.. participant.Meshes.Take(1).DefaultIfEmpty("a mesh")], isFluid: false);
                return partner with { OpenFoam = Foam(table.Only("kind", "case", "patch", "conductivity")) };
            default:
                table.Only("kind");
                return partner;
        }
    }

    private CoupledFlow Flow(TomlSection table, string name, TomlSection units, params string[] otherKeys)
    {
        units.Only("length", "speed", "temperature", "difference", "conductivity");
        double Scale(string key) => values.OptionalPositive(units.Optional(key)) ?? 1;
        double zero = values.OptionalNumber(units.Optional("temperature")) ?? 0;
        var scales = new Scales(Scale("length"), Scale("speed"), zero, Scale("difference"), Scale("conductivity"));

        var flow = table.Without(otherKeys);
        if (root.Optional("constants") is { } constants && !flow.Has("constants"))
            flow.Set("constants", constants);
        var time = flow.Open("time", flow.Place);
        if ((time.Optional("end") ?? time.Optional("steady_tolerance")) is { } end)
            throw end.Error(
                $"{end.Name} is given, but a coupled run ends when {file} says so.",
                "Remove it, and set <max-time> there, or coupling.end.");
        time.Set("end", new TomlValue(config.End * scales.Speed / scales.Length, "The end of the coupling", time.Place));
        if (!flow.Has("heat"))
            throw flow.Missing("heat", "A coupled fluid carries heat: add that table, with a diffusivity.");

        var scenario = ScenarioReader.ReadFlow(flow, name, folder, warn, isCoupled: true);
        RefusePeriodic(table, scenario.Geometry);
        RefuseThinWalls(table, scenario);
        return new CoupledFlow(scenario, scales);
    }

    // The adapter keeps one ghost temperature for each direction in a coupled cell.
    private static void RefuseThinWalls(TomlSection table, Scenario scenario)
    {
        var (geometry, fluid) = (scenario.Geometry, scenario.Geometry.FluidCells());
        var thin = new List<(int I, int J)>();
        for (int j = 1; j <= scenario.Grid.JMax; j++)
            for (int i = 1; i <= scenario.Grid.IMax; i++)
                if (geometry.TypeAt(i, j).Mesh is not null
                    && ((fluid[i - 1, j] && fluid[i + 1, j]) || (fluid[i, j - 1] && fluid[i, j + 1])))
                    thin.Add((i, j));
        if (thin.Count > 0)
            throw GeometryChecks.AtCells(
                table.Place, geometry, thin, "Some coupled cells have fluid on two opposite sides",
                "Make the wall two cells thick.");
    }

    private SolidBody Solid(TomlSection table)
    {
        table.Only(
            "kind", "conductivity", "heat_capacity", "temperature", "source",
            "domain", "geometry", "sides", "shapes", "boundaries");

        // A solid is drawn as a flow is, with nothing but walls.
        var drawing = table.Without();
        drawing.Open("heat", table.Place);
        foreach (var boundary in table.Table("boundaries").Entries.Values)
            boundary.Table().Only("temperature", "heat_flux", "mesh").Set("kind", boundary with { Content = "wall" });
        var (grid, geometry) = new GeometryReader(drawing, values, warn).Read(folder);
        RefusePeriodic(table, geometry);
        var boundaries = GeometryChecks.CheckedBoundaries(table.Place, grid, geometry);
        var solid = new SolidBody(grid, geometry, values.Positive(table.Required("conductivity")))
        {
            HeatCapacity = table.Optional("heat_capacity") is { } capacity ? values.NotNegative(capacity) : 0,
            Initial = values.Field(table.Optional("temperature")),
            Source = values.Field(table.Optional("source")),
        };
        if (solid.HeatCapacity > 0 && !table.Has("temperature"))
            throw table.Missing("temperature", "A solid with a heat capacity needs its initial temperature.");

        var formulas = new FormulaChecks(values, grid, boundaries, config.End);
        formulas.CheckBoundaries();
        formulas.CheckInitial(solid.Initial, Location.Centre);
        formulas.CheckSource(solid.Source);
        return solid;
    }

    private FoamCase Foam(TomlSection table)
    {
        string path = Path.GetFullPath(Path.Combine(folder, Spelling.Printable(table.Text("case"))));
        if (!File.Exists(Path.Combine(path, "system", "controlDict")))
            throw table.Error("case", $"{path} is no OpenFOAM case.", "Name a folder that has system/controlDict.");
        string patch = table.Optional("patch")?.Text() ?? "interface";
        return patch == RunFolder.Stem(patch)
            ? new FoamCase(path, patch, values.Positive(table.Required("conductivity")))
            : throw table.Required("patch").MustBe("a patch's name", "Use letters, digits, - and _.");
    }

    /// <summary>
    /// A fluid writes its temperature and reads a heat flux on its one mesh; a solid does the reverse on each of its own.
    /// </summary>
    private void CheckRole(TomlSection table, ParticipantConfig participant, string[] meshes, bool isFluid)
    {
        if (meshes.Length == 0 || !meshes.ToHashSet().SetEquals(participant.Meshes) || (isFluid && meshes.Length > 1))
            throw table.Error(
                "boundaries",
                $"{participant.Name} provides {Listed(participant.Meshes)} in {file}, and has {Listed(meshes)} here.",
                isFluid ? "Give its coupled walls that one mesh." : "Give each of those meshes to a boundary.");
        foreach (string mesh in meshes)
        {
            var (flux, temperature) = isFluid ? (participant.Reads, participant.Writes) : (participant.Writes, participant.Reads);
            if (On(flux) is not [var q] || On(temperature) is not [var t] || Means(q, "temp") || Means(t, "flux"))
                throw new InputException(
                    Path.Combine(folder, file),
                    $"On {mesh}, {participant.Name} reads {Listed(On(participant.Reads))} "
                        + $"and writes {Listed(On(participant.Writes))}.",
                    "A fluid reads a heat flux and writes a temperature, and a solid does the reverse.");

            string[] On(IEnumerable<(string Mesh, string Data)> uses) =>
                [.. uses.Where(use => use.Mesh == mesh).Select(use => use.Data)];
        }

        static bool Means(string data, string word) => data.Contains(word, StringComparison.OrdinalIgnoreCase);

        static string Listed(IEnumerable<string> names) => Spelling.Printable(string.Join(" and ", names.DefaultIfEmpty("none")));
    }
}
