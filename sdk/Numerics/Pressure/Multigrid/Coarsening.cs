namespace LabCourse;

/// <summary>Makes the next level: an unknown for each connected piece of each of its blocks.</summary>
internal static class Coarsening
{
    // Below this many blocks, rows are too short for vector kernels to pay.
    private const int SmallestGrid = 24;

    public static (Level Coarse, ITransfer Transfer, Taper Taper) Of(Level fine, Team team)
    {
        if (fine is GridLevel { Layout.Seams: { } seams } shared)
            return new RankCoarsening(shared, seams).Next(team);

        var blocks = fine.Blocks.Coarser();
        int[] parents = new int[fine.Rhs.Length];
        var pieces = FindPieces(fine, fine.Links(), blocks, parents);

        if (fine is GridLevel grid && blocks.Count >= SmallestGrid && AsGrid(grid.Layout, blocks, pieces) is { } cells)
            return ToGrid(grid, blocks, cells, pieces, parents, team);

        var graph = new GraphLevel(blocks, [.. pieces], Links(fine, parents), Anchors(fine, parents));
        return (graph, new GraphTransfer(fine, fine.Links(), graph, parents), new Taper(fine, graph, parents));
    }

    public static (Level Coarse, ITransfer Transfer, Taper Taper) ToGrid(
        GridLevel fine, Blocks blocks, Plane<float> cells, List<Node> pieces, int[] parents, Team team)
    {
        foreach (var node in fine.Nodes())
            parents[node.Index] = cells.Layout.Index(pieces[parents[node.Index]].I, pieces[parents[node.Index]].J);
        var coarse = new GridLevel(blocks, cells, Links(fine, parents), Anchors(fine, parents), team);
        return (coarse, new GridTransfer(fine, coarse, team), new Taper(fine, coarse, parents));
    }

    /// <summary>Joins the linked nodes within each block (union–find), and notes each node's piece in parents.</summary>
    public static List<Node> FindPieces(Level fine, IEnumerable<Link> links, Blocks blocks, int[] parents)
    {
        int shiftX = blocks.Doubles(fine.Blocks, alongX: true) ? 1 : 0;
        int shiftY = blocks.Doubles(fine.Blocks, alongX: false) ? 1 : 0;
        (int I, int J) Coarse((int I, int J) block) => ((block.I + shiftX) >> shiftX, (block.J + shiftY) >> shiftY);

        int[] leaders = parents;
        for (int n = 0; n < leaders.Length; n++)
            leaders[n] = n;
        foreach (var link in links)
            if (Coarse(fine.BlockOf(link.Low)) == Coarse(fine.BlockOf(link.High)))
            {
                int a = Root(link.Low), b = Root(link.High);
                leaders[Math.Max(a, b)] = Math.Min(a, b);
            }

        // A node's leader comes before it, and so has already been replaced by the number of their piece.
        var pieces = new List<Node>();
        foreach (var node in fine.Nodes())
        {
            bool isFirst = leaders[node.Index] == node.Index;
            int piece = parents[node.Index] = isFirst ? pieces.Count : parents[leaders[node.Index]];
            var (i, j) = Coarse((node.I, node.J));
            if (isFirst)
                pieces.Add(new Node(piece, i, j, node.Cells));
            else
                pieces[piece] = pieces[piece] with { Cells = pieces[piece].Cells + node.Cells };
        }

        return pieces;

        int Root(int node)
        {
            while (leaders[node] != node)
                node = leaders[node] = leaders[leaders[node]];
            return node;
        }
    }

    /// <summary>The cells in each block, unless some block has two pieces.</summary>
    public static Plane<float>? AsGrid(Layout fine, Blocks blocks, List<Node> pieces)
    {
        var layout = new Layout(blocks.X.Count, blocks.Y.Count, fine.PeriodicX, fine.PeriodicY) { Seams = fine.Seams };
        var cells = new Plane<float>(layout);
        foreach (var piece in pieces)
        {
            if (cells[piece.I, piece.J] > 0)
                return null;
            cells[piece.I, piece.J] = piece.Cells;
        }

        return cells;
    }

    public static IEnumerable<Link> Links(Level fine, int[] parents)
    {
        foreach (var link in fine.Links())
            if (parents[link.Low] != parents[link.High])
                yield return link with { Low = parents[link.Low], High = parents[link.High] };
    }

    public static Anchor[] Anchors(Level fine, int[] parents) =>
        Array.ConvertAll(fine.Anchors, anchor => anchor with { Index = parents[anchor.Index] });
}
