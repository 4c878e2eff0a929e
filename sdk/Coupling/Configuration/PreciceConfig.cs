using LabCourse.Formats;

namespace LabCourse.Coupling;

/// <param name="Name">Fit for a folder's name.</param>
/// <param name="Meshes">Those that it provides.</param>
/// <param name="Reads">Its read-data.</param>
/// <param name="Writes">Its write-data.</param>
internal sealed record ParticipantConfig(
    string Name,
    IReadOnlyList<string> Meshes,
    IReadOnlyList<(string Mesh, string Data)> Reads,
    IReadOnlyList<(string Mesh, string Data)> Writes);

/// <summary>
/// A precice-config.xml. Its participants and its end are read at once, as both back ends need them. The rest is read only for
/// the embedded one, which refuses what the library may well take.
/// </summary>
internal sealed class PreciceConfig
{
    private readonly ConfigElement root;

    public PreciceConfig(string text, string place)
    {
        root = ConfigElement.Parse(text, place);
        OlderVersions.Refuse(root);
        Participants = [.. root.All("participant").Select(ReadParticipant)];
        if (Participants.Count < 2)
            throw root.Error("It has fewer than two participants.", "Add a <participant> for each solver.");
        var byName = Participants.GroupBy(one => one.Name, StringComparer.OrdinalIgnoreCase);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } twins)
            throw root.Error($"Two participants are called {twins.Key}.", "Rename one.");
        End = EndOf(root.Family("coupling-scheme").FirstOrDefault()
            ?? throw root.Error("It has no coupling scheme.", "Add one, such as <coupling-scheme:serial-implicit>."));
    }

    public IReadOnlyList<ParticipantConfig> Participants { get; }

    public double End { get; }

    public ParticipantConfig this[string name] => Participants.First(participant => participant.Name == name);

    /// <exception cref="InputException">The file is wrong, or has something that the embedded coupling doesn't do.</exception>
    public SchemeConfig EmbeddedScheme() => new SchemeReader(root, this).Read();

    private static ParticipantConfig ReadParticipant(ConfigElement element)
    {
        string name = element.Text("name");
        if (name != RunFolder.Stem(name))
            throw element.Error(
                $"A participant can't be called {Spelling.Quote(name)}.", "Use up to 60 letters, digits, - and _.");
        var meshes = element.All("provide-mesh").Select(mesh => mesh.Text("name")).Distinct();
        return new(name, [.. meshes], Uses("read-data"), Uses("write-data"));

        List<(string, string)> Uses(string tag) => [.. element.All(tag).Select(use => (use.Text("mesh"), use.Text("name")))];
    }

    private static double EndOf(ConfigElement scheme)
    {
        double? time = scheme.Optional("max-time")?.Positive("value");
        double? windows =
            scheme.Optional("max-time-windows")?.Count("value", 1) * scheme.Optional("time-window-size")?.Positive("value");
        return time is null && windows is null
            ? throw scheme.Error("The coupling never ends.", "Give <max-time>, or <max-time-windows> and <time-window-size>.")
            : Math.Min(time ?? double.MaxValue, windows ?? double.MaxValue);
    }
}
