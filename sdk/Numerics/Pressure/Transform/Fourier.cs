using System.Numerics;
using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Two buffers of <see cref="ComplexLanes{V}"/> for a transform: its data, and room to reorder them.</summary>
internal sealed class FourierBuffers(int length, int lanes)
{
    public Plane<double> Data { get; private set; } = Buffer(length, lanes);

    public Plane<double> Spare { get; private set; } = Buffer(length, lanes);

    [MethodImpl(Kernel.Inline)]
    public void Swap() => (Data, Spare) = (Spare, Data);

    private static Plane<double> Buffer(int length, int lanes) => new(new Layout(length * lanes, 0, false, false));
}

/// <summary>
/// The discrete Fourier transform of any length, of a separate sequence in each lane. It works in place, so that its data stay
/// in the first cache, and leaves them in digit-reversed order. A length with a large prime factor becomes a convolution of a
/// power-of-two length (Bluestein).
/// </summary>
internal sealed class Fourier
{
    private const int LargestRadix = 61;

    private readonly int length;
    private readonly int[] radices;
    private readonly Phase[] roots;
    private readonly Convolution? convolution;

    public Fourier(int length)
    {
        this.length = length;
        var factors = new List<int>();
        for (int rest = length, radix = 4; rest > 1; radix = radix switch { 4 => 2, 2 => 3, _ => radix + 2 })
            for (; rest % radix == 0; rest /= radix)
                factors.Add(radix);
        radices = [.. factors];
        roots = new Phase[length];
        for (int n = 0; n < length; n++)
            roots[n] = Phase.Clockwise(2.0 * n / length);
        convolution = length > 1 && radices[^1] > LargestRadix ? new Convolution(length) : null;

        Places = new int[length];
        for (int k = 0; k < length; k++)
            Places[k] = convolution is null ? DigitsReversed(k) : k;
    }

    /// <summary>How many entries its buffers need.</summary>
    public int BufferLength => convolution?.Length ?? length;

    /// <summary>Where a transform leaves each Z[k].</summary>
    public int[] Places { get; }

    /// <summary>Replaces the buffers' data z by Z[k] = Σ z[n] exp(−2πi n k / length).</summary>
    [MethodImpl(Kernel.Hot)]
    public void Transform<V>(FourierBuffers buffers)
        where V : struct, ILanes<V, double>
    {
        if (convolution is not null)
        {
            convolution.Transform<V>(buffers);
            return;
        }

        int done = 1;
        foreach (int radix in radices)
        {
            if (radix == 4)
                RadixFour(buffers.Data.As<V>(), done);
            else if (radix == 2)
                RadixTwo(buffers.Data.As<V>(), done);
            else
                OddRadix(buffers.Data.As<V>(), buffers.Spare.As<V>(), done, radix);
            done *= radix;
        }
    }

    private int DigitsReversed(int k)
    {
        int place = 0;
        foreach (int radix in radices)
            (place, k) = (place * radix + k % radix, k / radix);
        return place;
    }

    // In each stage, `done` is the product of the earlier radices: the data are that many shorter sequences, one after another.
    [MethodImpl(Kernel.Hot)]
    private void RadixTwo<V>(LaneView<V, double> x, int done)
        where V : struct, ILanes<V, double>
    {
        nint size = ComplexLanes<V>.Size, part = length / (2 * done) * size, end = length * size;
        for (nint first = 0, turn = 0; first < part; first += size, turn += done)
            for (nint k = first; k < end; k += 2 * part)
            {
                ComplexLanes<V> a = ComplexLanes<V>.Load(x, k), b = ComplexLanes<V>.Load(x, k + part);
                (a + b).Store(x, k);
                ((a - b) * roots[turn]).Store(x, k + part);
            }
    }

    [MethodImpl(Kernel.Hot)]
    private void RadixFour<V>(LaneView<V, double> x, int done)
        where V : struct, ILanes<V, double>
    {
        nint size = ComplexLanes<V>.Size, part = length / (4 * done) * size, end = length * size;
        LaneView<V, double> second = x.Shifted(part), third = x.Shifted(2 * part), fourth = x.Shifted(3 * part);
        for (nint first = 0, turn = 0; first < part; first += size, turn += done)
        {
            ref readonly Phase once = ref roots[turn], twice = ref roots[2 * turn], thrice = ref roots[3 * turn];
            for (nint k = first; k < end; k += 4 * part)
            {
                ComplexLanes<V> a = ComplexLanes<V>.Load(x, k), c = ComplexLanes<V>.Load(third, k);
                ComplexLanes<V> b = ComplexLanes<V>.Load(second, k), d = ComplexLanes<V>.Load(fourth, k);
                ComplexLanes<V> evenSum = a + c, evenRest = a - c, oddSum = b + d, oddRest = b - d;
                (evenSum + oddSum).Store(x, k);
                b = evenRest.MinusI(oddRest);
                c = evenSum - oddSum;
                d = evenRest.PlusI(oddRest);
                if (turn > 0)
                {
                    b *= once;
                    c *= twice;
                    d *= thrice;
                }

                b.Store(second, k);
                c.Store(third, k);
                d.Store(fourth, k);
            }
        }
    }

