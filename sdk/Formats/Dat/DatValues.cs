using System.Globalization;

namespace LabCourse.Formats;

/// <summary>What a template's placeholders stand for in one scenario.</summary>
internal sealed class DatValues
{
    private readonly Dictionary<string, string> texts = [];
    private readonly List<string[]> needed = [];
    private readonly DatTemplate template;

    /// <summary>For a scenario that <see cref="DatWriter.Unsupported"/> finds nothing in.</summary>
    public DatValues(Scenario scenario, DatTemplate template)
    {
        this.template = template;
        Legend = new FluidchenLegend(scenario);
        // Course solvers read a file's name up to the first blank.
        Name = string.Concat(scenario.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_'));
        texts["name"] = Name;
        Domain(scenario.Grid);
        Time(scenario);
        Flow(scenario);
        Boundaries(scenario);
        if (scenario.Heat is { } heat)
            Heat(heat, scenario.Viscosity);
    }

    public static string[] WallKeys { get; } =
    [
        .. from id in Enumerable.Range(FluidchenId.FirstWall, FluidchenId.MovingWall - FluidchenId.FirstWall + 1)
           from key in (string[])[DatKeys.WallSpeed, DatKeys.WallTemperature]
           select Invariant($"{key}{id}"),
    ];

    public static string[] Names { get; } =
    [
        "name", "xlength", "ylength", "imax", "jmax", "x_origin", "y_origin",
        "t_end", "tau", "dt", "max_dt", "dt_value", "steps", "steps_per_frame",
        "itermax", "eps", "omg", "gamma", "nu", "re", "gx", "gy", "ui", "vi", "pi", "lid",
        "geo_file", "num_walls", "uin", "vin",
        "energy_eq", "ti", "tin", "diffusivity", "pr", "beta", .. WallKeys,
    ];

    public string Name { get; }

    public FluidchenLegend Legend { get; }

    public bool HasImage => texts.ContainsKey("geo_file");

    /// <summary>By placeholder. Those that mean nothing in the scenario are absent.</summary>
    public IReadOnlyDictionary<string, string> Texts => texts;

    /// <summary>The placeholders for the scenario's boundaries and heat that the template lacks.</summary>
    public IEnumerable<string> Lacking => needed.Where(names => !names.Any(template.Has)).Select(names => names[0]);

    /// <summary>The stable step at the start, without a safety factor.</summary>
    public static double FirstLimit(Scenario scenario)
    {
        var grid = scenario.Grid;
        var (u, v) = new Boundaries(grid, scenario.Geometry).FastestSpeeds(0);
        double diffusion = 2 * Math.Max(scenario.Viscosity, scenario.Heat?.Diffusivity ?? 0)
            * (1 / (grid.Dx * grid.Dx) + 1 / (grid.Dy * grid.Dy));
        double convection = Math.Max(
            Math.Max(u, Math.Abs(scenario.InitialU.At(0, 0, 0))) / grid.Dx,
            Math.Max(v, Math.Abs(scenario.InitialV.At(0, 0, 0))) / grid.Dy);
        return 1 / Math.Max(diffusion, convection);
    }

    // The length as its author wrote it, where that gives the same spacing as the product with its rounding error.
    private static double Length(double spacing, int cells) =>
        double.Parse(Invariant($"{spacing * cells:G15}"), CultureInfo.InvariantCulture) is var tidy && tidy / cells == spacing
            ? tidy
            : spacing * cells;

    private void Domain(Grid grid)
    {
        Real("xlength", Length(grid.Dx, grid.IMax));
        Real("ylength", Length(grid.Dy, grid.JMax));
        Whole("imax", grid.IMax);
        Whole("jmax", grid.JMax);
        if (grid.X0 == 0 && grid.Y0 == 0 && template == DatDialects.Fluidchen)
            return;
        Real("x_origin", grid.X0);
        Real("y_origin", grid.Y0);
    }

    private void Time(Scenario scenario)
    {
        var time = scenario.Time;
        // Many course solvers take their first step with dt whatever tau says, so it must be a stable one.
        double step = time.Step > 0 ? time.Step : time.Tau * FirstLimit(scenario);
        double interval = time.OutputInterval ?? time.End;
        Real("t_end", time.End);
        Real("tau", time.Tau > 0 ? time.Tau : -1);
        Real("dt", step);
        Real("max_dt", interval);
        Real("dt_value", interval);
        Whole("steps", Math.Round(time.End / step));
        Whole("steps_per_frame", Math.Max(1, Math.Round(interval / step)));
    }

    private void Flow(Scenario scenario)
    {
        Whole("itermax", scenario.Pressure.MaxIterations);
        Real("eps", scenario.Pressure.Tolerance);
        Real("omg", scenario.Pressure.Omega);
        Real("gamma", scenario.Gamma);
        Real("nu", scenario.Viscosity);
        Real("re", 1 / scenario.Viscosity);
        Real("gx", scenario.GravityX);
        Real("gy", scenario.GravityY);
        Real("ui", scenario.InitialU.At(0, 0, 0));
        Real("vi", scenario.InitialV.At(0, 0, 0));
        Real("pi", scenario.InitialPressure.At(0, 0, 0));
    }

    private void Boundaries(Scenario scenario)
    {
        if (scenario.Heat is null && Legend.LidSpeed is { } speed && (speed == 1 || template.Has("lid")))
        {
            Real("lid", speed);
            return;
        }

        texts["geo_file"] = Name + ".pgm";
        needed.Add(["geo_file"]);
        Whole("num_walls", Legend.WallCount);
        foreach (var (name, value, isUsual) in Legend.Values())
        {
            Real(name, value);
            if (!isUsual)
                needed.Add([name]);
        }
    }

    private void Heat(Heat heat, double viscosity)
    {
        double initial = heat.Initial.At(0, 0, 0);
        texts["energy_eq"] = "on";
        Real("ti", initial);
        Real("diffusivity", heat.Diffusivity);
        Real("pr", viscosity / heat.Diffusivity);
        Real("beta", heat.Expansion);
        needed.Add(["diffusivity", "pr"]);
        if (initial != 0)
            needed.Add(["ti"]);
        if (heat.Expansion != 0)
            needed.Add(["beta"]);
    }

    private void Whole(string name, double value) => texts[name] = Invariant($"{value:F0}");

    private void Real(string name, double value)
    {
        string text = Invariant($"{value + 0.0:R}");

        // Readers that tell a value's type by its characters take 1E-05 for a word.
        if (Math.Abs(value) is > 1e-12 and < 1 && text.Contains('E'))
            text = decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture);
        if (template.MarksReals && !text.Contains('.'))
            text = text.Insert(text.Contains('E') ? text.IndexOf('E') : text.Length, ".0");
        texts[name] = text;
    }
}
