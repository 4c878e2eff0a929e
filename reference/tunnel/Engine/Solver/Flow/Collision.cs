using System.Runtime.CompilerServices;
using static System.Numerics.Vector;
using Floats = System.Numerics.Vector<float>;

namespace LabCourse.Engine;

/// <summary>
/// Collision in central moments. Only the five shear stresses relax at the viscous rate; every other moment that isn't conserved
/// goes straight to its equilibrium in the frame of the fluid. That removes the modes that wreck BGK as τ nears ½, and damps
/// sound. Smagorinsky's eddy viscosity comes from the same stresses, and so needs no neighbours.
/// </summary>
/// <param name="relaxationTimes">τ = 3 ν + ½ for each x.</param>
/// <param name="subgrid">Null for no eddy viscosity.</param>
/// <param name="push">A force on each node, along x.</param>
internal sealed class Collision(float[] relaxationTimes, SubgridModel? subgrid = null, double push = 0)
{
    private const float Third = 1f / 3;

    private readonly float halfPush = (float)(push / 2);

    /// <summary>Collides and streams the row that starts at a node, and returns the velocity at its end.</summary>
    /// <remarks>
    /// In one loop, the divisions and roots would make a chain too long for the processor to overlap with the next nodes' work.
    /// So there are short ones, which hand a stretch of the row on through the first-level cache. Reading and writing each
    /// prefetch half of the directions, which keeps the memory busy all the while.
    /// </remarks>
    [MethodImpl(Kernel.Hot)]
    public Vec3 Row(int row, ref float start, in Slots slots, Span<Moments> scratch)
    {
        float[]? squaredConstants = subgrid?.SquaredConstants(row);
        var stretch = scratch;
        for (int x = 0; x < relaxationTimes.Length; x += stretch.Length * Floats.Count)
        {
            stretch = scratch[..Math.Min(scratch.Length, (relaxationTimes.Length - x) / Floats.Count)];
            Read(ref Unsafe.Add(ref start, x), in slots, stretch);
            Relax(ref relaxationTimes[x], stretch);
            if (squaredConstants is not null)
                AddEddyViscosity(ref relaxationTimes[x], ref squaredConstants[x], stretch);
            Write(ref Unsafe.Add(ref start, x), in slots, stretch);
        }

        ref var last = ref stretch[^1];
        return new Vec3(last.Ux[Floats.Count - 1], last.Uy[Floats.Count - 1], last.Uz[Floats.Count - 1]);
    }

    /// <summary>The moments up to the second order, from the sums and differences of opposite populations.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Read(ref float node, in Slots slots, Span<Moments> stretch)
    {
        var push = Create(halfPush);
        foreach (ref var m in stretch)
        {
            slots.PrefetchTen(ref node, 0);
            var (xx, jx) = Pair(ref node, slots[1], slots[2]);
            var (yy, jy) = Pair(ref node, slots[3], slots[4]);
            var (zz, jz) = Pair(ref node, slots[5], slots[6]);
            var excess = LoadUnsafe(ref node, (nuint)slots[0]) + xx + (yy + zz);
            m.XY = AddPlane(ref node, in slots, 7, ref excess, ref jx, ref jy, ref xx, ref yy);
            m.XZ = AddPlane(ref node, in slots, 11, ref excess, ref jx, ref jz, ref xx, ref zz);
            m.YZ = AddPlane(ref node, in slots, 15, ref excess, ref jy, ref jz, ref yy, ref zz);
            (m.Excess, m.Jx, m.Jy, m.Jz, m.XX, m.YY, m.ZZ) = (excess, jx + push, jy, jz, xx, yy, zz);
            m.InverseDensity = Floats.One / (Floats.One + excess);
            node = ref Unsafe.Add(ref node, Floats.Count);
        }
    }

