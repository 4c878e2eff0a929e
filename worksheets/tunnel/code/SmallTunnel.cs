namespace LabCourse.Worksheets;

/// <summary>
/// A body in a D3Q19 stream along x, on the project's exercises. Plain loops are slow, so the tunnel is cramped. The length L of
/// the Reynolds number is the larger of the body's width and height.
/// </summary>
internal sealed class SmallTunnel
{
    private const double Speed = 0.1;
    private const double Upstream = 1.5, Downstream = 2.5, Sideways = 1.25;

    // Along no line of nodes, and through no edge of a mesh that was drawn on round numbers.
    private static readonly Vec3 Ray = new(1, Math.PI / 10, Math.E / 20);

    private readonly int cells;

    /// <param name="solver">A student's solutions, or the reference.</param>
    /// <param name="body">A closed mesh with a width or a height, in any units.</param>
    /// <param name="reynolds">U L / ν.</param>
    /// <param name="cells">Along L.</param>
    public SmallTunnel(ILatticeBoltzmann solver, Mesh body, double reynolds, int cells)
    {
        this.cells = cells;
        double scale = cells / Math.Max(body.Size.Y, body.Size.Z);
        var size = SizeFor(body, cells);
        Centre = new Vec3(Math.Round(Upstream * cells) - 0.5 + body.Size.X * scale / 2, (size.Y - 1) / 2.0, (size.Z - 1) / 2.0);
        Solid = new NodeMap<bool>("inside", size);
        var placed = body.Moved(point => Centre + (point - body.Centre) * scale);
        solver.MarkInside(placed.Triangles(), Ray, Solid);
        Int3[] solids = [.. Solid.Nodes.Where(x => Solid[x])];
        FrontalNodes = solids.DistinctBy(x => (x.Y, x.Z)).Count();
        Leaks = !solids.All(Box.Around(placed.Bounds, 0).Contains);

        Units = solver.Units(reynolds, 1, 1, 1.0 / cells, Speed);
        var (set, stream) = (VelocitySet.D3Q19, new Vec3(Speed, 0, 0));
        Flow = new LatticeFlow(solver, set, Solid, Units.Omega, (x, q) => (x + set.Step(q)) switch
        {
            var to when Solid.Contains(to) => (LinkKind.Body, Vec3.Zero),
            var to when to.X == size.X && Solid.Contains(to with { X = 0 }) => (LinkKind.Outlet, Vec3.Zero),
            var to => (to.X < 0 ? LinkKind.Inlet : LinkKind.Wall, stream),
        });
        Flow.Start(_ => (1, stream));
    }

    public NodeMap<bool> Solid { get; }

    /// <summary>Of the body, in nodes.</summary>
    public Vec3 Centre { get; }

    /// <summary>How many lines of nodes along x meet the body: its frontal area, as the lattice sees it.</summary>
    public int FrontalNodes { get; }

    /// <summary>Whether nodes away from the body count as inside it, as those do whose rays pass through a hole.</summary>
    public bool Leaks { get; }

    public double Blockage => (double)FrontalNodes / Solid.Size.Y / Solid.Size.Z;

    public LatticeUnits Units { get; }

    public LatticeFlow Flow { get; }

    public static Int3 SizeFor(Mesh body, int cells)
    {
        var extent = body.Size / Math.Max(body.Size.Y, body.Size.Z);
        return new Int3(Count(Upstream + extent.X + Downstream), Count(extent.Y + 2 * Sideways), Count(extent.Z + 2 * Sideways));

        // As odd or even as the cells across the body, whose sides then lie halfway between nodes.
        int Count(double length) => cells + 2 * (int)Math.Min(Math.Round((length - 1) * cells / 2), 1e5);
    }

    /// <summary>The velocity over that of the stream, and the pressure over ρ U².</summary>
    public (Vec3 Velocity, double Pressure) At(Int3 x) => (Flow.Velocity[x] / Speed, (Flow.Density[x] - 1) / 3 / (Speed * Speed));

    /// <summary>Runs for the time L / U, and returns the mean force coefficients: drag along x, and lift along z.</summary>
    public Vec3 Advance()
    {
        int steps = (int)Math.Round(cells / Speed);
        var impulse = Vec3.Zero;
        for (int step = 0; step < steps; step++)
        {
            Flow.Step();
            impulse += Flow.Force;
        }

        return impulse / steps / (Speed * Speed / 2 * FrontalNodes);
    }
}
