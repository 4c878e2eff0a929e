namespace LabCourse.Worksheets;

/// <summary>Runs a scenario with the project's exercises, and gives the result in the scenario's own units.</summary>
internal sealed class LatticeStepper : IStepper
{
    /// <summary>
    /// Where a state's history keeps the force along x on the obstacles, and the number of steps that it is the mean of. Those
    /// are the second half of the run, since sound from its start rings between the inlet and the outlet for long.
    /// </summary>
    public const string ForceKey = "lattice force";

    private const string PopulationsKey = "lattice populations";

    // Beyond these the fluid is too compressible, and its walls slip.
    private const double LargestDensitySpread = 0.1, LargestViscosity = 0.5;

    private static readonly VelocitySet Set = VelocitySet.D2Q9;

    private readonly Scenario scenario;
    private readonly Boundaries boundaries;
    private readonly FlowState state;
    private readonly LatticeFlow flow;
    private readonly NavierStokesTwin? twin;
    private readonly Vec3[]? previous;
    private readonly double step, latticeSpeed;
    private double meanForce, meanSteps;

    public LatticeStepper(
        Scenario scenario, LatticeSettings settings, Boundaries boundaries, FlowState state, SolutionSet solutions)
    {
        (this.scenario, this.boundaries, this.state) = (scenario, boundaries, state);
        var solver = solutions.Get<ILatticeBoltzmann>();
        var (fastestU, fastestV) = boundaries.FastestSpeeds(0);
        double speed = Math.Max(fastestU, fastestV);
        var units = solver.Units(speed * Grid.Height / scenario.Viscosity, speed, Grid.Height, Grid.Dx, settings.Speed);
        (step, latticeSpeed) = (units.Dt, settings.Speed);

        var solid = new NodeMap<bool>("solid", new Int3(Grid.IMax, Grid.JMax, 1));
        foreach (var x in solid.Nodes)
            solid[x] = !boundaries.Fluid[x.X + 1, x.Y + 1];
        flow = new LatticeFlow(solver, Set, solid, units.Omega, (x, q) => BoundaryOf(x.X + 1, x.Y + 1, Set.Step(q)));
        if (state.History.GetValueOrDefault(ForceKey) is [var force, var steps])
            (meanForce, meanSteps) = (force, steps);
        if (state.History.TryGetValue(PopulationsKey, out double[]? populations) && populations.Length == flow.F.Values.Length)
            flow.Resume(populations);
        else
            flow.Start(x => (1 + 3 * state.P[x.X + 1, x.Y + 1] / SpeedUnit / SpeedUnit, AtCentre(state, x) / SpeedUnit));

        twin = settings.Compare ? new NavierStokesTwin(scenario, state, solutions) : null;
        previous = scenario.Time.SteadyTolerance is null ? null : [.. flow.Velocity.Values];
    }

    public string CauseOfDivergence =>
        "BGK fails where ω nears 2, or the flow the speed of sound. Refine the grid, or lower the Reynolds number.";

    private Grid Grid => scenario.Grid;

    private double SpeedUnit => Grid.Dx / step;

    private double ForceUnit => SpeedUnit * SpeedUnit * Grid.Dx;

    /// <summary>The velocity of the cell that holds a node, as a frame would give it.</summary>
    public static Vec3 AtCentre(FlowState state, Int3 x) => new(
        (state.U[x.X, x.Y + 1] + state.U[x.X + 1, x.Y + 1]) / 2, (state.V[x.X + 1, x.Y] + state.V[x.X + 1, x.Y + 1]) / 2, 0);

    public double StableStep(double time) => step;

    public StepReport Advance(double time, double dt)
    {
        // A lattice takes whole steps, so the run ends at the one that is nearest to the scenario's end.
        if (dt > 0.499 * step)
        {
            flow.Step();
            meanSteps = time < scenario.Time.End / 2 ? 1 : meanSteps + 1;
            meanForce += (flow.Force.X * ForceUnit - meanForce) / meanSteps;
        }

        twin?.CatchUp(time + dt);

        double fastest = 0, change = previous is null ? double.PositiveInfinity : 0;
        var velocities = flow.Velocity.Values;
        for (int k = 0; k < velocities.Length; k++)
        {
            fastest = Math.Max(fastest, velocities[k].Dot(velocities[k]));
            if (previous is not null)
                (change, previous[k]) = (Math.Max(change, (velocities[k] - previous[k]).Length), velocities[k]);
        }

        double moved = dt > 0.499 * step ? change * SpeedUnit * dt / step : double.PositiveInfinity;

        // Nothing on a lattice can outrun its populations.
        return new StepReport(0, true, fastest < 2 ? Math.Sqrt(fastest) * SpeedUnit : double.NaN, moved, []);
    }