    /// <summary>
    /// Turns the second moments into the stress in the frame of the fluid, without its trace, and finds what is kept of it.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private static void Relax(ref float relaxationTime, Span<Moments> stretch)
    {
        foreach (ref var m in stretch)
        {
            Floats ux = m.Ux = m.Jx * m.InverseDensity, uy = m.Uy = m.Jy * m.InverseDensity, uz = m.Uz = m.Jz * m.InverseDensity;
            Floats xx = Less(m.XX, m.Jx, ux), yy = Less(m.YY, m.Jy, uy), zz = Less(m.ZZ, m.Jz, uz), trace = xx + yy + zz;
            (m.XX, m.YY, m.ZZ) = (Less(xx, trace, Create(Third)), Less(yy, trace, Create(Third)), Less(zz, trace, Create(Third)));
            (m.XY, m.XZ, m.YZ) = (Less(m.XY, m.Jx, uy), Less(m.XZ, m.Jx, uz), Less(m.YZ, m.Jy, uz));
            m.Kept = Floats.One - Floats.One / LoadUnsafe(ref relaxationTime);
            relaxationTime = ref Unsafe.Add(ref relaxationTime, Floats.Count);
        }
    }

    /// <summary>τ = τ₀ + 3 C² |S|, where |S| = 3 √(2 Π:Π) / (2 ρ τ): a quadratic equation in τ.</summary>
    [MethodImpl(Kernel.Hot)]
    private static void AddEddyViscosity(ref float relaxationTime, ref float squaredConstant, Span<Moments> stretch)
    {
        foreach (ref var m in stretch)
        {
            var stress = SquareRoot(MultiplyAddEstimate(Squares(m.XY, m.XZ, m.YZ), Create(4f), Squares(m.XX, m.YY, m.ZZ) * 2f));
            Floats tau = LoadUnsafe(ref relaxationTime), factor = LoadUnsafe(ref squaredConstant) * m.InverseDensity * 18f;
            m.Kept = Floats.One - Create(2f) / (tau + SquareRoot(MultiplyAddEstimate(stress, factor, tau * tau)));
            squaredConstant = ref Unsafe.Add(ref squaredConstant, Floats.Count);
            relaxationTime = ref Unsafe.Add(ref relaxationTime, Floats.Count);
        }
    }

