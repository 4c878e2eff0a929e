namespace LabCourse.Coupling;

/// <summary>
/// Reads what the embedded coupling does of a configuration, with the defaults of preCICE 3.4, and refuses the rest.
/// </summary>
internal sealed class SchemeReader(ConfigElement root, PreciceConfig config)
{
    private const double MostWindows = 1e8;

    private static readonly string[] Schemes =
        ["serial-explicit", "parallel-explicit", "serial-implicit", "parallel-implicit", "multi"];
    private static readonly string[] OfEveryScheme = ["max-time", "max-time-windows", "time-window-size", "exchange"];

    private static readonly string[] OfIterations =
    [
        "min-iterations", "max-iterations", "acceleration:constant", "acceleration:aitken", "acceleration:IQN-ILS",
        "absolute-convergence-measure", "relative-convergence-measure", "absolute-or-relative-convergence-measure",
    ];

    private readonly string[] names = [.. config.Participants.Select(participant => participant.Name)];
    private readonly List<ExchangeConfig> exchanges = [];

    public SchemeConfig Read()
    {
        // Logs and profiles change no result, so they pass unread.
        var schemes = Schemes.Select(kind => $"coupling-scheme:{kind}");
        root.Takes().Holds(["log", "profiling", "data:scalar", "mesh", "participant", "m2n:sockets", .. schemes]);
        if (root.Family("coupling-scheme").ElementAtOrDefault(1) is { } second)
            throw second.Error("The embedded coupling runs one scheme.", "Use <coupling-scheme:multi>, or run with --precice.");
        var element = root.Family("coupling-scheme").First().Takes();
        bool isMulti = element.Kind == "multi", isImplicit = !element.Kind.EndsWith("explicit", StringComparison.Ordinal);
        if (!isImplicit && element.Children.FirstOrDefault(child => OfIterations.Contains(child.Name)) is { } misplaced)
            throw misplaced.Error(
                $"{misplaced} needs iterations, which an explicit scheme doesn't do.", "Make the scheme implicit.");
        element.Holds([isMulti ? "participant" : "participants", .. OfEveryScheme, .. OfIterations]);
        element.Optional("max-time")?.Leaf("value");
        element.Optional("max-time-windows")?.Leaf("value");

        var window = element.Required("time-window-size").Leaf("value", "method");
        window.Choice("method", "fixed");
        if (config.End / window.Positive("value") > MostWindows)
            throw window.Error("The run would take more than 100 million windows.", "Lengthen them, or end earlier.");
        ReadExchanges(element, isImplicit);
        string first = isMulti ? Controller(element) : First(element.Required("participants"));
        var scheme = new SchemeConfig
        {
            First = element.Kind.StartsWith("serial", StringComparison.Ordinal) ? first : null,
            IsImplicit = isImplicit,
            WindowSize = window.Positive("value"),
            End = config.End,
            Exchanges = exchanges,
        };
        return isImplicit ? WithIterations(scheme, element) : scheme;
    }

    private void ReadExchanges(ConfigElement scheme, bool isImplicit)
    {
        var routes = new DataRoutes(root, config);
        foreach (var element in scheme.All("exchange"))
        {
            var exchange = routes.Exchange(element, isImplicit);
            if (exchanges.Exists(other => (other.Data, other.ReadMesh) == (exchange.Data, exchange.ReadMesh)))
                throw element.Error($"{exchange.Data} reaches {exchange.ReadMesh} twice.", "Keep one <exchange>.");
            exchanges.Add(exchange);
        }

        foreach (var participant in config.Participants)
            foreach (var (mesh, data) in participant.Reads)
                if (!exchanges.Exists(exchange => exchange.Data == data && exchange.ReadMesh == mesh))
                    throw scheme.Error($"{participant.Name} reads {data} on {mesh}, but nothing sends it.", "Add an <exchange>.");
    }

    private string First(ConfigElement pair)
    {
        if (names.Length > 2)
            throw pair.Error("This scheme couples two participants, but there are more.", "Use <coupling-scheme:multi>.");
        string first = pair.Leaf("first", "second").NameOf("first", names);
        pair.NameOf("second", [.. names.Except([first])]);
        return first;
    }

    private string Controller(ConfigElement scheme)
    {
        ConfigElement[] members = [.. scheme.All("participant").Select(member => member.Leaf("name", "control"))];
        if (names.Except(members.Select(member => member.NameOf("name", names))).FirstOrDefault() is { } absent)
            throw scheme.Error($"{absent} takes no part in the scheme.", $"Add <participant name=\"{absent}\" />.");
        return Array.FindAll(members, member => member.Flag("control")) is [var controller]
            ? controller.Text("name")
            : throw scheme.Error("Exactly one participant must control the scheme.", "Give it control=\"yes\".");
    }

