namespace LabCourse.Coupling;

/// <summary>Reads a configuration's data, meshes and mappings, and finds the way of each exchange through them.</summary>
internal sealed class DataRoutes
{
    private readonly PreciceConfig config;
    private readonly string[] names;
    private readonly Dictionary<string, bool> isLinearInTime = [];
    private readonly Dictionary<string, string[]> dataOn = [];
    private readonly List<(string Participant, string Mesh)> received = [];
    private readonly List<(string Participant, MappingConfig Mapping)> mappings = [];
    private readonly List<(string, string)> connections = [];

    public DataRoutes(ConfigElement root, PreciceConfig config)
    {
        this.config = config;
        names = [.. config.Participants.Select(participant => participant.Name)];
        foreach (var data in root.All("data:scalar"))
            Declare(isLinearInTime, data.Leaf("name", "waveform-degree"), data.Choice("waveform-degree", "1", "0") == "1");
        foreach (var mesh in root.All("mesh"))
            ReadMesh(mesh.Takes("name", "dimensions").Holds("use-data"));
        foreach (var participant in root.All("participant"))
            ReadParticipant(participant);
        foreach (var link in root.All("m2n:sockets"))
        {
            link.Leaf("acceptor", "connector", "exchange-directory", "network", "port");
            connections.Add((link.NameOf("acceptor", names), link.NameOf("connector", names)));
        }
    }

    public ExchangeConfig Exchange(ConfigElement element, bool isImplicit)
    {
        element.Leaf("data", "mesh", "from", "to", "initialize", "substeps");
        string mesh = element.NameOf("mesh", dataOn.Keys), data = element.NameOf("data", dataOn[mesh]);
        var (from, to) = (element.NameOf("from", names), element.NameOf("to", names));
        if (!connections.Contains((from, to)) && !connections.Contains((to, from)))
            throw element.Error(
                $"Nothing connects {from} and {to}.", $"Add <m2n:sockets acceptor=\"{from}\" connector=\"{to}\" />.");
        bool substeps = element.Has("substeps") ? element.Flag("substeps") : isImplicit;
        if (substeps && !isLinearInTime[data])
            throw element.Error(
                $"{data} has waveform-degree=\"0\", so it can't be sent with substeps, as an implicit scheme does by default.",
                "Give this <exchange> substeps=\"false\".");
        return new ExchangeConfig(data, mesh, from, to)
        {
            WriteMapping = Route(from, isWrite: true, config[from].Writes),
            ReadMapping = Route(to, isWrite: false, config[to].Reads),
            Initialize = element.Flag("initialize"),
            Substeps = substeps,
            IsLinearInTime = isLinearInTime[data],
        };

        MappingConfig? Route(string participant, bool isWrite, IReadOnlyList<(string Mesh, string Data)> uses) =>
            uses.Contains((mesh, data)) ? null
            : mappings.Find(entry => entry.Participant == participant && entry.Mapping is var map && map.IsWrite == isWrite
                && (isWrite ? map.To : map.From) == mesh && uses.Contains((isWrite ? map.From : map.To, data))).Mapping
            ?? throw element.Error(
                $"{participant} doesn't {(isWrite ? "write" : "read")} {data} on {mesh}, "
                    + $"nor map it {(isWrite ? "to" : "from")} there.",
                $"Check its <{(isWrite ? "write" : "read")}-data> and its mappings.");
    }

    private static void Declare<T>(Dictionary<string, T> declared, ConfigElement element, T meaning)
    {
        if (!declared.TryAdd(element.Text("name"), meaning))
            throw element.Error($"{element.Text("name")} is declared twice.", "Keep one.");
    }

    private void ReadMesh(ConfigElement mesh)
    {
        if (mesh.Count("dimensions", 2) != 2)
            throw mesh.Error("The solvers are two-dimensional.", "Write dimensions=\"2\".");
        Declare(dataOn, mesh, [.. mesh.Children.Select(use => use.Leaf("name").NameOf("name", isLinearInTime.Keys))]);
        if (config.Participants.Count(participant => participant.Meshes.Contains(mesh.Text("name"))) != 1)
            throw mesh.Error($"{mesh.Text("name")} must be provided by exactly one participant.", "Check each <provide-mesh>.");
    }

    private void ReadParticipant(ConfigElement element)
    {
        element.Takes("name").Holds(
            "provide-mesh", "receive-mesh", "read-data", "write-data", "mapping:nearest-neighbor", "mapping:nearest-projection");
        var own = config[element.Text("name")];
        foreach (var mesh in element.All("provide-mesh"))
            mesh.Leaf("name").NameOf("name", dataOn.Keys);
        foreach (var mesh in element.All("receive-mesh"))
        {
            var provider = config[mesh.Leaf("name", "from").NameOf("from", [.. names.Except([own.Name])])];
            received.Add((own.Name, mesh.NameOf("name", provider.Meshes)));
        }

        foreach (var use in element.All("read-data").Concat(element.All("write-data")))
            use.Leaf("name", "mesh").NameOf("name", dataOn[use.NameOf("mesh", own.Meshes)]);
        foreach (var mapping in element.Family("mapping"))
        {
            mapping.Leaf("direction", "from", "to", "constraint").Choice("constraint", "consistent");
            mapping.Text("constraint");
            bool isWrite = mapping.NameOf("direction", ["read", "write"]) == "write";
            string[] others = [.. received.Where(entry => entry.Participant == own.Name).Select(entry => entry.Mesh)];
            if (others.Length == 0)
                throw mapping.Error($"{own.Name} maps, but receives no mesh.", "Add a <receive-mesh>.");
            var (from, to) =
                (mapping.NameOf("from", isWrite ? own.Meshes : others), mapping.NameOf("to", isWrite ? others : own.Meshes));
            mappings.Add((own.Name, new MappingConfig(from, to, isWrite, IsLinear: mapping.Kind == "nearest-projection")));
        }
    }
}
