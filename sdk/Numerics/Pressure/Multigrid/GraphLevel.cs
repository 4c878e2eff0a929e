using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>
/// A level as a list of unknowns and their neighbours, relaxed by Gauss–Seidel. A block that a wall cuts through has an unknown
/// on either side, so that a thin baffle stays closed on every level. Only coarse levels need this.
/// </summary>
internal sealed class GraphLevel : Level
{
    private readonly Node[] nodes;
    private readonly Link[] links;
    private readonly int[] firstNeighbour;
    private readonly (int Index, float Coupling)[] neighbours;
    private readonly float[] stiffness, diagonal, inverseDiagonal, rhs, solution, residual;

    public GraphLevel(Blocks blocks, Node[] nodes, IEnumerable<Link> parallelLinks, Anchor[] anchors)
        : base(blocks, anchors)
    {
        int count = nodes.Length;
        (this.nodes, links) = (nodes, Merge(parallelLinks));
        (stiffness, diagonal, inverseDiagonal) = (new float[count], new float[count], new float[count]);
        (rhs, solution, residual) = (new float[count], new float[count], new float[count]);

        firstNeighbour = new int[count + 1];
        foreach (var link in links)
        {
            firstNeighbour[link.Low]++;
            firstNeighbour[link.High]++;
        }

        for (int n = 0; n < count; n++)
            firstNeighbour[n + 1] += firstNeighbour[n];
        neighbours = new (int, float)[2 * links.Length];
        foreach (var link in links)
        {
            float coupling = Coupling(link);
            neighbours[--firstNeighbour[link.Low]] = (link.High, coupling);
            neighbours[--firstNeighbour[link.High]] = (link.Low, coupling);
            stiffness[link.Low] += coupling;
            stiffness[link.High] += coupling;
        }

        foreach (var anchor in anchors)
            stiffness[anchor.Index] += Anchoring(anchor);
    }

    /// <summary>Whether a wall cuts some block in two.</summary>
    public bool HasSplitBlocks => nodes.DistinctBy(node => (node.I, node.J)).Count() < nodes.Length;

    public override Span<float> Rhs => rhs;

    public override Span<float> Solution => solution;

    public override Span<float> Residual => residual;

    public override IEnumerable<Node> Nodes() => nodes;

    public override IEnumerable<Link> Links() => links;

    public override (int I, int J) BlockOf(int index) => (nodes[index].I, nodes[index].J);

    public override void SetShift(float shift)
    {
        for (int n = 0; n < nodes.Length; n++)
        {
            diagonal[n] = stiffness[n] + shift * nodes[n].Cells;
            inverseDiagonal[n] = diagonal[n] > 0 ? 1 / diagonal[n] : 0;
        }
    }

    [MethodImpl(Kernel.Hot)]
    public override void Descend(bool fromZero)
    {
        if (fromZero)
        {
            Array.Clear(solution);
            Sweep();
        }

        for (int n = 0; n < residual.Length; n++)
            residual[n] = Pull(n) - diagonal[n] * solution[n];
    }

    public override void Ascend()
    {
        Sweep();
        Sweep();
    }

    private static Link[] Merge(IEnumerable<Link> links)
    {
        var merged = new List<Link>(links);
        merged.Sort((a, b) => a.Low != b.Low ? a.Low - b.Low : a.High - b.High);
        int count = 0;
        for (int n = 0; n < merged.Count; n++)
            if (count > 0 && merged[count - 1] is var last && last.Low == merged[n].Low && last.High == merged[n].High)
                merged[count - 1] = last with { Faces = last.Faces + merged[n].Faces };
            else
                merged[count++] = merged[n];
        return [.. merged[..count]];
    }

    [MethodImpl(Kernel.Hot)]
    private void Sweep()
    {
        for (int n = 0; n < solution.Length; n++)
            solution[n] = Pull(n) * inverseDiagonal[n];
    }

    [MethodImpl(Kernel.Inline)]
    private float Pull(int node)
    {
        float sum = rhs[node];
        float[] x = solution;
        foreach (var (index, coupling) in neighbours.AsSpan(firstNeighbour[node]..firstNeighbour[node + 1]))
            sum += coupling * x[index];
        return sum;
    }
}
