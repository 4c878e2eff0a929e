namespace LabCourse.Formats;

/// <summary>
/// Reads the .par files of Erlangen's NuSiF. Those for C++ name each side's kind and speed; those for C number the kinds, and
/// leave the speeds to the source.
/// </summary>
internal sealed class NusifTranslator(DatFile dat) : ParameterTranslator(dat)
{
    private static readonly (char Letter, string Side)[] Compass = [('W', "left"), ('E', "right"), ('S', "bottom"), ('N', "top")];

    private static readonly string[] OwnKeys =
    [
        "safetyfactor", "U_INIT", "normalizationfrequency", "te",
        .. Compass.SelectMany(point => (string[])[$"boundary_condition_{point.Letter}", $"boundary_velocity_{point.Letter}"]),
    ];

    private bool isDriven;

    public static bool Understands(DatFile file) => file.Mentions(OwnKeys) && !file.Mentions("nu", "geo_file", "dt_value");

    protected override void Translate()
    {
        var name = Dat.Find("name");
        if (name is not null)
            Draft.Set("description", new TomlValue(name.Text, name.Key, name.Place));
        RequiredPair("domain.size", "xlength", "ylength");
        RequiredPair("domain.cells", "imax", "jmax");
        Draft.Set("fluid.reynolds", Required("Re", "fluid.reynolds", "fluid.viscosity"));
        Draft.SetPair("fluid.gravity", Usual("GX", 0), Usual("GY", 0));
        Draft.SetPair("initial.velocity", Usual("U_INIT", 0), Usual("V_INIT", 0));
        Draft.Set("initial.pressure", Usual("P_INIT", 0));
        foreach (var (letter, side) in Compass)
            ReadSide(letter, side);
        if (!isDriven)
            Undriven(name?.Text ?? "");
        Obstacles();
        Draft.Set("convection.gamma", Required("gamma", "convection.gamma"));
        Time();
        PressureSolver("eps", "itermax", "omg");
        RefuseUnreadPhysics();
    }

    private void ReadSide(char letter, string side)
    {
        string speedKey = $"boundary_velocity_{letter}";
        var speed = Dat.Find(speedKey)?.ToValue();
        bool isUpright = letter is 'W' or 'E', moves = speed is not null && speed.Number() != 0;
        switch (KindOf(letter, side))
        {
            case "inflow":
                // The speed is along the axis, whichever side it enters by.
                Side(side, "inflow", isUpright ? speed : null, isUpright ? null : speed);
                isDriven = true;
                if (speed is null)
                    Draft.Gaps.Add(new Gap(
                        Dat.Path,
                        $"The {side} side is an inflow, but its velocity isn't in the file.",
                        $"Add {speedKey}, or use --set {speedKey}=1.",
                        $"Give boundaries.{side}.velocity.",
                        $"boundaries.{side}"));
                break;
            case "wall" when moves:
                Side(side, "wall", isUpright ? null : speed, isUpright ? speed : null);
                isDriven = true;
                break;
            case var kind:
                Draft.SetImplied($"sides.{side}", kind);
                if (moves)
                    Draft.Warnings.Add($"{speed?.Place}: {speedKey} is ignored, since that side is {kind}.");
                break;
        }
    }

    private string KindOf(char letter, string side)
    {
        if (Dat.Find($"boundary_condition_{letter}") is { } named)
            return named.Text.ToLowerInvariant().Replace("-", "").Replace("_", "") switch
            {
                "noslip" => "wall",
                "slip" or "freeslip" => "free-slip",
                var kind and ("inflow" or "outflow" or "periodic") => kind,
                _ => Unknown(named, side, "noslip, slip, inflow, outflow or periodic"),
            };

        var numbered = Dat.Find($"bc{side}", $"bc{letter}");
        return numbered?.Number switch
        {
            null or 1 => "wall",
            2 => "free-slip",
            3 => "outflow",
            4 => "periodic",
            _ => Unknown(numbered!, side, "1 (no-slip), 2 (free-slip), 3 (outflow) or 4 (periodic)"),
        };
    }

