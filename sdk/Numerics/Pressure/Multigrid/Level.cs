namespace LabCourse;

/// <summary>An unknown of a level: a connected piece of block [I, J] with this many cells.</summary>
internal readonly record struct Node(int Index, int I, int J, float Cells);

/// <summary>So many open cell faces between a node and one to its east or north.</summary>
internal readonly record struct Link(int Low, int High, bool AlongX, float Faces);

/// <summary>
/// One level of the multigrid: the finite-volume equations Σ coupling (x − neighbour) + (anchoring + shift · cells) x = rhs.
/// </summary>
internal abstract class Level(Blocks blocks, Anchor[] anchors)
{
    public Blocks Blocks => blocks;

    public Anchor[] Anchors => anchors;

    public abstract Span<float> Rhs { get; }

    public abstract Span<float> Solution { get; }

    /// <summary>What <see cref="Descend"/> leaves for the next level.</summary>
    public abstract Span<float> Residual { get; }

    public abstract IEnumerable<Node> Nodes();

    public abstract IEnumerable<Link> Links();

    public abstract (int I, int J) BlockOf(int index);

    public abstract void SetShift(float shift);

    /// <summary>Finds the residual: after relaxing from zero on a first visit, and of the present solution on a second.</summary>
    public abstract void Descend(bool fromZero);

    /// <summary>Relaxes the solution after the next level has corrected it.</summary>
    public abstract void Ascend();

    /// <summary>The coupling of the anchor's node to the zero.</summary>
    public float Anchoring(Anchor anchor)
    {
        var (i, j) = BlockOf(anchor.Index);
        return (float)(anchor.AlongX ? blocks.X.Anchoring(i, anchor.Distance) : blocks.Y.Anchoring(j, anchor.Distance));
    }

    /// <summary>The cell faces on one side of a node's block.</summary>
    public int SideLength(int index, bool alongX) => alongX ? blocks.Y.Width(BlockOf(index).J) : blocks.X.Width(BlockOf(index).I);

    public float Coupling(Link link)
    {
        var (i, j) = BlockOf(link.Low);
        return (float)(link.Faces * blocks.Coupling(link.AlongX, i, j));
    }
}

/// <summary>The way between a level and the next coarser one.</summary>
internal interface ITransfer
{
    /// <summary>Sums the fine residuals into the coarse right-hand side.</summary>
    void Restrict();

    /// <summary>Adds the coarse solution to the fine one, interpolated linearly but never across a wall.</summary>
    void Correct();
}
