using LabCourse;

namespace Solution.Inputs;

/// <summary>The trials of the project. They take D2Q9 and D3Q19 in turn, on lattices whose sides all differ.</summary>
internal static class LatticeBoltzmannInputs
{
    public static void Moments(ILatticeBoltzmann solver, Trial trial)
    {
        var lattice = new RandomLattice(trial);
        var f = lattice.Populations();
        if (trial.Simplified("ρ = 1"))
            foreach (var x in f.Nodes)
                f[x, 0] += 1 - Enumerable.Range(0, f.Set.Q).Sum(q => f[x, q]);
        solver.Moments(
            f, lattice.Map(lattice.Stale), lattice.Map(() => new Vec3(lattice.Stale(), lattice.Stale(), lattice.Stale())));
    }

    public static void Equilibrium(ILatticeBoltzmann solver, Trial trial)
    {
        var lattice = new RandomLattice(trial);
        solver.Equilibrium(lattice.Densities(), lattice.Velocities(), lattice.StalePopulations());
    }

    public static void Collide(ILatticeBoltzmann solver, Trial trial)
    {
        var lattice = new RandomLattice(trial);
        solver.Collide(trial.Unless("ω = 1", 1, trial.Number(1.1, 1.9)), lattice.Populations(), lattice.Populations());
    }

    public static void Stream(ILatticeBoltzmann solver, Trial trial)
    {
        var lattice = new RandomLattice(trial);
        solver.Stream(lattice.Populations(), lattice.StalePopulations());
    }

    public static void BounceBack(ILatticeBoltzmann solver, Trial trial)
    {
        var lattice = new RandomLattice(trial);
        solver.BounceBack(
            lattice.Links(moving: !trial.Simplified("the walls are at rest")), lattice.Populations(), lattice.StalePopulations());
    }

    public static void InletAndOutlet(ILatticeBoltzmann solver, Trial trial)
    {
        var lattice = new RandomLattice(trial);
        var links = lattice.Links(moving: true);
        solver.InletAndOutlet(
            trial.Simplified("there is no inlet") ? [] : links[..(links.Length / 2)],
            trial.Simplified("there is no outlet") ? [] : links[(links.Length / 2)..],
            lattice.Densities(), lattice.Velocities(), lattice.Populations(), lattice.StalePopulations());
    }

    public static void Force(ILatticeBoltzmann solver, Trial trial)
    {
        var lattice = new RandomLattice(trial);
        var (links, f, next) = (lattice.Links(moving: true), lattice.Populations(), lattice.Populations());
        if (trial.Simplified("what comes back equals what went in"))
            foreach (var (x, q, _) in links)
                next[x, f.Set.Opposite(q)] = f[x, q];
        if (trial.Simplified("next is the same in opposite directions"))
            foreach (var (x, q, _) in links)
                next[x, q] = next[x, f.Set.Opposite(q)];
        solver.Force(links, f, next);
    }

    public static void Units(ILatticeBoltzmann solver, Trial trial)
    {
        var (length, dx) = (trial.Unless("L = 1", 1, trial.Number(0.3, 0.8)), trial.Number(0.01, 0.04));
        if (trial.Simplified("L is a whole number of cells"))
            (length, dx) = (Math.Round(length * 64) / 64, 1.0 / 64);
        solver.Units(trial.Number(20, 300), trial.Unless("U = 1", 1, trial.Number(1.3, 4)), length, dx, trial.Number(0.03, 0.12));
    }