    private string Unknown(DatEntry entry, string side, string choices)
    {
        Draft.Gaps.Add(new Gap(
            entry.Place,
            $"Only the team's source says what {entry.Key} {Spelling.Printable(entry.Text)} means.",
            $"Set it to {choices}.",
            $"It is a wall here: check sides.{side}.",
            $"sides.{side}"));
        return "wall";
    }

    // Solvers pick a lid or an inflow by the problem's name.
    private void Undriven(string name)
    {
        bool isBox = Compass.All(point => Draft.Root.Table("sides").Optional(point.Side)?.Text() == "wall");
        if (isBox && name.Contains("cavity", StringComparison.OrdinalIgnoreCase) && Dat.Find("boundary_velocity_N") is null)
        {
            Side("top", "wall", new TomlValue(1.0, "boundaries.top.velocity", Dat.Path), null);
            Draft.Warnings.Add(
                $"{Dat.Path}: No side moves, but its name is {Spelling.Quote(name)}, so the top is taken as a lid with speed 1.");
        }
        else if (Dat.Find("boundary_velocity_N") is null && (Dat.Find("GX")?.Number ?? 0) == 0
            && (Dat.Find("GY")?.Number ?? 0) == 0)
            Draft.Gaps.Add(new Gap(
                Dat.Path,
                "It has no inflow, moving wall or gravity, so what drives this flow was set in the team's source.",
                "Say it, as in --set boundary_velocity_N=1, or --set boundary_condition_W=inflow --set boundary_velocity_W=1.",
                "Define an inflow or a moving wall under [boundaries], and name it in [sides].",
                "sides", "boundaries", "fluid.force"));
    }

    private void Obstacles()
    {
        List<string> shapes = [];
        if (Numbers("Rectangle", "X1", "Y1", "X2", "Y2") is [var x1, var y1, var x2, var y2] && x1 != x2 && y1 != y2)
            shapes.Add(
                Invariant($"{{ shape = 'rectangle', from = [{x1:R}, {y1:R}], to = [{x2:R}, {y2:R}], boundary = 'wall' }}"));
        if (Numbers("Circle", "X", "Y", "R") is [var x, var y, > 0 and var radius])
            shapes.Add(Invariant($"{{ shape = 'circle', centre = [{x:R}, {y:R}], radius = {radius:R}, boundary = 'wall' }}"));
        if (shapes.Count > 0)
            Draft.Set("shapes", TomlSyntax.ParseValue($"[{string.Join(", ", shapes)}]", "shapes", Dat.Path));
    }

    // Some teams have a switch with the shape's own name.
    private double[] Numbers(string shape, params string[] parts)
    {
        if (Dat.Find(shape) is { IsOn: false } || parts.All(part => Dat.Find(shape + part) is null))
            return [];
        return [.. parts.Select(part => Required(shape + part, "shapes")).OfType<DatEntry>().Select(entry => entry.Number)];
    }

    private void Time()
    {
        var tau = Dat.Find("safetyfactor", "tau") ?? Required("safetyfactor", "time.tau", "time.step");
        var step = tau is { Number: <= 0 } ? Required("dt", "time.step", "time.tau") : null;
        if (tau is { Number: > 0 })
            Draft.Set("time.tau", tau);
        Draft.Set("time.step", step);
        if (step is not null && Dat.Find("outputinterval") is { Number: > 0 } every)
            Draft.Set("time.output_interval", every.ToValue() with { Content = every.Number * step.Number });

        if (Dat.Find("t_end", "te") is { } end)
            Draft.Set("time.end", end);
        else if (step is not null && Dat.Find("timesteps") is { } count)
            Draft.Set("time.end", count.ToValue() with { Content = count.Number * step.Number });
        else
            Draft.Gaps.Add(new Gap(
                Dat.AsWritten("timesteps")?.Place ?? Dat.Path,
                "It has no end time, and a count of steps gives none while safetyfactor chooses their length.",
                "Give one with --set t_end=VALUE, or take timesteps steps of dt with --set safetyfactor=-1.",
                "Give time.end.",
                "time.end"));
    }
}
