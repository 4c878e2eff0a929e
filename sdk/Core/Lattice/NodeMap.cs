using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LabCourse;

/// <summary>Values on the nodes of a lattice, whose indices run from 0 along each axis. Every index is checked.</summary>
public abstract class NodeData
{
    private ImmutableArray<Int3> nodes;

    private protected NodeData(string name, Int3 size) => (Name, Size) = (name, size);

    /// <summary>What error messages call it.</summary>
    public string Name { get; internal set; }

    /// <summary>How many nodes there are along each axis. In two dimensions, Size.Z is 1.</summary>
    public Int3 Size { get; }

    /// <summary>Every node, for a foreach that is the same in two dimensions and in three.</summary>
    public ImmutableArray<Int3> Nodes => nodes.IsDefault ? nodes = [.. new Box(default, Size).Nodes()] : nodes;

    internal abstract Span<byte> Bytes { get; }

    /// <summary>Whether the node belongs to the lattice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Int3 x) => (uint)x.X < (uint)Size.X && (uint)x.Y < (uint)Size.Y && (uint)x.Z < (uint)Size.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected int Offset(Int3 x)
    {
        if (!Contains(x))
            ThrowOutside(x);
        return (x.Z * Size.Y + x.Y) * Size.X + x.X;
    }

    private void ThrowOutside(Int3 x) => throw Outside(x);

    private FieldIndexException Outside(Int3 x) =>
        new($"The node {x} is outside the field {Name}, whose nodes run from (0, 0, 0) to {new Box(default, Size).High}.");
}

/// <summary>One value for each node of a lattice.</summary>
/// <typeparam name="T">What each node holds.</typeparam>
public sealed class NodeMap<T> : NodeData
    where T : struct
{
    /// <summary>A map of default values.</summary>
    /// <param name="name">What error messages call it.</param>
    /// <param name="size">How many nodes there are along each axis.</param>
    public NodeMap(string name, Int3 size)
        : base(name, size) => Values = new T[checked(size.X * size.Y * size.Z)];

    internal T[] Values { get; }

    internal override Span<byte> Bytes => MemoryMarshal.AsBytes(Values.AsSpan());

    /// <summary>The value at node x.</summary>
    public T this[Int3 x]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[Offset(x)];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => Values[Offset(x)] = value;
    }
}

/// <summary>A population f_q for each node of a lattice and each direction of a velocity set.</summary>
public sealed class Populations : NodeData
{
    /// <summary>Populations of zero.</summary>
    /// <param name="name">What error messages call them.</param>
    /// <param name="size">How many nodes there are along each axis.</param>
    /// <param name="set">The directions.</param>
    public Populations(string name, Int3 size, VelocitySet set)
        : base(name, size) => (Set, Values) = (set, new double[checked(size.X * size.Y * size.Z * set.Q)]);

    /// <summary>The directions: D2Q9 or D3Q19.</summary>
    public VelocitySet Set { get; }

    /// <summary>Node by node, with q running fastest.</summary>
    internal double[] Values { get; }

    internal override Span<byte> Bytes => MemoryMarshal.AsBytes(Values.AsSpan());

    /// <summary>The population at node x that moves in direction q.</summary>
    public double this[Int3 x, int q]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[Offset(x) * Set.Q + Set.Checked(q)];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => Values[Offset(x) * Set.Q + Set.Checked(q)] = value;
    }
}
