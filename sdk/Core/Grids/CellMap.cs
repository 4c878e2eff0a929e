using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LabCourse;

/// <summary>A value for each cell of a grid and its ring: i = 0..imax + 1, j = 0..jmax + 1. Every index is checked.</summary>
/// <typeparam name="T">What each cell holds.</typeparam>
[DebuggerDisplay("{Name,nq}[0..{IMax + 1}, 0..{JMax + 1}]")]
public class CellMap<T> : ICellMap
    where T : struct
{
    private readonly T[] values;
    private readonly int width;
    private readonly int height;

    /// <summary>A map of default values.</summary>
    /// <param name="name">What error messages call it.</param>
    /// <param name="grid">The grid that it covers.</param>
    public CellMap(string name, Grid grid)
        : this(name, grid.IMax, grid.JMax)
    {
    }

    internal CellMap(string name, int imax, int jmax)
    {
        Name = name;
        width = imax + 2;
        height = jmax + 2;
        values = new T[checked(width * height)];
    }

    /// <summary>What error messages call it.</summary>
    public string Name { get; private set; }

    internal int IMax => width - 2;

    internal int JMax => height - 2;

    /// <summary>Row by row from the bottom, ring included.</summary>
    internal T[] Values => values;

    string ICellMap.Name
    {
        get => Name;
        set => Name = value;
    }

    int ICellMap.IMax => IMax;

    int ICellMap.JMax => JMax;

    Array ICellMap.Values => values;

    Span<byte> ICellMap.Bytes => MemoryMarshal.AsBytes(values.AsSpan());

    /// <summary>The value of cell [i, j].</summary>
    public T this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[Offset(i, j)];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => values[Offset(i, j)] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Offset(int i, int j)
    {
        if ((uint)i >= (uint)width || (uint)j >= (uint)height)
            ThrowOutside(i, j);
        return j * width + i;
    }

    // Nothing but a throw, so that the JIT keeps it out of the loops.
    private void ThrowOutside(int i, int j) => throw Outside(i, j);

    private FieldIndexException Outside(int i, int j) =>
        new(Invariant($"{Name}[{i}, {j}] is outside the field: i runs from 0 to {width - 1}, and j from 0 to {height - 1}."));
}

internal sealed class FieldIndexException(string message) : Exception(message);
