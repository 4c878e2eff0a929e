namespace LabCourse;

/// <summary>The indices of a lattice node, or the step from one node to another. In two dimensions, Z is 0.</summary>
/// <param name="X">The index along x.</param>
/// <param name="Y">The index along y.</param>
/// <param name="Z">The index along z.</param>
public readonly record struct Int3(int X, int Y, int Z)
{
    /// <summary>The same three numbers, as a vector.</summary>
    public static implicit operator Vec3(Int3 node) => new(node.X, node.Y, node.Z);

    /// <summary>The node one step on.</summary>
    public static Int3 operator +(Int3 node, Int3 step) => new(node.X + step.X, node.Y + step.Y, node.Z + step.Z);

    /// <summary>The node one step back.</summary>
    public static Int3 operator -(Int3 node, Int3 step) => new(node.X - step.X, node.Y - step.Y, node.Z - step.Z);

    /// <summary>As (x, y, z).</summary>
    public override string ToString() => Invariant($"({X}, {Y}, {Z})");
}
