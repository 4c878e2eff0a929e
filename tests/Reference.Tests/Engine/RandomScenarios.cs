namespace LabCourse.Tests;

/// <summary>
/// Small, awkward scenarios from a seed: every kind of boundary, obstacles, closed pockets, heat, and formulas in time.
/// </summary>
internal static class RandomScenarios
{
    private const int Fluid = 0, Kinds = 8;

    /// <param name="seed">Decides everything else.</param>
    /// <param name="beyondTextbook">Adds periodic sides, thin walls and passive scalars.</param>
    /// <param name="size">The cells along x and y; by default a few.</param>
    public static Scenario Make(int seed, bool beyondTextbook = false, (int IMax, int JMax)? size = null)
    {
        var random = new Random(seed);
        var (imax, jmax) = size ?? (random.Next(3, 38), random.Next(3, 24));
        var grid = new Grid(imax, jmax, Between(0.05, 0.15), Between(0.05, 0.15), Between(-1, 1), Between(-1, 1));
        bool isUnsteady = random.Next(2) == 0;
        var legend = new Dictionary<int, CellType> { [Fluid] = new(CellKind.Fluid) };
        for (int id = 1; id <= Kinds; id++)
            legend[id] = new CellType((CellKind)(1 + id % 4))
            {
                U = Wave(),
                V = Wave(),
                Pressure = Wave(),
                Temperature = id % 3 == 0 ? Wave(around: 290) : null,
                HeatFlux = id % 3 == 1 ? Wave() : null,
                Scalars = id % 2 == 0 ? new Dictionary<string, Formula> { ["dye"] = Wave() } : [],
            };

        return new Scenario
        {
            Name = Invariant($"random-{seed}"),
            Grid = grid,
            Geometry = new Geometry(Ids(random, grid, beyondTextbook), legend)
            {
                PeriodicX = beyondTextbook && random.Next(2) == 0,
                PeriodicY = beyondTextbook && random.Next(3) == 0,
            },
            Viscosity = Between(0.01, 0.1),
            Gamma = random.NextDouble(),
            GravityX = Between(-1, 1),
            GravityY = Between(-1, 1),
            ForceX = Wave(),
            ForceY = Wave(),
            InitialU = Wave(),
            InitialV = Wave(),
            Heat = random.Next(3) == 0 ? null : new Heat
            {
                Diffusivity = Between(0.01, 0.1),
                Conductivity = Between(0.5, 2),
                Expansion = Between(0, 1),
                Reference = 290,
                Initial = Wave(around: 290),
                Source = Wave(),
            },
            Scalars = beyondTextbook ? [new PassiveScalar("dye", Between(0.01, 0.1)) { Initial = Wave(), Source = Wave() }] : [],
            Time = new TimeSettings { End = 100, Tau = 0.4, SteadyTolerance = 0 },
            Pressure = new PressureSettings { Tolerance = 1e-10, MaxIterations = 200_000, Omega = 1.8 },
        };

        double Between(double low, double high) => low + (high - low) * random.NextDouble();

        Formula Wave(double around = 0)
        {
            double height = Between(-0.5, 0.5), alongX = Between(-3, 3), alongY = Between(-3, 3);
            double inTime = isUnsteady ? Between(1, 9) : 0;
            return random.Next(3) == 0
                ? around + height
                : new Formula("wave", (x, y, t) => around + height * Math.Cos(alongX * x + alongY * y + inTime * t), isUnsteady);
        }
    }

    private static CellMap<int> Ids(Random random, Grid grid, bool thinWalls)
    {
        var ids = new CellMap<int>("ids", grid);
        int imax = grid.IMax, jmax = grid.JMax;
        Paint(0, 0, 1, jmax + 2);
        Paint(imax + 1, 0, 1, jmax + 2);
        Paint(0, 0, imax + 2, 1);
        Paint(0, jmax + 1, imax + 2, 1);
        if (random.Next(3) == 0)
            return ids;

        Paint(imax + 1, random.Next(jmax), 1, jmax / 2);
        for (int block = random.Next(1, 7), thinnest = thinWalls ? 1 : 2; block > 0; block--)
        {
            var (width, height) = random.Next(3) switch
            {
                0 => (thinnest, random.Next(2, jmax + 2)),
                1 => (random.Next(2, imax + 2), thinnest),
                _ => (random.Next(2, 3 + imax / 4), random.Next(2, 3 + jmax / 4)),
            };

            // Cell [1, 1] stays fluid.
            Paint(random.Next(2, imax + 1), random.Next(0, jmax + 1), width, height);
        }

        return ids;

        void Paint(int left, int bottom, int width, int height)
        {
            int id = random.Next(1, Kinds + 1);
            for (int j = bottom; j < Math.Min(bottom + height, jmax + 2); j++)
                for (int i = left; i < Math.Min(left + width, imax + 2); i++)
                    ids[i, j] = id;
        }
    }
}
