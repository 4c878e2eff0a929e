using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>The directions q = 0..Q − 1 in which populations move, and their weights. Direction 0 is at rest.</summary>
public sealed class VelocitySet
{
    private readonly Int3[] steps;
    private readonly Vec3[] velocities;
    private readonly double[] weights;

    // Each of the forward steps is followed by its opposite.
    private VelocitySet(string name, double[] weightBySquaredLength, Int3[] forward)
    {
        Name = name;
        steps = [default, .. forward.SelectMany(step => new[] { step, default(Int3) - step })];
        Q = steps.Length;
        velocities = Array.ConvertAll(steps, step => (Vec3)step);
        weights = Array.ConvertAll(velocities, c => weightBySquaredLength[(int)c.Dot(c)]);
    }

    /// <summary>Nine directions in the plane.</summary>
    public static VelocitySet D2Q9 { get; } =
        new(nameof(D2Q9), [4.0 / 9, 1.0 / 9, 1.0 / 36], [new(1, 0, 0), new(0, 1, 0), new(1, 1, 0), new(1, -1, 0)]);

    /// <summary>Nineteen directions in space.</summary>
    public static VelocitySet D3Q19 { get; } = new(nameof(D3Q19), [1.0 / 3, 1.0 / 18, 1.0 / 36],
    [
        new(1, 0, 0), new(0, 1, 0), new(0, 0, 1),
        new(1, 1, 0), new(1, -1, 0), new(1, 0, 1), new(1, 0, -1), new(0, 1, 1), new(0, 1, -1),
    ]);

    /// <summary>D2Q9 or D3Q19.</summary>
    public string Name { get; }

    /// <summary>The number of directions.</summary>
    public int Q { get; }

    /// <summary>The velocity c_q, for arithmetic.</summary>
    public Vec3 C(int q) => velocities[Checked(q)];

    /// <summary>c_q in whole numbers: x + Step(q) is the neighbour of node x in direction q.</summary>
    public Int3 Step(int q) => steps[Checked(q)];

    /// <summary>The weight w_q.</summary>
    public double W(int q) => weights[Checked(q)];

    /// <summary>The direction whose velocity is −c_q.</summary>
    public int Opposite(int q) => Checked(q) == 0 ? 0 : q % 2 == 1 ? q + 1 : q - 1;

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal static VelocitySet Named(string name) => name == D2Q9.Name ? D2Q9 : D3Q19;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Checked(int q)
    {
        if ((uint)q >= (uint)Q)
            ThrowOutside(q);
        return q;
    }

    private void ThrowOutside(int q) => throw Outside(q);

    private FieldIndexException Outside(int q) => new(Invariant($"{Name} has no direction {q}: q runs from 0 to {Q - 1}."));
}