    public IEnumerable<string> Warnings()
    {
        var densities = flow.F.Nodes.Where(x => boundaries.Fluid[x.X + 1, x.Y + 1]).Select(x => flow.Density[x]).Order().ToList();

        // The corners of a lid have pressures that mean little.
        double spread = densities[^(densities.Count / 50 + 1)] - densities[densities.Count / 50];
        double viscosity = scenario.Viscosity * step / (Grid.Dx * Grid.Dx);
        double factor = Math.Min(Math.Sqrt(LargestDensitySpread / spread), LargestViscosity / viscosity);
        if (factor < 1)
            yield return Invariant($"The lattice's density varies by {100 * spread:G2}% and its viscosity is {viscosity:G2}, ")
                + Invariant($"so it is too fast for this Reynolds number. Set lattice.speed = {factor * latticeSpeed / 2:G1}.");
    }

    public FlowState State()
    {
        foreach (var x in flow.F.Nodes)
        {
            var (i, j) = (x.X + 1, x.Y + 1);
            state.P[i, j] = (flow.Density[x] - 1) / 3 * SpeedUnit * SpeedUnit;
            state.U[i, j] = boundaries.IsOpen(Location.EastFace, i, j) ? (Velocity(i, j).X + Velocity(i + 1, j).X) / 2 : 0;
            state.V[i, j] = boundaries.IsOpen(Location.NorthFace, i, j) ? (Velocity(i, j).Y + Velocity(i, j + 1).Y) / 2 : 0;
        }

        foreach (var face in boundaries.Faces)
        {
            var inside = Velocity(face.FluidCell.I, face.FluidCell.J);
            var (field, leaving) = face.Location == Location.EastFace ? (state.U, inside.X) : (state.V, inside.Y);
            field[face.I, face.J] = face.Type.Kind == CellKind.Outflow ? leaving : face.Speed(0);
        }

        state.History[PopulationsKey] = flow.F.Values;
        state.History[ForceKey] = [meanForce, meanSteps];
        twin?.Record(state);
        return state;

        Vec3 Velocity(int i, int j) => flow.Velocity[new Int3(i - 1, j - 1, 0)] * SpeedUnit;
    }

    public void Dispose() => twin?.Dispose();

    /// <summary>What the link from cell [i, j] meets. A diagonal one may meet two boundaries at once, in a corner.</summary>
    private (LinkKind, Vec3) BoundaryOf(int i, int j, Int3 direction)
    {
        var (toI, toJ) = (i + direction.X, j + direction.Y);
        var (x, y) = (Grid.X0 + (i + toI - 1) * Grid.Dx / 2, Grid.Y0 + (j + toJ - 1) * Grid.Dy / 2);
        CellType beside = scenario.Geometry.TypeAt(toI, j), across = scenario.Geometry.TypeAt(i, toJ);
        CellType[] met = beside.Kind == CellKind.Fluid && across.Kind == CellKind.Fluid
            ? [scenario.Geometry.TypeAt(toI, toJ)]
            : [.. new[] { beside, across }.Where(type => type.Kind != CellKind.Fluid)];
        if (Array.Find(met, type => type.Kind == CellKind.Inflow) is { } inflow)
            return (LinkKind.Inlet, new Vec3(inflow.U.At(x, y, 0), inflow.V.At(x, y, 0), 0) / SpeedUnit);
        if (Array.TrueForAll(met, type => type.Kind == CellKind.Outflow))
            return (LinkKind.Outlet, Vec3.Zero);

        // A wall slides along itself, up to the very corner: a node then gets back all the mass that it sends.
        var sliding = new Vec3(
            across.Kind == CellKind.NoSlip ? across.U.At(x, y, 0) : 0,
            beside.Kind == CellKind.NoSlip ? beside.V.At(x, y, 0) : 0,
            0);
        bool inRing = toI == 0 || toJ == 0 || toI > Grid.IMax || toJ > Grid.JMax;
        return (inRing ? LinkKind.Wall : LinkKind.Body, sliding / SpeedUnit);
    }
}