    /// <summary>
    /// Outputs m and radix − m share their cosine and sine sums, of the sums and differences of opposite inputs.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void OddRadix<V>(LaneView<V, double> x, LaneView<V, double> pairs, int done, int radix)
        where V : struct, ILanes<V, double>
    {
        int count = length / radix;
        nint size = ComplexLanes<V>.Size, part = count / done * size, end = length * size, pairsEnd = (radix - 1) * size;
        for (nint first = 0, turn = 0; first < part; first += size, turn += done)
            for (nint k = first; k < end; k += radix * part)
            {
                ComplexLanes<V> lowest = ComplexLanes<V>.Load(x, k), total = lowest;
                for (nint pair = 0, low = k + part, high = k + (radix - 1) * part; low < high; low += part, high -= part)
                {
                    ComplexLanes<V> a = ComplexLanes<V>.Load(x, low), b = ComplexLanes<V>.Load(x, high), sum = a + b;
                    sum.Store(pairs, pair);
                    (a - b).Store(pairs, pair + size);
                    pair += 2 * size;
                    total += sum;
                }

                total.Store(x, k);
                for (int m = 1; 2 * m < radix; m++)
                {
                    ComplexLanes<V> cosines = lowest, sines = default;
                    int angle = 0;
                    for (nint pair = 0; pair < pairsEnd; pair += 2 * size)
                    {
                        angle += m * count - length;
                        angle += (angle >> 31) & length; // modulo length, without a branch
                        cosines = cosines.Plus(roots[angle].Re, ComplexLanes<V>.Load(pairs, pair));
                        sines = sines.Plus(roots[angle].Im, ComplexLanes<V>.Load(pairs, pair + size));
                    }

                    (cosines.PlusI(sines) * roots[m * turn]).Store(x, k + m * part);
                    (cosines.MinusI(sines) * roots[(radix - m) * turn]).Store(x, k + (radix - m) * part);
                }
            }
    }

    /// <summary>With 2 n k = n² + k² − (k − n)², the transform is a convolution with the chirp exp(iπ n² / length).</summary>
    private sealed class Convolution
    {
        private readonly Fourier padded;
        private readonly Phase[] chirp, filter;
        private readonly int[] inOrder, backwards;

        public Convolution(int length)
        {
            Length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * length - 1));
            padded = new Fourier(Length);
            (chirp, inOrder, backwards) = (new Phase[length], new int[length], new int[length]);
            var buffers = new FourierBuffers(Length, 1);
            for (int n = 0; n < length; n++)
            {
                (inOrder[n], backwards[n]) = (n, padded.Places[(Length - n) % Length]);
                chirp[n] = Phase.Clockwise((double)((long)n * n % (2 * length)) / length);
                foreach (int place in (ReadOnlySpan<int>)[n, (Length - n) % Length])
                    (buffers.Data[2 * place], buffers.Data[2 * place + 1]) = chirp[n].Conjugate;
            }

            padded.Transform<OneLane<double>>(buffers);
            filter = Array.ConvertAll(
                padded.Places, place => new Phase(buffers.Data[2 * place] / Length, buffers.Data[2 * place + 1] / Length));
        }

        public int Length { get; }

        public void Transform<V>(FourierBuffers buffers)
            where V : struct, ILanes<V, double>
        {
            Multiply<V>(buffers, inOrder, chirp);
            buffers.Data.Values[(chirp.Length * ComplexLanes<V>.Size)..].Clear();
            padded.Transform<V>(buffers);
            Multiply<V>(buffers, padded.Places, filter);

            // A second forward transform is the inverse one, read backwards.
            padded.Transform<V>(buffers);
            Multiply<V>(buffers, backwards, chirp);
        }

        [MethodImpl(Kernel.Hot)]
        private static void Multiply<V>(FourierBuffers buffers, int[] places, Phase[] factors)
            where V : struct, ILanes<V, double>
        {
            LaneView<V, double> x = buffers.Data.As<V>(), y = buffers.Spare.As<V>();
            nint size = ComplexLanes<V>.Size;
            for (int n = 0; n < factors.Length; n++)
                (ComplexLanes<V>.Load(x, places[n] * size) * factors[n]).Store(y, n * size);
            buffers.Swap();
        }
    }
}
