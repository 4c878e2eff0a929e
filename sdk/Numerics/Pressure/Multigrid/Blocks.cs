namespace LabCourse;

/// <summary>How a level of the multigrid divides one axis: into blocks of 2ⁿ cells, of which the last may be shorter.</summary>
/// <param name="Cells">The cells along the axis.</param>
/// <param name="Span">The cells in a whole block.</param>
/// <param name="Weight">The coupling of two neighbouring cells.</param>
internal readonly record struct Axis(int Cells, int Span, double Weight)
{
    /// <summary>On ranks, the cells of the next rank along the axis; 0 if there is none.</summary>
    public int Beyond { get; init; }

    public int Count => Widths?.Length ?? (Cells + Span - 1) / Span;

    /// <summary>The coupling of two whole blocks, per cell in them.</summary>
    public double Stiffness => Weight / Span / Span;

    /// <summary>Where the ranks' axes have been joined, each has left a short block, so the widths are listed.</summary>
    private int[]? Widths { get; init; }

    private int WidthAfterLast => Beyond > 0 ? Math.Min(Span, Beyond) : Width(1);

    /// <summary>The cells in a block, counted from 1.</summary>
    public int Width(int block) => Widths?[block - 1] ?? Math.Min(Span, Cells - (block - 1) * Span);

    /// <summary>The coupling of a block to the next, for each open cell face between them.</summary>
    public double Coupling(int block) => 2 * Weight / (Width(block) + (block == Count ? WidthAfterLast : Width(block + 1)));

    /// <summary>The coupling of a block to a zero that lies this far from the centre of its outermost cell.</summary>
    public double Anchoring(int block, double distance) => Weight / (distance + (Width(block) - 1) / 2.0);

    /// <summary>With the blocks joined in pairs.</summary>
    public Axis Paired() => this with { Span = 2 * Span, Widths = Widths?.Chunk(2).Select(pair => pair.Sum()).ToArray() };

    /// <summary>The whole axis of ranks that have so many cells each, and blocks like these.</summary>
    public Axis Joined(IEnumerable<int> parts)
    {
        var own = this;
        var axes = parts.Select(cells => own with { Cells = cells });
        int[] widths = [.. axes.SelectMany(axis => Enumerable.Range(1, axis.Count).Select(axis.Width))];
        return new Axis(widths.Sum(), Span, Weight) { Widths = widths };
    }
}

/// <summary>The blocks of cells that a level of the multigrid has its unknowns in.</summary>
internal readonly record struct Blocks(Axis X, Axis Y)
{
    public int Count => X.Count * Y.Count;

    /// <summary>
    /// Blocks of twice the size. On stretched cells only the strongly coupled axis is coarsened until the blocks are about
    /// square, since relaxation smooths the error along that axis only.
    /// </summary>
    public Blocks Coarser() => new(Coarsen(X, Y), Coarsen(Y, X));

    /// <summary>Whether these blocks are twice as long as those of the finer level, along one axis.</summary>
    public bool Doubles(Blocks finer, bool alongX) => alongX ? X.Span != finer.X.Span : Y.Span != finer.Y.Span;

    public double Coupling(bool alongX, int i, int j) => alongX ? X.Coupling(i) : Y.Coupling(j);

    private static Axis Coarsen(Axis axis, Axis other) =>
        axis.Count > 1 && (other.Count == 1 || 2 * axis.Stiffness >= other.Stiffness) ? axis.Paired() : axis;
}
