namespace LabCourse;

/// <summary>
/// Makes the next level below one that is split among ranks. Each rank pairs its own blocks, so no block lies across a cut.
/// Once a level is small, or a wall cuts one of its blocks in two, every rank gets all of it as a graph, and goes on alone.
/// </summary>
internal sealed class RankCoarsening
{
    // On a level with fewer blocks than either of these, the halos would take longer than solving all of it.
    private const int FewestBlocks = 256, FewestBlocksPerRank = 16;

    private const int Elsewhere = -1;

    private readonly GridLevel fine;
    private readonly Seams seams;
    private readonly Blocks blocks;
    private readonly bool isSmall;
    private readonly int[] parents;
    private readonly List<Node> pieces;

    public RankCoarsening(GridLevel fine, Seams seams)
    {
        (this.fine, this.seams) = (fine, seams);
        var (part, grid, own) = (seams.Part, seams.Part.Whole.Grid, fine.Blocks);
        var whole = new Blocks(own.X with { Cells = grid.IMax }, own.Y with { Cells = grid.JMax }).Coarser();
        isSmall = whole.Count <= Math.Max(FewestBlocks, FewestBlocksPerRank * seams.Ranks.Size);
        blocks = new Blocks(
            own.X with { Span = whole.X.Span, Beyond = BlockOf(part.Neighbours.East)?.Columns ?? 0 },
            own.Y with { Span = whole.Y.Span, Beyond = BlockOf(part.Neighbours.North)?.Rows ?? 0 });
        parents = new int[fine.Rhs.Length];
        pieces = Coarsening.FindPieces(fine, fine.Links().Where(link => !Leaves(link)), blocks, parents);

        Block? BlockOf(int rank) => rank == Communicator.ProcNull ? null : part.Decomposition.BlockOf(rank);
    }

    public (Level Coarse, ITransfer Transfer, Taper Taper) Next(Team team)
    {
        var cells = isSmall ? null : Coarsening.AsGrid(fine.Layout, blocks, pieces);
        if (seams.Ranks.Allreduce(cells is null ? 1 : 0, MpiOp.Max) > 0)
            return Gather();
        foreach (var link in fine.Links().Where(Leaves))
            parents[link.High] = Elsewhere;
        return Coarsening.ToGrid(fine, blocks, cells!, pieces, parents, team);
    }

    private bool Leaves(Link link) => fine.BlockOf(link.High) is var (i, j) && (i > fine.Layout.IMax || j > fine.Layout.JMax);

    private (Level Coarse, ITransfer Transfer, Taper Taper) Gather()
    {
        var (decomposition, block) = (seams.Part.Decomposition, seams.Part.Block);
        var (iproc, jproc) = decomposition.Layout;
        Block[] columns = [.. Enumerable.Range(0, iproc).Select(decomposition.BlockOf)];
        Block[] rows = [.. Enumerable.Range(0, jproc).Select(row => decomposition.BlockOf(row * iproc))];
        var whole = new Blocks(
            blocks.X.Joined(columns.Select(other => other.Columns)), blocks.Y.Joined(rows.Select(other => other.Rows)));
        var nodes = GatherNodes(
            columns.Where(other => other.IFirst < block.IFirst).Sum(other => (blocks.X with { Cells = other.Columns }).Count),
            rows.Where(other => other.JFirst < block.JFirst).Sum(other => (blocks.Y with { Cells = other.Rows }).Count));

        var links = GatherAll(
            Coarsening.Links(fine, parents),
            link => [link.Low, link.High, link.AlongX ? 1 : 0, link.Faces],
            words => new Link((int)words[0], (int)words[1], words[2] > 0, (float)words[3]));
        var anchors = GatherAll(
            Coarsening.Anchors(fine, parents),
            anchor => [anchor.Index, anchor.AlongX ? 1 : 0, anchor.IsHigh ? 1 : 0, anchor.Distance],
            words => new Anchor((int)words[0], words[1] > 0, words[2] > 0, words[3]));

        var graph = new GraphLevel(whole, nodes, links, anchors);
        var own = new GraphTransfer(fine, fine.Links().Concat(fine.LinksFromOtherRanks()), graph, parents);
        return (graph, new GatheringTransfer(own, graph, seams.Ranks), new Taper(fine, graph, parents));
    }

    /// <summary>Numbers all ranks' pieces row by row, and puts those numbers in the parents, the ring's included.</summary>
    private Node[] GatherNodes(int blocksToWest, int blocksToSouth)
    {
        var all = GatherAll(
            pieces,
            piece => [seams.Ranks.Rank, piece.I + blocksToWest, piece.J + blocksToSouth, piece.Cells],
            words => (Rank: (int)words[0], Node: new Node(0, (int)words[1], (int)words[2], (float)words[3])));
        int[] order = [.. Enumerable.Range(0, all.Length).OrderBy(n => (all[n].Node.J, all[n].Node.I))];
        int[] numbers = new int[all.Length];
        for (int n = 0; n < order.Length; n++)
            numbers[order[n]] = n;

        int first = all.Count(piece => piece.Rank < seams.Ranks.Rank);
        var numbered = new Plane<int>(fine.Layout);
        foreach (var node in fine.Nodes())
            numbered[node.Index] = numbers[first + parents[node.Index]];
        numbered.UpdateHalo();
        numbered.Values[..fine.Layout.Length].CopyTo(parents);
        return [.. order.Select((piece, n) => all[piece].Node with { Index = n })];
    }

    /// <summary>All ranks' items, by rank. Each travels as four numbers.</summary>
    private TResult[] GatherAll<T, TResult>(IEnumerable<T> own, Func<T, double[]> write, Func<double[], TResult> read) =>
        [.. seams.Collect([.. own.SelectMany(write)]).SelectMany(words => words.Chunk(4)).Select(read)];

    /// <summary>Each rank restricts its own residuals, and all get the sum. The way back needs no message.</summary>
    private sealed class GatheringTransfer(GraphTransfer own, GraphLevel coarse, Communicator ranks) : ITransfer
    {
        private readonly double[] sums = new double[coarse.Rhs.Length];

        public void Restrict()
        {
            own.Restrict();
            var rhs = coarse.Rhs;
            for (int n = 0; n < sums.Length; n++)
                sums[n] = rhs[n];
            ranks.Allreduce(sums, MpiOp.Sum);
            for (int n = 0; n < sums.Length; n++)
                rhs[n] = (float)sums[n];
        }

        public void Correct() => own.Correct();
    }
}
