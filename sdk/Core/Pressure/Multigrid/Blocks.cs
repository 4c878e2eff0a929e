namespace LabCourse;

/// <summary>How a level of the multigrid divides one axis: into blocks of 2ⁿ cells, of which the last may be shorter.</summary>
/// <param name="Cells">The cells along the axis.</param>
/// <param name="Span">The cells in a whole block.</param>
/// <param name="Weight">The coupling of two neighbouring cells.</param>
internal readonly record struct Axis(int Cells, int Span, double Weight)
{
    public int Count => (Cells + Span - 1) / Span;

    /// <summary>The coupling of two whole blocks, per cell in them.</summary>
    public double Stiffness => Weight / Span / Span;

    /// <summary>The cells in a block, counted from 1.</summary>
    public int Width(int block) => Math.Min(Span, Cells - (block - 1) * Span);

    /// <summary>The coupling of a block to the next, for each open cell face between them.</summary>
    public double Coupling(int block) => 2 * Weight / (Width(block) + Width(block == Count ? 1 : block + 1));

    /// <summary>The coupling of a block to a zero that lies this far from the centre of its outermost cell.</summary>
    public double Anchoring(int block, double distance) => Weight / (distance + (Width(block) - 1) / 2.0);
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

    public double Coupling(bool alongX, int i, int j) => alongX ? X.Coupling(i) : Y.Coupling(j);

    private static Axis Coarsen(Axis axis, Axis other) =>
        axis.Count > 1 && (other.Count == 1 || 2 * axis.Stiffness >= other.Stiffness) ? axis with { Span = 2 * axis.Span } : axis;
}
