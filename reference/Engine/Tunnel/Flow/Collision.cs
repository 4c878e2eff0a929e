using System.Runtime.CompilerServices;
using static System.Numerics.Vector;
using Floats = System.Numerics.Vector<float>;

namespace LabCourse.Engine;

/// <summary>
/// Collision in central moments. Only the five shear stresses relax at the viscous rate; every other moment that isn't conserved
/// goes straight to its equilibrium in the frame of the fluid. That removes the modes that wreck BGK as τ nears ½, and damps
/// sound.
/// Smagorinsky's eddy viscosity comes from the same stresses, and so needs no neighbours.
/// </summary>
/// <param name="relaxationTimes">τ = 3 ν + ½ for each x.</param>
/// <param name="smagorinsky">The constant C of ν_t = C² |S|; 0 for none.</param>
/// <param name="push">A force on each node, along x.</param>
internal sealed class Collision(float[] relaxationTimes, double smagorinsky, double push = 0)
{
    private const float Third = 1f / 3;

    private readonly float eddyFactor = (float)(18 * smagorinsky * smagorinsky);
    private readonly float halfPush = (float)(push / 2);

    /// <summary>Collides and streams the row that starts at a node, and returns the velocity at its end.</summary>
    /// <remarks>
    /// In one loop, the divisions and roots would make a chain too long for the processor to overlap with the next nodes' work.
    /// So there are three short ones, which hand a stretch of the row on through the first-level cache.
    /// </remarks>
    [MethodImpl(Kernel.Hot)]
    public Vec3 Row(ref float start, in Slots slots, Span<Moments> scratch)
    {
        var stretch = scratch;
        for (int x = 0; x < relaxationTimes.Length; x += stretch.Length * Floats.Count)
        {
            stretch = scratch[..Math.Min(scratch.Length, (relaxationTimes.Length - x) / Floats.Count)];
            Read(ref Unsafe.Add(ref start, x), in slots, stretch);
            Relax(ref relaxationTimes[x], stretch);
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
    private void Relax(ref float relaxationTime, Span<Moments> stretch)
    {
        foreach (ref var m in stretch)
        {
            Floats ux = m.Ux = m.Jx * m.InverseDensity, uy = m.Uy = m.Jy * m.InverseDensity, uz = m.Uz = m.Jz * m.InverseDensity;
            Floats xx = m.XX - m.Jx * ux, yy = m.YY - m.Jy * uy, zz = m.ZZ - m.Jz * uz;
            Floats xy = m.XY -= m.Jx * uy, xz = m.XZ -= m.Jx * uz, yz = m.YZ -= m.Jy * uz;
            var mean = (xx + yy + zz) * Third;
            (xx, yy, zz) = (m.XX = xx - mean, m.YY = yy - mean, m.ZZ = zz - mean);
            m.SquaredStress = ((xx * xx + yy * yy + zz * zz) + (xy * xy + xz * xz + yz * yz) * 2f) * 2f;
        }

        // τ = τ₀ + 3 C² |S|, where |S| = 3 √(2 Π:Π) / (2 ρ τ): a quadratic equation in τ.
        var factor = Create(eddyFactor);
        foreach (ref var m in stretch)
        {
            var tau = LoadUnsafe(ref relaxationTime);
            var root = SquareRoot(MultiplyAddEstimate(SquareRoot(m.SquaredStress), m.InverseDensity * factor, tau * tau));
            m.Kept = Floats.One - Create(2f) / (tau + root);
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
            WritePair(ref node, slots[1], slots[2], xx * 0.5f, jx * 0.5f);
            WritePair(ref node, slots[3], slots[4], yy * 0.5f, jy * 0.5f);
            WritePair(ref node, slots[5], slots[6], zz * 0.5f, jz * 0.5f);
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
        WritePair(ref node, slots[first], slots[first + 1], (aabb + ab) * 0.25f, (abb + aab) * 0.25f);
        WritePair(ref node, slots[first + 2], slots[first + 3], (aabb - ab) * 0.25f, (abb - aab) * 0.25f);
    }

    /// <summary>Each result goes where its opposite came from, which is all the streaming there is.</summary>
    [MethodImpl(Kernel.Inline)]
    private static void WritePair(ref float node, nint forward, nint backward, Floats even, Floats odd)
    {
        (even + odd).StoreUnsafe(ref node, (nuint)backward);
        (even - odd).StoreUnsafe(ref node, (nuint)forward);
    }

    /// <summary>A register of nodes on their way through a collision. All but u are differences from fluid at rest.</summary>
    internal struct Moments
    {
        public Floats Excess, InverseDensity, Jx, Jy, Jz, Ux, Uy, Uz, XX, YY, ZZ, XY, XZ, YZ, SquaredStress, Kept;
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
