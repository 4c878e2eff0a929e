using System.Text.Json;

namespace LabCourse.Formats;

/// <summary>The tables of scenario.toml that belong to worksheets.</summary>
internal static class WorksheetTables
{
    /// <summary>Null where the scenario lacks the table. After a journey through JSON, it is still JSON.</summary>
    public static T? Table<T>(this Scenario scenario, string name)
        where T : class
    {
        object? table = scenario.Tables.FirstOrDefault(entry => entry.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
        return table is JsonElement json ? json.Deserialize<T>(Wire.Options) : (T?)table;
    }

    public static Scenario WithTable(this Scenario scenario, string name, object table) =>
        scenario with { Tables = new() { [name] = table } };

    /// <summary>A scenario with an authored worksheet's table. That worksheet's fields become scalars.</summary>
    public static Scenario Read(IWorksheet worksheet, TomlSection root, string name, string folder, Action<string> warn)
    {
        string key = worksheet.Table!;
        var table = root.Table(key).Only([.. worksheet.Keys]);
        var flow = root.Without(key);
        flow.Table("initial").Only([.. worksheet.Fields, .. ScenarioReader.InitialKeys]);
        foreach (string field in worksheet.Fields)
            AddScalar(flow, field);

        bool lacksViscosity = !flow.Has("heat") && !flow.Table("fluid").Has("viscosity") && !flow.Table("fluid").Has("reynolds");
        if (lacksViscosity)
            flow.Open("fluid", root.Place).Set("viscosity", new TomlValue(1.0, "fluid.viscosity", root.Place));
        var scenario = ScenarioReader.ReadFlow(flow, name, folder, warn);

        var values = new ScenarioValues(root.Table("constants"));
        var settings = new Settings(key, table.Entries.ToDictionary(entry => entry.Key, entry => Setting(entry.Value, values)));
        return scenario.WithTable(key, settings) with { Viscosity = lacksViscosity ? 0 : scenario.Viscosity };
    }

    private static void AddScalar(TomlSection root, string field)
    {
        var scalar = root.Open("scalars", root.Place).Open(field, root.Place);
        if (!scalar.Has("diffusivity"))
            scalar.Set("diffusivity", new TomlValue(0.0, scalar.NameOf("diffusivity"), root.Place));
        if (root.Table("initial").Optional(field) is not { } initial)
            return;
        scalar.Set("initial", initial);
        root.Set("initial", root.Required("initial") with { Content = root.Table("initial").Without(field) });
    }

    private static Setting Setting(TomlValue value, ScenarioValues values)
    {
        string text = value.Content as string ?? value.ToString();
        try
        {
            return new Setting(text, Array.ConvertAll(value.Content as TomlValue[] ?? [value], values.Field), Fault: null);
        }
        catch (InputException noFormula)
        {
            // It may be meant as a word, and only the worksheet knows.
            return new Setting(text, Formulas: null, noFormula.Problem);
        }
    }
}
