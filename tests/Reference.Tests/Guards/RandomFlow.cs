using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>A seeded scenario as a user would write it, in any units, and mirrored or turned.</summary>
internal sealed record RandomFlow(int Seed)
{
    /// <summary>What the unit of length is written as.</summary>
    public double Metre { get; init; } = 1;

    public double Second { get; init; } = 1;

    public double Kelvin { get; init; } = 1;

    public bool IsMirrored { get; init; }

    /// <summary>x and y change places. Together with the mirror, that is a quarter turn.</summary>
    public bool IsTransposed { get; init; }

    /// <summary>Without openings, and with insulated walls.</summary>
    public bool IsClosed { get; init; }

    public bool IsBounded { get; init; }

    public bool IsSmooth => Seed % 2 == 1;

    public bool IsImplicit { get; init; }

    public string[] Changes { get; init; } = [];

    public Scenario Load()
    {
        using var folder = new TempFolder();
        return ScenarioFile.Load(folder.Write("random.toml", Text()), Changes);
    }

    /// <summary>Where a cell of the plain scenario lies in this one.</summary>
    public (int I, int J) Cell(Grid plain, int i, int j)
    {
        i = IsMirrored ? plain.IMax + 1 - i : i;
        return IsTransposed ? (j, i) : (i, j);
    }

    private string Text()
    {
        var random = new Random(Seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        double speed = Metre / Second, diffusion = Metre * speed, sign = IsMirrored ? -1 : 1;
        var (left, right, bottom, top) = IsTransposed ? ("bottom", "top", "left", "right") : ("left", "right", "bottom", "top");
        (left, right) = IsMirrored ? (right, left) : (left, right);
        string x = Invariant($"({sign} * {(IsTransposed ? "y" : "x")} / {Metre:R})");
        string y = Invariant($"({(IsTransposed ? "x" : "y")} / {Metre:R})"), t = Invariant($"(t / {Second:R})");
        string Pair(object a, object b) => IsTransposed ? Invariant($"[{b}, {a}]") : Invariant($"[{a}, {b}]");
        string Point(double a, double b) => Pair(sign * a * Metre, b * Metre);
        string Velocity(string u) => Pair(Invariant($"'{sign * speed:R} * ({u})'"), 0);
        double cx = Between(-0.4, -0.2), cy = Between(0.4, 0.6);

        return Invariant($$"""
            format = 1
            [domain]
            size = {{Pair(2 * Metre, Metre)}}
            origin = {{Pair(-Metre, 0)}}
            cells = {{Pair(random.Next(30, 40), random.Next(16, 22))}}
            walls = "{{(IsSmooth ? "smooth" : "staircase")}}"
            [fluid]
            viscosity = {{Between(0.01, 0.03) * diffusion}}
            gravity = {{Pair(sign * Between(-1, 1) * speed / Second, -speed / Second)}}
            [heat]
            diffusivity = {{Between(IsBounded ? 1e-4 : 0.02, 0.03) * diffusion}}
            expansion = {{Between(0, 1) / Kelvin}}
            [scalars.dye]
            diffusivity = {{(IsBounded ? 0 : 0.02) * diffusion}}
            initial = "if({{x}} > 0.013 and {{y}} < 0.611, 1, 0)"
            [initial]
            temperature = "{{Kelvin}} * (0.5 + 0.4 * sin(3 * {{x}} + 2 * {{y}}))"
            [sides]
            {{left}} = "{{(IsClosed ? "wall" : "inlet")}}"
            {{right}} = "{{(IsClosed ? "wall" : "outflow")}}"
            {{bottom}} = "{{(Seed % 3 == 0 ? "free-slip" : "wall")}}"
            {{top}} = "lid"
            [[shapes]]
            shape = "circle"
            centre = {{Point(cx, cy)}}
            radius = {{Between(0.15, 0.25) * Metre}}
            boundary = "body"
            [[shapes]]
            shape = "polygon"
            points = [{{Point(Between(0.1, 0.3), -0.1)}}, {{Point(Between(0.4, 0.5), Between(0.2, 0.4))}}, {{Point(0.83, -0.1)}}]
            [boundaries]
            lid = { kind = "wall", velocity = {{Velocity($"sin(3 * {t})")}} }
            body = { kind = "wall"{{(IsClosed ? "" : Invariant($", temperature = {Kelvin}"))}} }
            inlet = { kind = "inflow", velocity = {{Velocity($"min({t}, 0.5) * (1 + {y})")}}, temperature = 0 }
            [convection]
            scheme = "{{(IsBounded ? "bounded" : "blend")}}"
            [time]
            end = {{1.5 * Second}}
            scheme = "{{(IsImplicit ? "semi-implicit" : "explicit")}}"
            """);
    }
}
