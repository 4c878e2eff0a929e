namespace LabCourse.Formats;

/// <summary>
/// A table of one of our TOML files. Name its keys with <see cref="Only"/>, then read them:
/// <c>Number("end")</c> is required, and <c>Optional("tau")?.Number() ?? 0.5</c> is not.
/// </summary>
/// <param name="name">Its dotted path; empty for the whole file.</param>
/// <param name="place">Where it begins.</param>
internal sealed class TomlSection(string name, string place)
{
    private const long MaxBytes = 16 << 20;

    private readonly OrderedDictionary<string, TomlValue> values = [];

    public string Name => name;

    public string Place => place;

    /// <summary>In the order of the file.</summary>
    public IReadOnlyDictionary<string, TomlValue> Entries => values;

    /// <summary>Reads a file, which must say <c>format = 1</c>. That key is then gone.</summary>
    public static TomlSection Load(string path) => Parse(TextFile.Read(path, MaxBytes), path);

    public static TomlSection Parse(string text, string path)
    {
        var root = TomlSyntax.Parse(text, path);
        var format = root.Optional("format") ?? throw root.Missing("format", "Begin the file with the line: format = 1");
        StoredFormat.RefuseNewer(format.Integer(), format.Place);
        if (format.Integer() != StoredFormat.Current)
            throw format.MustBe("1", "Write format = 1.");
        root.values.Remove("format");
        return root;
    }

    /// <summary>Refuses every other key.</summary>
    public TomlSection Only(params string[] keys)
    {
        foreach (var (key, value) in values)
            if (Array.IndexOf(keys, key) < 0)
                throw value.Error($"The key {Spelling.Quote(NameOf(key))} is unknown.", Spelling.Suggest(key, keys));
        return this;
    }

    public bool Has(string key) => values.ContainsKey(key);

    public TomlValue? Optional(string key) => values.GetValueOrDefault(key);

    public TomlValue Required(string key) => Optional(key) ?? throw Missing(key);

    public double Number(string key) => Required(key).Number();

    public int Integer(string key) => Required(key).Integer();

    public string Text(string key) => Required(key).Text();

    /// <summary>Empty where the key is absent.</summary>
    public IReadOnlyList<TomlValue> List(string key) => Optional(key)?.List() ?? [];

    /// <summary>Empty where the key is absent.</summary>
    public IReadOnlyList<string> Texts(string key) => [.. List(key).Select(item => item.Text())];

    /// <summary>Empty where the key is absent.</summary>
    public TomlSection Table(string key) => Optional(key)?.Table() ?? new TomlSection(NameOf(key), place);

    /// <summary>The tables under <c>[[key]]</c>, if any.</summary>
    public IReadOnlyList<TomlSection> Tables(string key) => [.. List(key).Select(item => item.Table())];

    public InputException Missing(string key, string? fix = null) =>
        new(
            place,
            $"{NameOf(key)} is missing.",
            fix ?? $"Add a line '{key} = …' {(name == "" ? "above the first table" : $"to {name}")}.");

    /// <summary>A complaint about a key, at its line.</summary>
    public InputException Error(string key, string problem, string fix) => new(Optional(key)?.Place ?? place, problem, fix);

    public string NameOf(string key) => Spelling.Printable(name == "" ? key : $"{name}.{key}");

    public void Set(string key, TomlValue value) => values[key] = value;

    /// <summary>A copy that lacks these keys.</summary>
    public TomlSection Without(params string[] keys)
    {
        var rest = new TomlSection(name, place);
        foreach (var (key, value) in values.Where(entry => !keys.Contains(entry.Key)))
            rest.Set(key, value);
        return rest;
    }

    /// <summary>The table under a key, which is added if it isn't there.</summary>
    public TomlSection Open(string key, string at)
    {
        if (!Has(key))
            Set(key, new TomlValue(new TomlSection(NameOf(key), at), NameOf(key), at));
        return values[key].Table();
    }
}
