namespace LabCourse.Formats;

/// <summary>Reads the tables of [[probes]]. Whether the flow has such a quantity is seen when its run starts.</summary>
internal static class ProbeReader
{
    public static List<ProbeSettings> Read(IReadOnlyList<TomlSection> tables, ScenarioValues values)
    {
        var probes = new List<ProbeSettings>();
        foreach (var table in tables)
        {
            string quantity = table.Only("name", "quantity", "at", "boundary").Text("quantity");
            string name = table.Optional("name")?.Text() ?? quantity;
            if (name is "" or "time" || name.Any(char.IsControl) || probes.Exists(probe => probe.Name == name))
                throw new InputException(
                    table.Place, $"A probe can't be called {Spelling.Quote(name)} here.", "Give each a name of its own.");
            Vec2? point = table.Optional("at") is { } at ? values.Point(at) : null;
            probes.Add(new ProbeSettings(name, quantity, point, table.Optional("boundary")?.Text()));
        }

        return probes;
    }
}
