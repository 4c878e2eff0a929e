namespace LabCourse.Worksheets;

/// <summary>What a link that leaves the fluid meets. Forces are measured on bodies, and not on walls.</summary>
internal enum LinkKind
{
    Wall,
    Body,
    Inlet,
    Outlet,
}

/// <summary>The lattice Boltzmann time loop, made of the project's exercises, in two or three dimensions.</summary>
internal sealed class LatticeFlow
{
    private readonly ILatticeBoltzmann solver;
    private readonly double omega;
    private readonly Int3[] solids;
    private readonly BoundaryLink[] walls, body, inlet, outlet;
    private readonly Populations equilibrium;
    private readonly Vec3 forceAtRest;
    private Populations next;

    /// <param name="solver">A student's solutions, or the reference.</param>
    /// <param name="set">The directions.</param>
    /// <param name="solid">The nodes that hold no fluid.</param>
    /// <param name="omega">The relaxation rate.</param>
    /// <param name="boundary">What lies in a direction from a fluid node, where that isn't another one.</param>
    public LatticeFlow(
        ILatticeBoltzmann solver, VelocitySet set, NodeMap<bool> solid, double omega,
        Func<Int3, int, (LinkKind Kind, Vec3 Velocity)> boundary)
    {
        (this.solver, this.omega) = (solver, omega);
        var size = solid.Size;
        (F, next, equilibrium) = (new("f", size, set), new("next", size, set), new("feq", size, set));
        (Density, Velocity) = (new("rho", size), new("u", size));
        solids = [.. solid.Nodes.Where(x => solid[x])];
        var links = (
            from x in solid.Nodes
            where !solid[x]
            from q in Enumerable.Range(1, set.Q - 1)
            where !solid.Contains(x + set.Step(q)) || solid[x + set.Step(q)]
            let met = boundary(x, q)
            select (met.Kind, Link: new BoundaryLink(x, q, met.Velocity))).ToLookup(found => found.Kind, found => found.Link);
        (body, inlet, outlet) = ([.. links[LinkKind.Body]], [.. links[LinkKind.Inlet]], [.. links[LinkKind.Outlet]]);
        walls = [.. links[LinkKind.Wall], .. body];

        // The pressure of fluid at rest cancels all round a body, but not on one that stands on a wall.
        forceAtRest = body.Aggregate(Vec3.Zero, (sum, link) => sum + 2 * set.W(link.Q) * set.C(link.Q));
    }

    public Populations F { get; private set; }

    public NodeMap<double> Density { get; }

    public NodeMap<Vec3> Velocity { get; }

    /// <summary>On the bodies, in the last step.</summary>
    public Vec3 Force { get; private set; }

    /// <summary>Starts from equilibrium.</summary>
    public void Start(Func<Int3, (double Density, Vec3 Velocity)> initial)
    {
        foreach (var x in F.Nodes)
            (Density[x], Velocity[x]) = initial(x);
        solver.Equilibrium(Density, Velocity, F);
        Observe();
    }

    public void Resume(double[] populations)
    {
        populations.CopyTo(F.Values, 0);
        Observe();
    }

    public void Step()
    {
        solver.Equilibrium(Density, Velocity, equilibrium);
        solver.Collide(omega, equilibrium, F);
        solver.Stream(F, next);
        solver.BounceBack(walls, F, next);
        if (inlet.Length + outlet.Length > 0)
            solver.InletAndOutlet(inlet, outlet, Density, Velocity, F, next);
        if (body.Length > 0)
            Force = solver.Force(body, F, next) - forceAtRest;
        (F, next) = (next, F);
        (F.Name, next.Name) = (next.Name, F.Name);
        Observe();
    }

    // The exercises treat all nodes alike. Solid ones are put back to rest, and nothing that they send out is ever used.
    private void Observe()
    {
        foreach (var x in solids)
            for (int q = 0; q < F.Set.Q; q++)
                F[x, q] = F.Set.W(q);
        solver.Moments(F, Density, Velocity);
    }
}
