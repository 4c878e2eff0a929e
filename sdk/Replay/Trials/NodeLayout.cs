using System.Runtime.InteropServices;

namespace LabCourse.Checks;

/// <summary>Where the numbers of a quantity sit on a lattice.</summary>
/// <param name="Size">The nodes along each axis.</param>
/// <param name="PerNode">1 for a number, 3 for a vector, and Q for populations.</param>
/// <param name="SetName">The velocity set, for populations.</param>
internal sealed record NodeLayout(Int3 Size, int PerNode, string? SetName = null)
{
    internal VelocitySet? Set => SetName is null ? null : VelocitySet.Named(SetName);

    public static Quantity Flatten(string name, NodeData data)
    {
        data.Name = name;
        return data switch
        {
            Populations f => new(name, ValueKind.Real, [.. f.Values]) { Nodes = new(f.Size, f.Set.Q, f.Set.Name) },
            NodeMap<Vec3> =>
                new(name, ValueKind.Real, [.. MemoryMarshal.Cast<byte, double>(data.Bytes)]) { Nodes = new(data.Size, 3) },
            NodeMap<double> map => new(name, ValueKind.Real, [.. map.Values]) { Nodes = new(data.Size, 1) },
            NodeMap<bool> map =>
                new(name, ValueKind.Truth, [.. map.Values.Select(set => set ? 1.0 : 0)]) { Nodes = new(data.Size, 1) },
            _ => throw new NotSupportedException($"{name} must hold numbers, vectors or truth values."),
        };
    }

    public Int3 NodeOf(int index) => new Box(default, Size).NodeAt(index / PerNode);

    /// <summary>The direction of a population, or the component of a vector.</summary>
    public int PartOf(int index) => index % PerNode;

    /// <summary>The index of a number; −1 outside the lattice.</summary>
    public int IndexOf(Int3 x, int part) =>
        new Box(default, Size) is var box && box.Contains(x) ? box.IndexOf(x) * PerNode + part : -1;

    /// <summary>As a student's code would reach it, after the name: <c>[(3, 2, 0), 5]</c> or <c>[(3, 2, 0)].Y</c>.</summary>
    public string Subscript(int index) =>
        SetName is not null ? Invariant($"[{NodeOf(index)}, {PartOf(index)}]")
        : PerNode == 3 ? $"[{NodeOf(index)}].{"XYZ"[PartOf(index)]}"
        : $"[{NodeOf(index)}]";
}
