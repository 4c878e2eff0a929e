using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LabCourse.Engine;

/// <summary>
/// One copy of the D3Q19 populations, streamed in place (the AA pattern of Bailey et al., 2009). A node writes each result where
/// it read the opposite direction, so no two nodes touch the same number in a step; which numbers are a node's alternates.
/// What is stored is f − w, the difference from fluid at rest, which gives single precision two more digits.
/// </summary>
internal sealed class PopulationStore
{
    public const int Q = 19;

    /// <summary>Rows are a whole number of the widest registers long.</summary>
    public const int RowMultiple = 16;

    // The gap between rows holds the outer neighbours of both, and keeps rows aligned.
    private const int RowGap = 8;
    private const int FloatsPerLine = 16;
    private const int FloatsPerPage = 1024;

    private static readonly VelocitySet Set = VelocitySet.D3Q19;

    private readonly float[] storage;
    private readonly int origin;
    private readonly Slots[] arriving = new Slots[2];

    public PopulationStore(Int3 size)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(size.X % RowMultiple, 0);
        Size = size;
        storage = GC.AllocateArray<float>(checked((int)LengthFor(size) + FloatsPerLine), pinned: true);
        origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & 63) / sizeof(float);
        int block = (int)BlockLength(size);
        for (int q = 0; q < Q; q++)
        {
            arriving[0][q] = q * block;
            arriving[1][q] = Set.Opposite(q) * block - (IndexOf(Set.Step(q)) - IndexOf(default));
        }
    }

    public Int3 Size { get; }

    /// <summary>How many steps have been taken.</summary>
    public long Steps { get; set; }

    /// <summary>With <see cref="Steps"/>, the whole state.</summary>
    public Span<float> Values => storage.AsSpan(origin, storage.Length - FloatsPerLine);

    /// <summary>Where the populations wait for the coming step.</summary>
    public ref readonly Slots Arriving => ref arriving[Steps & 1];

    /// <summary>Where they waited for the last step, and will for the one after this.</summary>
    public ref readonly Slots Other => ref arriving[~Steps & 1];

    /// <summary>The length of <see cref="Values"/>.</summary>
    public static long LengthFor(Int3 size) => Q * BlockLength(size);

    /// <summary>Whether one array can hold so many populations.</summary>
    public static bool CanHold(Int3 size) =>
        (double)size.X * size.Y * size.Z < int.MaxValue && LengthFor(size) + FloatsPerLine <= Array.MaxLength;

    /// <summary>
    /// The collision's equilibrium at density 1, as a difference from rest. The textbook's polynomial has other fourth moments,
    /// and on the tunnel's sides it would grow a boundary layer.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public static float Equilibrium(int q, Vec3 u)
    {
        // A product of one factor for each axis, without the terms in all three second moments that D3Q19 can't hold.
        var c = Set.C(q);
        double xx = 1.0 / 3 + u.X * u.X, yy = 1.0 / 3 + u.Y * u.Y, zz = 1.0 / 3 + u.Z * u.Z;
        double x = (xx + c.X * u.X) / 2, y = (yy + c.Y * u.Y) / 2, z = (zz + c.Z * u.Z) / 2;
        double f = (c.X != 0, c.Y != 0, c.Z != 0) switch
        {
            (true, true, _) => x * y,
            (true, _, true) => x * z,
            (_, true, true) => y * z,
            (true, _, _) => x * (1 - yy - zz),
            (_, true, _) => y * (1 - xx - zz),
            (_, _, true) => z * (1 - xx - yy),
            _ => 1 - xx - yy - zz + xx * yy + xx * zz + yy * zz,
        };
        return (float)(f - Set.W(q));
    }

    /// <summary>Nodes run from 0 to Size − 1, and have a layer of outer neighbours.</summary>
    public int IndexOf(Int3 node) => ((node.Z + 1) * (Size.Y + 2) + node.Y + 1) * (Size.X + RowGap) + node.X + RowGap;

    /// <summary>The population that the coming step will collide.</summary>
    public ref float Incoming(int node, int q) => ref storage[origin + node + Arriving[q]];

    /// <summary>The population as the last step's collision left it.</summary>
    public ref float Outgoing(int node, int q) => ref storage[origin + node + Other[Set.Opposite(q)]];

    public void Fill(Vec3 velocity)
    {
        int first = IndexOf(default), count = IndexOf(Size - new Int3(1, 1, 1)) - first + 1;
        for (int q = 0; q < Q; q++)
            Values.Slice(first + (int)Arriving[q], count).Fill(Equilibrium(q, velocity));
    }

    /// <summary>The density less 1, and the velocity.</summary>
    public (double Excess, Vec3 Velocity) Moments(Int3 node)
    {
        int index = IndexOf(node);
        var (excess, momentum) = (0.0, Vec3.Zero);
        for (int q = 0; q < Q; q++)
        {
            double f = Incoming(index, q);
            (excess, momentum) = (excess + f, momentum + f * Set.C(q));
        }

        return (excess, momentum / (1 + excess));
    }

    // Three cache lines more than whole pages, so that the 19 streams fall into different sets of the cache.
    private static long BlockLength(Int3 size) =>
        ((size.X + RowGap) * (size.Y + 2L) * (size.Z + 2L) / FloatsPerPage + 1) * FloatsPerPage + 3 * FloatsPerLine;
}
