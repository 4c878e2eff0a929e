using LabCourse.Formats;

namespace LabCourse.Worksheets;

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

    public static SubdomainStepper Start(RankPart part, FlowState start, SolutionSet solutions)
    {
        TextbookLimits.Check(part.Whole);
        var exercises = solutions.Get<IDomainDecomposition>();
        var sub = Localise(part, exercises);
        var local = LocalScenario(part.Whole, sub, exercises);

        var state = new FlowState(local);
        foreach (var (from, to) in start.Fields.Zip(state.Fields))
        {
            for (int j = 0; j <= from.JMax + 1; j++)
                Row(from, 0, j, from.IMax + 2).CopyTo(Row(to, sub.Own.IFirst - 1, sub.Own.JFirst - 1 + j, from.IMax + 2));
            exercises.ExchangeHalo(part.Ranks, sub, to);
        }

        return new SubdomainStepper(part, sub, local, start, state, solutions);
    }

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

    // The run places the pieces of a frame by the blocks, so the solution's other exercises must agree with those.
    private static Subdomain Localise(RankPart part, IDomainDecomposition exercises)
    {
        var (layout, rank, block) = (part.Decomposition.Layout, part.Ranks.Rank, part.Block);
        var neighbours = exercises.FindNeighbours(layout, rank);
        if (neighbours != part.Neighbours)
            throw Wrong(nameof(exercises.FindNeighbours), neighbours);

        var sub = exercises.Localise(block, neighbours);
        var own = sub.Own;
        var placed = new Block(own.IFirst + sub.IShift, own.ILast + sub.IShift, own.JFirst + sub.JShift, own.JLast + sub.JShift);
        bool fits = own.IFirst >= 1 && own.JFirst >= 1 && own.ILast <= sub.IMax && own.JLast <= sub.JMax;
        return placed == block && fits && sub.Neighbours == neighbours ? sub : throw Wrong(nameof(exercises.Localise), sub);

        CommunicationException Wrong(string exercise, object given) =>
            new(Invariant($"{exercise} gives rank {rank} of {layout} {given}, which is wrong. Check that exercise."));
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
            Geometry = new Geometry(ids, legend) { Edge = whole.Geometry.Edge },
            Pressure = whole.Pressure with { Method = PressureMethod.Sor },
        };
    }
}
