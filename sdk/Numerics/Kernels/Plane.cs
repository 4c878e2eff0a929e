using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LabCourse;

/// <summary>A field as kernels want it: aligned, padded, and addressed by the flat indices of a <see cref="Layout"/>.</summary>
internal sealed class Plane<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] storage;
    private readonly int origin;
    private int[]? toEqualRow;

    public Plane(Layout layout)
    {
        Layout = layout;
        storage = GC.AllocateArray<T>(layout.Length + CacheLine / Unsafe.SizeOf<T>(), pinned: true);
        origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (CacheLine - 1)) / Unsafe.SizeOf<T>();
    }

    public Layout Layout { get; }

    public ArraySegment<T> Storage => new(storage, origin, storage.Length - origin);

    public Span<T> Values
    {
        [MethodImpl(Kernel.Inline)]
        get => storage.AsSpan(origin);
    }

    public ref T this[int index]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref storage[origin + index];
    }

    public ref T this[int i, int j]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref this[Layout.Index(i, j)];
    }

    [MethodImpl(Kernel.Inline)]
    public LaneView<V, T> As<V>()
        where V : struct, ILanes<V, T> => new(ref storage[origin]);

    /// <summary>From a cell of row j to where its value is best read; see <see cref="ShareEqualRows"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public nint ToEqualRow(int j) => toEqualRow?[j] ?? 0;

    /// <summary>For a plane that won't change again: a run of equal rows is read from its first, which stays cached.</summary>
    public Plane<T> ShareEqualRows()
    {
        toEqualRow = new int[Layout.JMax + 1];
        for (int j = 2; j <= Layout.JMax; j++)
            if (MemoryMarshal.AsBytes(RowWithRing(j)).SequenceEqual(MemoryMarshal.AsBytes(RowWithRing(j - 1))))
                toEqualRow[j] = toEqualRow[j - 1] - Layout.Stride;
        return this;
    }

    /// <summary>
    /// Renews the ring at periodic sides and between ranks, corners included. Call it between a write and a stencil's read.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public void UpdateHalo()
    {
        if (Layout.Seams is { } seams)
            seams.Exchange(this);
        else if (Layout.PeriodicX || Layout.PeriodicY)
            CopyOppositeSides();
    }

    /// <summary>For a mask, whose own ring must stay zero: on ranks, a copy with the neighbours' values there.</summary>
    public Plane<T> AcrossCuts()
    {
        if (Layout.Seams is null)
            return this;
        var copy = new Plane<T>(Layout);
        Values[..Layout.Length].CopyTo(copy.Values);
        copy.UpdateHalo();
        return copy;
    }

    /// <summary>Takes every value, ring included, from an array in the order of a <see cref="CellMap{T}"/>.</summary>
    public void CopyFrom(T[] cells)
    {
        for (int j = 0, width = Layout.IMax + 2; j <= Layout.JMax + 1; j++)
            cells.AsSpan(j * width, width).CopyTo(RowWithRing(j));
    }

    public void CopyTo(T[] cells)
    {
        for (int j = 0, width = Layout.IMax + 2; j <= Layout.JMax + 1; j++)
            RowWithRing(j).CopyTo(cells.AsSpan(j * width, width));
    }

    private Span<T> RowWithRing(int j) => Values.Slice(Layout.Index(0, j), Layout.IMax + 2);

    private void CopyOppositeSides()
    {
        int imax = Layout.IMax, jmax = Layout.JMax;
        if (Layout.PeriodicX)
            for (int j = 0; j <= jmax + 1; j++)
                (this[0, j], this[imax + 1, j]) = (this[imax, j], this[1, j]);
        if (Layout.PeriodicY)
        {
            RowWithRing(jmax).CopyTo(RowWithRing(0));
            RowWithRing(1).CopyTo(RowWithRing(jmax + 1));
        }
    }
}

internal static class Planes
{
    public static FieldView View(this Plane<double> plane) =>
        new(plane.Storage.Array!, plane.Storage.Offset + plane.Layout.Index(0, 0), plane.Layout.Stride);
}
