namespace LabCourse.Mpi;

/// <summary>A run on embedded ranks, seen as a whole. Their fields are joined only at its end.</summary>
internal sealed class JoinedRun(Decomposition decomposition, IRankEngine engine) : IRun
{
    private readonly FlowState state = new(decomposition.Whole);
    private Simulation? first;
    private List<string> warnings = [];

    public Scenario Scenario => decomposition.Whole;

    public Boundaries Boundaries { get; } = new(decomposition.Whole.Grid, decomposition.Whole.Geometry);

    public double Time => state.Time;

    public long Steps => state.Steps;

    public long PressureIterations => first?.PressureIterations ?? 0;

    public long UnconvergedSteps => first?.UnconvergedSteps ?? 0;

    public bool IsSteady => first?.IsSteady == true;

    public bool IsFinished => first is not null;

    public bool FrameIsDue => IsFinished;

    public void Execute(Func<bool> goOn)
    {
        var ended = EmbeddedRanks.Run(decomposition.Layout.Size, ranks =>
        {
            using var simulation = RankSimulation.Start(new RankPart(decomposition, ranks), engine).Simulation;
            simulation.RunToEnd();
            Join(simulation.State(), decomposition.BlockOf(ranks.Rank));
            return (Simulation: simulation, Warnings: simulation.Warnings());
        });
        (first, warnings) = ended[0];
        (state.Time, state.Steps) = (first.Time, first.Steps);
        goOn();
    }

    public FlowState State() => state;

    public Frame Frame() => new(Scenario, Boundaries, state);

    public List<string> Warnings() => warnings;

    public void Dispose()
    {
    }

    private void Join(FlowState piece, Block block)
    {
        var grid = Scenario.Grid;
        foreach (var (from, to) in piece.Fields.Zip(state.Fields))
            RankCheckpoint.Copy(from, block, to, new Block(1, grid.IMax, 1, grid.JMax), grid);
    }
}
