using System.Text.RegularExpressions;

namespace LabCourse.Formats;

/// <summary>The vocabulary of .dat files.</summary>
internal static partial class DatKeys
{
    public const string WallTemperature = "wall_temp_";
    public const string WallSpeed = "wall_vel_";

    /// <summary>The wall temperature that stands for an adiabatic wall.</summary>
    public const double Adiabatic = -1;

    public static string[] Image { get; } = ["geo_file", "geometry", "pgm"];

    public static string[] Hot { get; } = ["T_h", "TH"];

    public static string[] Cold { get; } = ["T_c", "TC"];

    public static string[] InflowU { get; } = ["UIN", "u_inflow"];

    public static string[] InflowV { get; } = ["VIN", "v_inflow"];

    /// <summary>The classic dialect's keys for the kinds of the sides.</summary>
    public static (string Key, string Side)[] Sides { get; } = [("wl", "left"), ("wr", "right"), ("wb", "bottom"), ("wt", "top")];

    /// <summary>Keys that switch on what teams added in their projects, unless they are 0 or off.</summary>
    public static (string Key, string Feature)[] Extensions { get; } =
    [
        ("ppc", "a free surface with marker particles"),
        ("turbulence", "a turbulence model"),
        ("model", "a turbulence model"),
        ("refine", "a team's own grid refinement"),
        ("precice_config", "coupling to a partner solver through preCICE"),
        ("C_inject", "chemical species"),
        ("heat_flux", "a heat flux through walls that only the team's source names"),
    ];

    private static HashSet<string> Known { get; } = new(
        [
            "xlength", "ylength", "imax", "jmax", "x_origin", "y_origin",
            "dt", "t_end", "tau", "dt_value", "itermax", "eps", "omg",
            "gamma", "alpha", "nu", "Re", "Pr", "GX", "GY", "UI", "VI", "PI", "TI", "TIN", "beta", "energy_eq", "dp", "PIN",
            "iproc", "jproc", "num_walls", "num_of_walls", "problem",
            .. Image, .. Hot, .. Cold, .. InflowU, .. InflowV, .. Sides.Select(side => side.Key),
        ],
        StringComparer.OrdinalIgnoreCase);

    public static bool IsKnown(string key) => Known.Contains(key)
        || key.StartsWith(WallTemperature, StringComparison.OrdinalIgnoreCase)
        || key.StartsWith(WallSpeed, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is one of numsim's or NuSiF's keys.</summary>
    public static bool IsOfOtherCourses(string key) =>
        ((DatTemplate[])[DatDialects.Numsim, DatDialects.Nusif])
            .SelectMany(dialect => dialect.Text.Split('\n'))
            .Any(line => line.StartsWith(key + " ", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a key that no dialect has seems to be about a boundary, an obstacle, heat or a third dimension.</summary>
    public static bool SoundsLikePhysics(string key) => PhysicsWords().IsMatch(key);

    [GeneratedRegex(
        "^(bc|kmax$|zlength$|pr$|lid|u_?(lid|top|wall))|bound|dirichlet|neumann|inflow|outflow|inlet|outlet|slip|obstacle|solid"
        + "|geometr|png|bitmap|prandtl|temperature|turbul|particle|nCellsZ",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PhysicsWords();
}

/// <summary>What the ids of a Fluidchen image mean.</summary>
internal static class FluidchenId
{
    public const int Fluid = 0;
    public const int Inflow = 1;
    public const int Outflow = 2;
    public const int FirstWall = 3;
    public const int LastWall = 7;
    public const int MovingWall = 8;
}
