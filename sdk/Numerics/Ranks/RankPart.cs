namespace LabCourse;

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