    /// <summary>
    /// Two bodies along the ray, so that it meets the mesh up to four times, and before a node as well as behind it.
    /// </summary>
    public static void MarkInside(ILatticeBoltzmann solver, Trial trial)
    {
        bool flat = trial.Index % 2 == 0, outwards = trial.Simplified("all triangles face outwards");
        var inside = new NodeMap<bool>("inside", new Int3(12, 7, flat ? 1 : 6));
        bool startsFalse = trial.Simplified("inside is all false beforehand");
        foreach (var x in inside.Nodes)
            inside[x] = trial.Between(0, 1) == 1 && !startsFalse;
        Triangle[] mesh = [.. Octahedron(2.6), .. trial.Simplified("there is one convex body") ? [] : Octahedron(8.4)];
        var ray = new Vec3(trial.EitherSign(0.7, 1.6), trial.EitherSign(0.05, 0.2), trial.EitherSign(0.03, 0.1));
        if (trial.Simplified("D > 0 for every triangle"))
            mesh = Array.ConvertAll(mesh, t => ray.Cross(t.C - t.A).Dot(t.B - t.A) > 0 ? t : new Triangle(t.A, t.C, t.B));

        // Some faces are left out, or every count would be even.
        if (trial.Simplified("no triangle lies behind a node"))
            mesh = [.. mesh.Where((_, n) => n % 3 > 0).Select(t => new Triangle(t.A + 20 * ray, t.B + 20 * ray, t.C + 20 * ray))];
        solver.MarkInside(mesh, ray, inside);

        IEnumerable<Triangle> Octahedron(double x)
        {
            var centre = new Vec3(x, 3, flat ? 0.2 : 2.5);
            Vec3[] axes = [new(2.5, 0, 0), new(0, 2.7, 0), new(0, 0, 2.4)];
            Vec3[][] tips = [.. axes.Select(axis => new[] { centre + axis + Jitter(), centre - axis + Jitter() })];
            for (int face = 0; face < 8; face++)
            {
                var (a, b, c) = (tips[0][face & 1], tips[1][face >> 1 & 1], tips[2][face >> 2]);
                bool facesOutwards = int.PopCount(face) % 2 == 0;
                yield return (outwards ? facesOutwards : trial.Between(0, 1) == 0)
                    ? new Triangle(a, b, c)
                    : new Triangle(a, c, b);
            }
        }

        // Numbers of few digits would now and then put a node, or its ray, exactly on an edge.
        Vec3 Jitter() => new Vec3(trial.Number(-1, 1), trial.Number(-1, 1), trial.Number(-1, 1)) / Math.PI;
    }

    private sealed class RandomLattice
    {
        private readonly Trial trial;
        private readonly VelocitySet set;
        private readonly Int3 size;

        public RandomLattice(Trial trial)
        {
            this.trial = trial;
            set = trial.Index % 2 == 0 ? VelocitySet.D2Q9 : VelocitySet.D3Q19;
            size = (trial.Index % 4) switch { 0 => new(6, 4, 1), 1 => new(5, 3, 4), 2 => new(4, 7, 1), _ => new(3, 4, 5) };
            trial.Situation = $"the lattice is {set}";
        }

        public double Stale() => trial.Number(70, 90);

        public NodeMap<T> Map<T>(Func<T> draw)
            where T : struct
        {
            var map = new NodeMap<T>("map", size);
            foreach (var x in map.Nodes)
                map[x] = draw();
            return map;
        }

        public NodeMap<double> Densities() => Map(() => trial.Unless("ρ = 1", 1, trial.Number(0.8, 1.2)));

        public NodeMap<Vec3> Velocities() => Map(() => trial.Simplified("u = 0") ? Vec3.Zero : Velocity());

        public Populations Populations() => Filled(q => Math.Round(set.W(q) * trial.Number(0.6, 1.5), 5));

        public Populations StalePopulations() => Filled(_ => Stale());

        /// <summary>A third of all links, anywhere: each is right or wrong by itself.</summary>
        public BoundaryLink[] Links(bool moving) =>
        [
            .. from x in new NodeMap<bool>("nodes", size).Nodes
               from q in Enumerable.Range(1, set.Q - 1)
               where trial.Between(0, 2) == 0
               select new BoundaryLink(x, q, moving ? Velocity() : Vec3.Zero),
        ];

        private Vec3 Velocity() => new(Speed(), Speed(), size.Z > 1 ? Speed() : 0);

        private double Speed() => trial.EitherSign(0.02, 0.15);

        private Populations Filled(Func<int, double> draw)
        {
            var f = new Populations("f", size, set);
            foreach (var x in f.Nodes)
                for (int q = 0; q < set.Q; q++)
                    f[x, q] = draw(q);
            return f;
        }
    }
}
