namespace LabCourse.Engine;

/// <summary>
/// Poiseuille's flow through a round pipe, whose exact solution tests the tunnel's collision and its curved walls.
/// </summary>
internal static class PipeFlow
{
    private const double Viscosity = 0.1;

    private static readonly VelocitySet Set = VelocitySet.D3Q19;

    /// <summary>
    /// The root mean square of the velocity's error, over that of the exact velocity, for a pipe so many cells across.
    /// </summary>
    public static double Error(int cells)
    {
        double radius = cells / 2.0, peak = 0.4 / cells, push = 4 * Viscosity * peak / (radius * radius);
        var store = new PopulationStore(new Int3(PopulationStore.RowMultiple, cells + 4, cells + 4));

        // Off the lattice's lines of symmetry, so that the wall cuts the links at all fractions.
        var axis = new Vec3(0, radius + 1.63, radius + 1.29);
        Int3[] fluid = [.. new Box(default, store.Size).Nodes().Where(node => !IsSolid(node))];
        WallLink[] links =
        [
            .. from node in fluid
               from q in Enumerable.Range(1, Set.Q - 1)
               where IsSolid(node + Set.Step(q))
               select new WallLink(node, q, DistanceToWall(Across(node - axis), Across(Set.C(q)), radius)),
        ];
        var walls = new CurvedWalls(store, links, IsSolid, periodic: true);
        var collision = new Collision([.. Enumerable.Repeat((float)(3 * Viscosity + 0.5), store.Size.X)], push: push);
        using var sweep = new LatticeSweep(store, collision, sides: null, threads: 1);

        // The slowest mode decays as exp(−5.78 ν t / R²).
        while (store.Steps < 2.5 * radius * radius / Viscosity)
        {
            sweep.Step();
            JoinEnds(store);
            walls.Reflect();
        }

        return Math.Sqrt(
            fluid.Sum(node => Math.Pow(store.Moments(node).Velocity.X + push / 2 - Exact(node), 2))
            / fluid.Sum(node => Math.Pow(Exact(node), 2)));

        bool IsSolid(Int3 node) => Across(node - axis).Length >= radius;

        double Exact(Int3 node) => peak * (1 - Math.Pow(Across(node - axis).Length / radius, 2));
    }

    private static Vec3 Across(Vec3 vector) => vector with { X = 0 };

    private static double DistanceToWall(Vec3 from, Vec3 step, double radius)
    {
        double a = step.Dot(step), b = from.Dot(step);
        return (Math.Sqrt(b * b - a * (from.Dot(from) - radius * radius)) - b) / a;
    }

    /// <summary>What left through one end enters through the other.</summary>
    private static void JoinEnds(PopulationStore store)
    {
        int length = store.Size.X;
        foreach (var node in new Box(default, store.Size with { X = 1 }).Nodes())
        {
            int first = store.IndexOf(node), last = first + length - 1;
            for (int q = 1; q < Set.Q; q++)
                if (Set.Step(q).X > 0)
                    store.Incoming(first, q) = store.Incoming(last + 1, q);
                else if (Set.Step(q).X < 0)
                    store.Incoming(last, q) = store.Incoming(first - 1, q);
        }
    }
}
