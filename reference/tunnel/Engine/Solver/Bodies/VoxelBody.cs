namespace LabCourse.Engine;

/// <summary>A link from a fluid node, in direction Q, that meets a wall after this fraction of its length.</summary>
internal readonly record struct WallLink(Int3 From, int Q, double Fraction);

/// <summary>
/// A mesh as the lattice sees it. Every link that meets a triangle is a wall, so sheets thinner than a cell hold the flow too.
/// A node is solid if the rays along x, y and z vote for it, which closes holes, or if no fluid can reach it, which fills parts
/// that overlap. Neither asks which way a face points.
/// </summary>
internal sealed class VoxelBody
{
    private static readonly VelocitySet Set = VelocitySet.D3Q19;

    private readonly bool[] solid;
    private readonly Dictionary<(int Node, int Q), double> cuts = [];

    /// <param name="mesh">In cells, with the nodes at whole numbers.</param>
    public VoxelBody(Mesh mesh)
    {
        Box = Box.Around(mesh.Bounds, 2);
        solid = new bool[Box.Count];
        var lines = new LatticeLines(mesh);
        sbyte[] votes = new sbyte[Box.Count];
        for (int q = 1; q < Set.Q; q += 2)
        {
            List<Crossing> crossings = [];
            lines.Cross(Set.Step(q), crossings.Add);
            crossings.ForEach(crossing => Cut(crossing, q));
            if (IsAlongAxis(q))
                Vote(crossings, Set.Step(q), votes);
        }

        for (int n = 0; n < solid.Length; n++)
            solid[n] |= votes[n] > 0;
        FillWhatFluidCannotReach();
        (Links, PatchedShare) = FindLinks();
    }

    /// <summary>Holds every solid node and every node with a wall link.</summary>
    public Box Box { get; }

    public IReadOnlyList<WallLink> Links { get; }

    /// <summary>The share of the walls that no triangle stands for: holes in the mesh that were closed.</summary>
    public double PatchedShare { get; }

    public bool IsSolid(Int3 node) => Box.Contains(node) && solid[Box.IndexOf(node)];

    private static bool IsAlongAxis(int q) => Set.C(q).Length == 1;

    private void Cut(Crossing crossing, int q)
    {
        var (before, fraction, _) = crossing;
        Keep(before + Set.Step(q), Set.Opposite(q), 1 - fraction);
        if (fraction > 0)
        {
            Keep(before, q, fraction);
            return;
        }

        solid[Box.IndexOf(before)] = true;
        Keep(before - Set.Step(q), q, 1);

        void Keep(Int3 from, int direction, double distance)
        {
            var link = (Box.IndexOf(from), direction);
            cuts[link] = Math.Min(distance, cuts.GetValueOrDefault(link, 1));
        }
    }

    /// <summary>
    /// Each line votes on its nodes by the count of crossings before them. An odd total shows a hole: that line abstains.
    /// </summary>
    private void Vote(List<Crossing> crossings, Int3 step, sbyte[] votes)
    {
        bool[] flips = new bool[votes.Length];
        foreach (var crossing in crossings.Where(crossing => crossing.Counts))
            flips[Box.IndexOf(crossing.Before)] ^= true;

        int stride = Box.IndexOf(Box.Low + step), length = (int)((Vec3)Box.Size).Dot(step);
        var starts = Box with { Size = Box.Size - new Int3(step.X * (length - 1), step.Y * (length - 1), step.Z * (length - 1)) };
        foreach (int start in starts.Nodes().Select(Box.IndexOf))
        {
            bool inside = false;
            for (int n = 0; n < length; n++)
                inside ^= flips[start + n * stride];
            if (inside)
                continue;
            for (int n = 0; n < length; n++)
            {
                votes[start + n * stride] += (sbyte)(inside ? 1 : -1);
                inside ^= flips[start + n * stride];
            }
        }
    }

    private void FillWhatFluidCannotReach()
    {
        bool[] reached = new bool[solid.Length];
        var front = new Queue<int>([0]);
        reached[0] = true;
        while (front.TryDequeue(out int index))
        {
            var node = Box.NodeAt(index);
            for (int q = 1; q < Set.Q; q++)
            {
                var neighbour = node + Set.Step(q);
                int next = Box.IndexOf(neighbour);
                if (!Box.Contains(neighbour) || reached[next] || solid[next] || cuts.ContainsKey((index, q)))
                    continue;
                reached[next] = true;
                front.Enqueue(next);
            }
        }

        for (int n = 0; n < solid.Length; n++)
            solid[n] = !reached[n];
    }

    private (List<WallLink>, double) FindLinks()
    {
        var links = cuts.Where(cut => !solid[cut.Key.Node])
            .Select(cut => new WallLink(Box.NodeAt(cut.Key.Node), cut.Key.Q, cut.Value)).ToList();
        int onTriangles = links.Count;
        foreach (var node in Box.Nodes().Where(IsSolid))
            for (int q = 1; q < Set.Q; q++)
            {
                var from = node - Set.Step(q);
                if (!IsSolid(from) && !cuts.ContainsKey((Box.IndexOf(from), q)))
                    links.Add(new WallLink(from, q, 0.5));
            }

        return ([.. links.OrderBy(link => (Box.IndexOf(link.From), link.Q))], 1 - (double)onTriangles / Math.Max(links.Count, 1));
    }
}