    private SchemeConfig WithIterations(SchemeConfig scheme, ConfigElement element)
    {
        var acceleration = element.AtMostOne(element.Family("acceleration"));
        scheme = scheme with
        {
            Measures =
                [.. element.Children.Where(child => child.Name.EndsWith("-measure", StringComparison.Ordinal)).Select(Measure)],
            MinIterations = element.Optional("min-iterations")?.Leaf("value").Count("value", 1) ?? scheme.MinIterations,
            MaxIterations = element.Optional("max-iterations")?.Leaf("value").Count("value", 1) ?? scheme.MaxIterations,
            Acceleration = acceleration is null ? null : Acceleration(acceleration, scheme.First),
        };
        if (scheme.MinIterations > scheme.MaxIterations)
            throw element.Error("<min-iterations> is above <max-iterations>.", "Correct one of them.");
        return scheme.Measures.Count > 0 || element.Optional("max-iterations") is not null
            ? scheme
            : throw element.Error(
                "Nothing ends a window's iterations.", "Add a <relative-convergence-measure>, or <max-iterations>.");
    }

    private MeasureConfig Measure(ConfigElement element)
    {
        var (absolute, relative) = element.Name switch
        {
            "absolute-convergence-measure" => ("limit", null),
            "relative-convergence-measure" => (null, "limit"),
            _ => ((string?)"abs-limit", (string?)"rel-limit"),
        };
        element.Leaf(["data", "mesh", "suffices", "strict", .. new[] { absolute, relative }.OfType<string>()]);
        return new MeasureConfig(
            Exchanged(element, "data"),
            absolute is null ? 0 : element.Positive(absolute),
            relative is null ? 0 : element.Share(relative),
            element.Flag("suffices"),
            element.Flag("strict"));
    }

    private AccelerationConfig Acceleration(ConfigElement element, string? first)
    {
        if (element.Kind == "constant")
        {
            var constant = element.Takes().Holds("relaxation").Required("relaxation");
            return new(AccelerationKind.Constant, constant.Leaf("value").Share("value"));
        }

        bool isAitken = element.Kind == "aitken";
        string[] own = isAitken ? [] : ["filter", "max-used-iterations", "time-windows-reused"];
        element.Takes().Holds(["data", "initial-relaxation", "preconditioner", .. own]);
        var relaxation = element.Optional("initial-relaxation")?.Leaf(isAitken ? ["value"] : ["value", "enforce"]);
        var filter = element.Optional("filter")?.Leaf("type", "limit");
        filter?.Choice("type", "QR3", "QR2");
        string? scaling = element.Optional("preconditioner")?.Leaf("type").Choice("type", "residual-sum", "constant");
        if (!element.All("data").Any())
            throw element.Error($"{element} has no <data>.", "Name the data that it works on.");
        double initial = relaxation?.Share("value") ?? (isAitken ? 0.5 : 0.1);
        return new(isAitken ? AccelerationKind.Aitken : AccelerationKind.QuasiNewton, initial)
        {
            Data = [.. element.All("data").Select(Data)],
            ScalesByResidualSum = scaling is null ? !isAitken : scaling == "residual-sum",
            EnforcesRelaxation = relaxation?.Flag("enforce") ?? false,
            MaxColumns = element.Optional("max-used-iterations")?.Leaf("value").Count("value", 1) ?? 100,
            WindowsReused = element.Optional("time-windows-reused")?.Leaf("value").Count("value", 0) ?? 10,
            FilterLimit = filter is null ? 1e-2 : filter.Has("limit") ? filter.Share("limit") : 1e-16,
        };

        (ExchangeConfig, double) Data(ConfigElement data) =>
            Exchanged(data.Leaf("name", "mesh", "scaling"), "name") is var exchange && exchange.From == first
                ? throw data.Error(
                    $"{exchange.Data} comes from {first}, which goes first.",
                    "A serial scheme accelerates only what the second participant sends.")
                : (exchange, data.Has("scaling") ? data.Positive("scaling") : 1);
    }

    private ExchangeConfig Exchanged(ConfigElement element, string attribute)
    {
        string data = element.NameOf(attribute, [.. exchanges.Select(exchange => exchange.Data).Distinct()]);
        var sent = exchanges.FindAll(exchange => exchange.Data == data);
        string mesh = element.NameOf("mesh", [.. sent.Select(exchange => exchange.Mesh)]);
        return sent.First(exchange => exchange.Mesh == mesh);
    }
}
