namespace LabCourse.Tests;

/// <summary>Scenarios with known behaviour, built from four sides and perhaps an obstacle.</summary>
internal static class Boxes
{
    public static CellType Wall { get; } = new(CellKind.NoSlip);

    public static Formula Steady(Func<double, double, double> value) =>
        new("steady", (x, y, _) => value(x, y), dependsOnTime: false);

    public static Formula Unsteady(Func<double, double, double, double> value) => new("unsteady", value, dependsOnTime: true);

    /// <param name="grid">Its cells.</param>
    /// <param name="sides">Left, right, bottom and top; null for periodic ones.</param>
    /// <param name="obstacle">What cell [i, j] is, where it isn't fluid.</param>
    public static Geometry Of(Grid grid, CellType?[] sides, Func<int, int, CellType?>? obstacle = null)
    {
        var types = new List<CellType> { new(CellKind.Fluid) };
        var ids = new CellMap<int>("ids", grid);
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                int side = j == 0 ? 2 : j > grid.JMax ? 3 : i == 0 ? 0 : i > grid.IMax ? 1 : -1;
                var type = side >= 0 ? sides[side] ?? Wall : obstacle?.Invoke(i, j) ?? types[0];
                if (!types.Contains(type))
                    types.Add(type);
                ids[i, j] = types.IndexOf(type);
            }

        var legend = types.Index().ToDictionary(entry => entry.Index, entry => entry.Item);
        return new Geometry(ids, legend) { PeriodicX = sides[0] is null, PeriodicY = sides[2] is null };
    }

    /// <summary>
    /// One wavelength, 2√2, of a layer between free-slip plates that is heated from below, with α = 1. Rayleigh's theory gives
    /// its growth rate in closed form.
    /// </summary>
    public static Scenario FreeLayer(double rayleigh, double prandtl, double disturbance)
    {
        var grid = new Grid(48, 24, 2 * Math.Sqrt(2) / 48, 1.0 / 24);
        CellType hot = new(CellKind.FreeSlip) { Temperature = 0.5 }, cold = hot with { Temperature = -0.5 };
        return new Scenario
        {
            Name = "layer",
            Grid = grid,
            Geometry = Of(grid, [null, null, hot, cold]),
            Viscosity = prandtl,
            GravityY = -1,
            Gamma = 0,
            Heat = new Heat
            {
                Diffusivity = 1,
                Expansion = rayleigh * prandtl,
                Initial = Steady((x, y) => 0.5 - y + disturbance * Math.Cos(Math.PI * x / Math.Sqrt(2)) * Math.Sin(Math.PI * y)),
            },
            Time = new TimeSettings { End = 100 },
        };
    }

    /// <summary>The larger root of (σ + q²)(σ + Pr q²) = Ra Pr k² / q², with k² = π²/2 and q² = 3π²/2.</summary>
    public static double FreeLayerGrowth(double rayleigh, double prandtl)
    {
        double q2 = 1.5 * Math.PI * Math.PI;
        return (Math.Sqrt(Math.Pow((1 - prandtl) * q2, 2) + 4 * rayleigh * prandtl / 3) - (1 + prandtl) * q2) / 2;
    }

    /// <summary>The rate at which the largest |u| grows between two times.</summary>
    public static double Growth(Scenario scenario, double from, double to)
    {
        using var simulation = new Simulation(scenario, Runs.Fast);
        var (first, second) = (Reach(from), Reach(to));
        return Math.Log(second.Speed / first.Speed) / (second.Time - first.Time);

        (double Time, double Speed) Reach(double time)
        {
            while (simulation.Time < time)
                simulation.Step();
            return (simulation.Time, simulation.State().U.Values.Max(Math.Abs));
        }
    }
}
