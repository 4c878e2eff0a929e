using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>
/// Where the cells of a grid and its ring lie in a <see cref="Plane{T}"/>. Each row starts on a cache line and is padded,
/// so that a kernel needs no loop for a remainder: it runs past i = imax, and a mask makes those lanes zero.
/// </summary>
internal sealed class Layout(int imax, int jmax, bool periodicX, bool periodicY)
{
    /// <summary>The most lanes that a register has.</summary>
    public const int WidestRegister = 16;

    public int IMax { get; } = imax;

    public int JMax { get; } = jmax;

    public bool PeriodicX { get; } = periodicX;

    public bool PeriodicY { get; } = periodicY;

    /// <summary>On ranks, what joins this block to the others. It serves the periodic sides too.</summary>
    public Seams? Seams { get; init; }

    /// <summary>From a cell to the one above it. A kernel may take two registers at a time.</summary>
    public int Stride { get; } = ((imax - 1) / (2 * WidestRegister) * 2 + 3) * WidestRegister;

    public int Length => checked((JMax + 2) * Stride + WidestRegister);

    [MethodImpl(Kernel.Inline)]
    public int Index(int i, int j) => j * Stride + i + (WidestRegister - 1);

    /// <summary>The index of the cell that [i, j] stands for: itself, or across a periodic side the opposite one.</summary>
    public int WrappedIndex(int i, int j) =>
        Index(PeriodicX ? (i - 1 + IMax) % IMax + 1 : i, PeriodicY ? (j - 1 + JMax) % JMax + 1 : j);

    /// <summary>The sum of this number over the ranks, if there are any.</summary>
    public double Total(double own) => Seams is null ? own : Seams.Ranks.Allreduce(own, MpiOp.Sum);

    public (int I, int J) Cell(int index)
    {
        var (j, i) = Math.DivRem(index - Index(0, 0), Stride);
        return (i, j);
    }

    /// <summary>
    /// The index of cell [1, j], and the end of its row: an even number of cells on, since the multigrid pairs them.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public (nint Start, nint End) Row(int j) => (Index(1, j), Index(1, j) + IMax + (IMax & 1));
}
