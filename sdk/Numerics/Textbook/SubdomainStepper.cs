namespace LabCourse;

/// <summary>
/// The step of worksheet 4. The earlier worksheets run unchanged on the rank's local grid, which they take for a walled domain.
/// What that wall spoils in one step stays within the halo, and the exchange after the step overwrites it.
/// </summary>
internal sealed class SubdomainStepper : GeometryStepper
{
    private readonly IDomainDecomposition exercises;
    private readonly Communicator ranks;
    private readonly Subdomain sub;
    private readonly SharedRegions regions;
    private readonly FlowState own;

    private SubdomainStepper(RankPart part, Subdomain sub, Scenario local, FlowState own, FlowState state, SolutionSet solutions)
        : base(local, new Boundaries(local.Grid, local.Geometry), state, solutions, part.Whole)
    {
        (ranks, this.sub, this.own) = (part.Ranks, sub, own);
        exercises = solutions.Get<IDomainDecomposition>();
        regions = new SharedRegions(part);
        own.History.Clear();
    }

    /// <summary>
    /// The engine of these solutions on ranks. Each rank gets objects of its own, as it would in a process of its own.
    /// </summary>
    public static RankStepperFactory OnRanks(SolutionSet solutions) => (part, start) =>
    {
        TextbookLimits.Check(part.Whole);
        var mine = solutions.Fresh();
        var exercises = mine.Get<IDomainDecomposition>();
        var sub = Localise(part, exercises);
        var local = LocalScenario(part.Whole, sub, exercises);

        var state = new FlowState(local);
        foreach (var (from, to) in start.Fields.Zip(state.Fields))
        {
            for (int j = 0; j <= from.JMax + 1; j++)
                Row(from, 0, j, from.IMax + 2).CopyTo(Row(to, sub.Own.IFirst - 1, sub.Own.JFirst - 1 + j, from.IMax + 2));
            exercises.ExchangeHalo(part.Ranks, sub, to);
        }

        return new SubdomainStepper(part, sub, local, start, state, mine);
    };

    public override double StableStep(double time) => exercises.GlobalTimeStep(ranks, base.StableStep(time));

    public override FlowState State()
    {
        foreach (var (from, to) in Fields.Fields.Zip(own.Fields))
            for (int j = 0; j <= to.JMax + 1; j++)
                Row(from, sub.Own.IFirst - 1, sub.Own.JFirst - 1 + j, to.IMax + 2).CopyTo(Row(to, 0, j, to.IMax + 2));
        return own;
    }

    protected override void BalanceRightHandSide() => regions.RemoveClosedMeans(Rhs, sub.Own);

    protected override double RelaxPressure()
    {
        for (int colour = 0; colour < 2; colour++)
        {
            exercises.ColourSweep(Grid, sub, Flags, colour, Scenario.Pressure.Omega, OutflowPressure, Rhs, Fields.P);
            exercises.ExchangeEdges(ranks, sub, Fields.P);
        }

        return exercises.GlobalResidual(ranks, Grid, sub, Flags, OutflowPressure, Rhs, Fields.P);
    }

    protected override void Project(double dt)
    {
        base.Project(dt);
        exercises.ExchangeHalo(ranks, sub, Fields.U);
        exercises.ExchangeHalo(ranks, sub, Fields.V);
        if (Fields.T is not null)
            exercises.ExchangeHalo(ranks, sub, Fields.T);
    }

    private static Span<double> Row(Field field, int i, int j, int length) =>
        field.Values.AsSpan(j * (field.IMax + 2) + i, length);

    // The pieces of a frame are placed by the run, so the solution must have cut the grid as the run has.
    private static Subdomain Localise(RankPart part, IDomainDecomposition exercises)
    {
        var (layout, rank) = (part.Decomposition.Layout, part.Ranks.Rank);
        var block = Agreed(nameof(exercises.Split), exercises.Split(part.Whole.Grid, layout, rank), part.Block);
        var neighbours = Agreed(nameof(exercises.FindNeighbours), exercises.FindNeighbours(layout, rank), part.Neighbours);
        return Agreed(nameof(exercises.Localise), exercises.Localise(block, neighbours), part.Decomposition.SubdomainOf(rank));

        T Agreed<T>(string exercise, T given, T needed) => Equals(given, needed) ? given : throw new CommunicationException(
            Invariant($"{exercise} gives rank {rank} of {layout} {given}, which is wrong. Check that exercise."));
    }

    private static Scenario LocalScenario(Scenario whole, Subdomain sub, IDomainDecomposition exercises)
    {
        var grid = whole.Grid with { IMax = sub.IMax, JMax = sub.JMax, Offset = (sub.IShift, sub.JShift) };
        var legend = whole.Geometry.Legend.ToDictionary();
        int wall = Enumerable.Range(0, legend.Count + 1).First(id => !legend.ContainsKey(id));
        legend[wall] = new CellType(CellKind.NoSlip);
        var ids = new CellMap<int>("local", grid);
        exercises.CutGeometry(sub, whole.Geometry.Ids, wall, ids);
        return whole with
        {
            Grid = grid,
            Geometry = new Geometry(ids, legend),
            Pressure = whole.Pressure with { Method = PressureMethod.Sor },
        };
    }
}