    /// <summary>
    /// Back to populations: each plane's diagonals first, and then the axes and the rest take what is left of the moments.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Write(ref float node, in Slots slots, Span<Moments> stretch)
    {
        foreach (ref var m in stretch)
        {
            slots.PrefetchTen(ref node, PopulationStore.Q - 10);
            Floats excess = m.Excess, pressure = excess * Third, fourth = pressure * Third;
            Floats xx = MultiplyAddEstimate(m.Kept, m.XX, pressure), yy = MultiplyAddEstimate(m.Kept, m.YY, pressure);
            var zz = MultiplyAddEstimate(m.Kept, m.ZZ, pressure);
            Axis x = new(m.Ux, xx, m.Jx * m.Ux), y = new(m.Uy, yy, m.Jy * m.Uy), z = new(m.Uz, zz, m.Jz * m.Uz);
            (xx, yy, zz) = (xx + x.Flux, yy + y.Flux, zz + z.Flux);
            Floats jx = m.Jx + Create(halfPush), jy = m.Jy, jz = m.Jz;
            WritePlane(
                ref node, in slots, 7, x, y, m.Kept * m.XY, m.Jx * m.Uy, fourth, ref excess, ref jx, ref jy, ref xx, ref yy);
            WritePlane(
                ref node, in slots, 11, x, z, m.Kept * m.XZ, m.Jx * m.Uz, fourth, ref excess, ref jx, ref jz, ref xx, ref zz);
            WritePlane(
                ref node, in slots, 15, y, z, m.Kept * m.YZ, m.Jy * m.Uz, fourth, ref excess, ref jy, ref jz, ref yy, ref zz);
            WritePair(ref node, slots[1], slots[2], xx, jx, 0.5f);
            WritePair(ref node, slots[3], slots[4], yy, jy, 0.5f);
            WritePair(ref node, slots[5], slots[6], zz, jz, 0.5f);
            (excess - xx - (yy + zz)).StoreUnsafe(ref node, (nuint)slots[0]);
            node = ref Unsafe.Add(ref node, Floats.Count);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static (Floats Sum, Floats Difference) Pair(ref float node, nint forward, nint backward)
    {
        Floats a = LoadUnsafe(ref node, (nuint)forward), b = LoadUnsafe(ref node, (nuint)backward);
        return (a + b, a - b);
    }

    /// <summary>Adds the four diagonals of the plane of axes a and b to the moments, and returns Σ f c_a c_b.</summary>
    [MethodImpl(Kernel.Inline)]
    private static Floats AddPlane(
        ref float node, in Slots slots, int first, ref Floats excess, ref Floats ja, ref Floats jb, ref Floats aa, ref Floats bb)
    {
        var (rising, risingFlow) = Pair(ref node, slots[first], slots[first + 1]);
        var (falling, fallingFlow) = Pair(ref node, slots[first + 2], slots[first + 3]);
        var all = rising + falling;
        (excess, aa, bb) = (excess + all, aa + all, bb + all);
        (ja, jb) = (ja + (risingFlow + fallingFlow), jb + (risingFlow - fallingFlow));
        return rising - falling;
    }

    /// <summary>
    /// Writes a plane's diagonals, which alone carry its moments ab, aab, abb and aabb, and takes them off the others.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    private static void WritePlane(
        ref float node, in Slots slots, int first, Axis a, Axis b, Floats shear, Floats flux, Floats fourth,
        ref Floats excess, ref Floats ja, ref Floats jb, ref Floats aa, ref Floats bb)
    {
        Floats twiceShear = shear + shear, wholeA = a.Spread + a.Flux;
        var aab = MultiplyAddEstimate(a.Speed, twiceShear, b.Speed * wholeA);
        var abb = MultiplyAddEstimate(b.Speed, twiceShear, a.Speed * (b.Spread + b.Flux));
        var aabb = MultiplyAddEstimate(
            a.Speed, MultiplyAddEstimate(b.Speed, twiceShear, a.Speed * b.Spread), MultiplyAddEstimate(b.Speed, aab, fourth));
        (excess, aa, bb, ja, jb) = (excess - aabb, aa - aabb, bb - aabb, ja - abb, jb - aab);
        var ab = shear + flux;
        WritePair(ref node, slots[first], slots[first + 1], aabb + ab, abb + aab, 0.25f);
        WritePair(ref node, slots[first + 2], slots[first + 3], aabb - ab, abb - aab, 0.25f);
    }

    /// <summary>Each result goes where its opposite came from, which is all the streaming there is.</summary>
    [MethodImpl(Kernel.Inline)]
    private static void WritePair(ref float node, nint forward, nint backward, Floats even, Floats odd, float share)
    {
        even *= share;
        MultiplyAddEstimate(odd, Create(share), even).StoreUnsafe(ref node, (nuint)backward);
        Less(even, odd, Create(share)).StoreUnsafe(ref node, (nuint)forward);
    }

    [MethodImpl(Kernel.Inline)]
    private static Floats Less(Floats value, Floats a, Floats b) => MultiplyAddEstimate(-a, b, value);

    [MethodImpl(Kernel.Inline)]
    private static Floats Squares(Floats a, Floats b, Floats c) => MultiplyAddEstimate(a, a, MultiplyAddEstimate(b, b, c * c));

    /// <summary>A register of nodes on their way through a collision. All but u are differences from fluid at rest.</summary>
    internal struct Moments
    {
        public Floats Excess, InverseDensity, Jx, Jy, Jz, Ux, Uy, Uz, XX, YY, ZZ, XY, XZ, YZ, Kept;
    }

    /// <summary>Along one axis: u, the second central moment with the third that rest has, and ρ u².</summary>
    [method: MethodImpl(Kernel.Inline)]
    private readonly struct Axis(Floats speed, Floats spreadAboveRest, Floats flux)
    {
        public readonly Floats Speed = speed;
        public readonly Floats Spread = spreadAboveRest + Create(Third);
        public readonly Floats Flux = flux;
    }
}
