namespace LabCourse;

/// <summary>
/// An engine on ranks: makes the stepper of one rank. All ranks call it at the same point, so it may communicate, and they all
/// call the stepper's methods in the same order, each on one thread.
/// <para>
/// The start state covers <see cref="RankPart.Local"/>. It is right in the rank's own cells and on all their faces; the stepper
/// fetches whatever else it needs of its neighbours. It may keep the state and work in it. Its history is empty unless it comes
/// from a checkpoint of the same layout.
/// </para>
/// <para>
/// The stepper speaks for its own cells alone. The run takes the smallest of the ranks' stable steps and the worst of their
/// reports, so that all ranks decide alike. <see cref="IStepper.State"/> must be right in the own fluid cells and on all four
/// faces of each; the run then writes the neighbours' velocities into the ring, and into the faces that only they have fluid at.
/// Frames, checkpoints, Ctrl-C and a rank that throws are the run's concern.
/// </para>
/// </summary>
internal delegate IStepper RankStepperFactory(RankPart part, FlowState start);

/// <summary>What one rank has of a run: its block of the grid, its part of the geometry, and a communicator.</summary>
internal sealed class RankPart
{
    public RankPart(Decomposition decomposition, Communicator ranks)
    {
        (Decomposition, Ranks) = (decomposition, ranks);
        (Block, Neighbours) = (decomposition.BlockOf(ranks.Rank), decomposition.NeighboursOf(ranks.Rank));
        Local = decomposition.Cut(Block);
        Boundaries = new Boundaries(Local.Grid, Local.Geometry);
        WholeBoundaries = new Boundaries(Whole.Grid, Whole.Geometry);
    }

    public Decomposition Decomposition { get; }

    public Communicator Ranks { get; }

    /// <summary>The own cells, in the whole grid's indices.</summary>
    public Block Block { get; }

    public Neighbours Neighbours { get; }

    /// <summary>
    /// The scenario on the own cells, i = 1..IMax and j = 1..JMax. Towards a neighbour its ring may be fluid, as it is across a
    /// periodic side in a serial run. <see cref="Grid.Position"/> gives the same digits as in the whole grid.
    /// </summary>
    public Scenario Local { get; }

    /// <summary>The boundary faces and ghost faces of the own fluid cells.</summary>
    public Boundaries Boundaries { get; }

    /// <summary>For what only the whole geometry can tell, such as the bodies of fluid. No field has its size.</summary>
    public Scenario Whole => Decomposition.Whole;

    public Boundaries WholeBoundaries { get; }
}
