namespace LabCourse.Formats;

/// <summary>What the boundary names of a scenario mean. Each name that is drawn gets an id, and so the legend grows.</summary>
internal sealed class BoundaryNames
{
    public const string Periodic = "periodic";
    public const int FluidId = 0;

    private readonly TomlSection root;
    private readonly ScenarioValues values;
    private readonly Dictionary<string, int> ids = new() { ["fluid"] = FluidId };
    private readonly Dictionary<int, CellType> legend = new() { [FluidId] = new(CellKind.Fluid) };
    private readonly Dictionary<string, CellType> types = new()
    {
        ["fluid"] = new(CellKind.Fluid),
        ["wall"] = new(CellKind.NoSlip) { Name = "wall" },
        ["free-slip"] = new(CellKind.FreeSlip) { Name = "free-slip" },
        ["outflow"] = new(CellKind.Outflow) { Name = "outflow" },
    };

    public BoundaryNames(TomlSection root, ScenarioValues values)
    {
        (this.root, this.values) = (root, values);
        foreach (var (name, value) in root.Table("boundaries").Entries)
            types[name] = name is "fluid" or Periodic or "" || name.Any(char.IsControl)
                ? throw value.Error($"A boundary can't be called {Spelling.Quote(name)}.", "Choose another name.")
                : Define(name, value.Table());
    }

    /// <summary>The id of what is drawn where nothing else is said.</summary>
    public int Wall => IdOf("wall");

    public int IdOf(TomlValue name) => types.ContainsKey(name.Text())
        ? IdOf(name.Text())
        : throw name.Error(
            $"{name.Name} names the boundary {name}, which isn't defined.",
            Spelling.Nearest(name.Text(), types.Keys) is { } nearest
                ? $"Did you mean {Spelling.Quote(nearest)}?"
                : $"Add a table [boundaries.{Spelling.Printable(name.Text())}], or use: {string.Join(", ", types.Keys)}.");

    /// <summary>The meaning of the ids that the finished drawing has.</summary>
    public Dictionary<int, CellType> LegendOf(CellMap<int> drawing, Action<string> warn)
    {
        var used = new Dictionary<int, CellType>();
        foreach (var (id, type) in legend)
            if (id == FluidId || Array.IndexOf(drawing.Values, id) >= 0)
                used[id] = type;
        foreach (var (name, value) in root.Table("boundaries").Entries)
            if (!used.ContainsKey(ids.GetValueOrDefault(name, -1)))
                warn($"{value.Place}: The boundary {Spelling.Quote(name)} is ignored, since no cell has it.");
        return used;
    }

    private int IdOf(string name)
    {
        if (ids.TryAdd(name, ids.Count))
            legend[ids[name]] = types[name];
        return ids[name];
    }

    private CellType Define(string name, TomlSection table)
    {
        table.Only("kind", "velocity", "pressure", "temperature", "heat_flux", "scalars", "mesh");
        var kindValue = table.Optional("kind")
            ?? throw table.Missing("kind", "Add kind = \"wall\", \"free-slip\", \"inflow\" or \"outflow\".");
        var kind = kindValue.Choice("wall", "free-slip", "inflow", "outflow") switch
        {
            "wall" => CellKind.NoSlip,
            "free-slip" => CellKind.FreeSlip,
            "inflow" => CellKind.Inflow,
            _ => CellKind.Outflow,
        };
        if (kind is CellKind.FreeSlip or CellKind.Outflow && table.Optional("velocity") is { } velocity)
            throw velocity.Error(
                $"{velocity.Name} is given, but only a wall or an inflow has a velocity.", "Remove it, or change the kind.");
        if (kind != CellKind.Outflow && table.Optional("pressure") is { } pressure)
            throw pressure.Error(
                $"{pressure.Name} is given, but only an outflow has a pressure.", "Remove it, or change the kind.");
        string? thermal = ScenarioValues.Either(table, "temperature", "heat_flux");
        if (thermal is not null && !root.Has("heat"))
            throw MaterialReader.NeedsHeat(table.Required(thermal));
        if (table.Optional("mesh") is { } mesh && (thermal is not null || kind is CellKind.Inflow or CellKind.Outflow))
            throw mesh.Error(
                $"{mesh.Name} is for a wall without a temperature or a heat flux of its own.", "Remove one of the two.");

        var (u, v) = values.Fields(kind == CellKind.Inflow ? table.Required("velocity") : table.Optional("velocity"));
        var scalars = new Dictionary<string, Formula>();
        foreach (var (scalar, value) in table.Table("scalars").Only([.. root.Table("scalars").Entries.Keys]).Entries)
            scalars[scalar] = values.Field(value);
        return new CellType(kind)
        {
            Name = name,
            U = u,
            V = v,
            Pressure = values.Field(table.Optional("pressure")),
            Temperature = thermal == "temperature" ? values.Field(table.Required(thermal)) : null,
            HeatFlux = thermal == "heat_flux" ? values.Field(table.Required(thermal)) : null,
            Mesh = table.Optional("mesh")?.Text(),
            Scalars = scalars,
        };
    }
}
