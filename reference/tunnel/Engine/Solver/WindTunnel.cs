namespace LabCourse.Engine;

/// <summary>A body in a stream: takes the steps, and keeps the forces.</summary>
internal sealed class WindTunnel : IDisposable
{
    private const double SampleTime = 0.1;

    private readonly LatticeSweep sweep;
    private readonly CurvedWalls walls;

    public WindTunnel(TunnelPlan plan, VoxelBody body, int threads)
    {
        (Plan, Body) = (plan, body);
        Store = new PopulationStore(plan.Size);
        walls = new CurvedWalls(Store, body.Links, body.IsSolid);
        var subgrid = SubgridModel.For(plan.Size, plan.Smagorinsky, plan.CellReynolds, body.Links);
        sweep = new LatticeSweep(Store, new Collision(plan.RelaxationTimes(), subgrid), new FreeStream(plan.Speed), threads);
        StepsPerSample = (int)Math.Ceiling(SampleTime * plan.StepsPerTime - 1e-9);
        Forces = new ForceHistory(StepsPerSample / plan.StepsPerTime);

        // A symmetric wake may be unstable and yet last long. A gust from the side, soon blown away, spares the wait.
        Store.Fill(plan.Speed * (plan.MayBeUnsteady ? new Vec3(1, 0.05, 0.03) : new Vec3(1, 0, 0)));
        foreach (int node in body.Box.Nodes().Where(body.IsSolid).Select(Store.IndexOf))
            for (int q = 0; q < PopulationStore.Q; q++)
                Store.Incoming(node, q) = 0;
    }

    public TunnelPlan Plan { get; }

    public VoxelBody Body { get; }

    public PopulationStore Store { get; }

    public ForceHistory Forces { get; }

    public int StepsPerSample { get; }

    public bool HasDiverged => Forces.Samples is [.., { IsFinite: false }];

    public bool HasSettled =>
        Forces.Time >= Plan.MinTime && Forces.Drag.Uncertainty <= Plan.Settings.Tolerance * Math.Abs(Forces.Drag.Mean);

    public bool IsFinished => HasDiverged || HasSettled || (Forces.HasMean && Forces.Time >= Plan.Settings.MaxTime - 1e-9);

    /// <summary>One step; returns the force on the body in lattice units.</summary>
    public Vec3 Step()
    {
        sweep.Step();
        return walls.Reflect();
    }

    /// <summary>Takes the steps of one more sample of the forces.</summary>
    public void Advance()
    {
        var impulse = Vec3.Zero;
        for (int step = 0; step < StepsPerSample; step++)
            impulse += Step();
        double area = Plan.ReferenceArea * Plan.Settings.Cells * Plan.Settings.Cells;
        Forces.Samples.Add(impulse / StepsPerSample / (Plan.Speed * Plan.Speed / 2 * area));
    }

    public void RunToEnd()
    {
        while (!IsFinished)
            Advance();
    }

    /// <summary>The velocity over U and the pressure over ρ U², or null in the body.</summary>
    public (Vec3 Velocity, double Pressure)? FlowAt(Int3 node)
    {
        var (excess, velocity) = Store.Moments(node);
        return Body.IsSolid(node) ? null : (velocity / Plan.Speed, excess / 3 / (Plan.Speed * Plan.Speed));
    }

    /// <summary>From the body's rear to where the backflow on the axis through its centre ends, in L.</summary>
    public double WakeLength()
    {
        double rear = Plan.Body.Bounds.High.X;
        int first = (int)Math.Floor(rear) + 1;
        double[] speeds = [.. Enumerable.Range(first, Plan.Size.X - first).Select(SpeedOnAxis)];
        int last = Array.FindLastIndex(speeds, speeds.Length - 2, speed => speed < 0);
        return last < 0
            ? 0
            : (first + last + speeds[last] / (speeds[last] - Math.Max(speeds[last + 1], 0)) - rear) / Plan.Settings.Cells;
    }

    public void Dispose() => sweep.Dispose();

    // The axis runs between four rows of nodes.
    private double SpeedOnAxis(int x) =>
        new Box(new Int3(x, Plan.Size.Y / 2 - 1, Plan.Size.Z / 2 - 1), new Int3(1, 2, 2)).Nodes()
            .Average(node => Store.Moments(node).Velocity.X);
}
