using System.Numerics;
using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Two buffers of <see cref="ComplexLanes{V}"/> that a transform passes its data back and forth between.</summary>
internal sealed class FourierBuffers(int length, int lanes)
{
    public Plane<double> Data { get; private set; } = Buffer(length, lanes);

    public Plane<double> Spare { get; private set; } = Buffer(length, lanes);

    [MethodImpl(Kernel.Inline)]
    public void Swap() => (Data, Spare) = (Spare, Data);

    private static Plane<double> Buffer(int length, int lanes) => new(new Layout(length * lanes, 0, false, false));
}

/// <summary>
/// The discrete Fourier transform of any length, of a separate sequence in each lane. It is Stockham's algorithm, which needs
/// no reordering. A length with a large prime factor becomes a convolution of a power-of-two length (Bluestein).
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
    }

    /// <summary>How many entries its buffers need.</summary>
    public int BufferLength => convolution?.Length ?? length;

    /// <summary>Replaces the buffers' data z by Z[k] = Σ z[n] exp(−2πi n k / length).</summary>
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
                RadixFour(buffers.Data.As<V>(), buffers.Spare.As<V>(), done);
            else if (radix == 2)
                RadixTwo(buffers.Data.As<V>(), buffers.Spare.As<V>(), done);
            else
                OddRadix(buffers.Data.As<V>(), buffers.Spare.As<V>(), done, radix);
            buffers.Swap();
            done *= radix;
        }
    }

    // In each stage, `done` is the product of the earlier radices: the data are that many interleaved shorter sequences.
    [MethodImpl(Kernel.Hot)]
    private void RadixTwo<V>(LaneView<V, double> x, LaneView<V, double> y, int done)
        where V : struct, ILanes<V, double>
    {
        nint size = ComplexLanes<V>.Size, run = done * size, part = length / 2 * size;
        for (int turn = 0; turn < length / 2; turn += done)
            for (nint from = turn * size, to = 2 * from, end = from + run; from < end; from += size, to += size)
            {
                ComplexLanes<V> a = ComplexLanes<V>.Load(x, from), b = ComplexLanes<V>.Load(x, from + part);
                (a + b).Store(y, to);
                ((a - b) * roots[turn]).Store(y, to + run);
            }
    }

    [MethodImpl(Kernel.Hot)]
    private void RadixFour<V>(LaneView<V, double> x, LaneView<V, double> y, int done)
        where V : struct, ILanes<V, double>
    {
        nint size = ComplexLanes<V>.Size, run = done * size, part = length / 4 * size;
        for (int turn = 0; turn < length / 4; turn += done)
        {
            ref readonly Phase once = ref roots[turn], twice = ref roots[2 * turn], thrice = ref roots[3 * turn];
            for (nint from = turn * size, to = 4 * from, end = from + run; from < end; from += size, to += size)
            {
                ComplexLanes<V> a = ComplexLanes<V>.Load(x, from), c = ComplexLanes<V>.Load(x, from + 2 * part);
                ComplexLanes<V> b = ComplexLanes<V>.Load(x, from + part), d = ComplexLanes<V>.Load(x, from + 3 * part);
                ComplexLanes<V> evenSum = a + c, evenRest = a - c, oddSum = b + d, oddRest = b - d;
                (evenSum + oddSum).Store(y, to);
                (evenRest.MinusI(oddRest) * once).Store(y, to + run);
                ((evenSum - oddSum) * twice).Store(y, to + 2 * run);
                (evenRest.PlusI(oddRest) * thrice).Store(y, to + 3 * run);
            }
        }
    }

    /// <summary>
    /// Outputs k and radix − k share their cosine and sine sums, of the sums and differences of opposite inputs.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void OddRadix<V>(LaneView<V, double> x, LaneView<V, double> y, int done, int radix)
        where V : struct, ILanes<V, double>
    {
        int count = length / radix;
        nint size = ComplexLanes<V>.Size, run = done * size, part = count * size;
        for (int turn = 0; turn < count; turn += done)
            for (nint from = turn * size, to = radix * from, end = from + run; from < end; from += size, to += size)
            {
                ComplexLanes<V> first = ComplexLanes<V>.Load(x, from), total = first;
                for (nint low = from + part, high = from + (radix - 1) * part; low < high; low += part, high -= part)
                {
                    ComplexLanes<V> a = ComplexLanes<V>.Load(x, low), b = ComplexLanes<V>.Load(x, high), sum = a + b;
                    sum.Store(x, low);
                    (a - b).Store(x, high);
                    total += sum;
                }

                total.Store(y, to);
                for (int k = 1; 2 * k < radix; k++)
                {
                    ComplexLanes<V> cosines = first, sines = default;
                    int angle = 0;
                    for (nint low = from + part, high = from + (radix - 1) * part; low < high; low += part, high -= part)
                    {
                        angle += k * count - length;
                        angle += (angle >> 31) & length; // modulo length, without a branch
                        cosines = cosines.Plus(roots[angle].Re, ComplexLanes<V>.Load(x, low));
                        sines = sines.Plus(roots[angle].Im, ComplexLanes<V>.Load(x, high));
                    }

                    (cosines.PlusI(sines) * roots[k * turn]).Store(y, to + k * run);
                    (cosines.MinusI(sines) * roots[(radix - k) * turn]).Store(y, to + (radix - k) * run);
                }
            }
    }

    /// <summary>With 2 n k = n² + k² − (k − n)², the transform is a convolution with the chirp exp(iπ n² / length).</summary>
    private sealed class Convolution
    {
        private readonly Fourier padded;
        private readonly Phase[] chirp, filter;

        public Convolution(int length)
        {
            Length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * length - 1));
            padded = new Fourier(Length);
            chirp = new Phase[length];
            var buffers = new FourierBuffers(Length, 1);
            for (int n = 0; n < length; n++)
            {
                chirp[n] = Phase.Clockwise((double)((long)n * n % (2 * length)) / length);
                foreach (int place in (ReadOnlySpan<int>)[n, (Length - n) % Length])
                    (buffers.Data[2 * place], buffers.Data[2 * place + 1]) = chirp[n].Conjugate;
            }

            padded.Transform<OneLane<double>>(buffers);
            filter = new Phase[Length];
            for (int k = 0; k < Length; k++)
                filter[k] = new Phase(buffers.Data[2 * k] / Length, buffers.Data[2 * k + 1] / Length);
        }

        public int Length { get; }

        public void Transform<V>(FourierBuffers buffers)
            where V : struct, ILanes<V, double>
        {
            Multiply<V>(buffers, chirp, backwards: false);
            buffers.Data.Values[(chirp.Length * ComplexLanes<V>.Size)..].Clear();
            padded.Transform<V>(buffers);
            Multiply<V>(buffers, filter, backwards: false);

            // A second forward transform is the inverse one, read backwards.
            padded.Transform<V>(buffers);
            Multiply<V>(buffers, chirp, backwards: true);
        }

        [MethodImpl(Kernel.Hot)]
        private void Multiply<V>(FourierBuffers buffers, Phase[] factors, bool backwards)
            where V : struct, ILanes<V, double>
        {
            LaneView<V, double> x = buffers.Data.As<V>(), y = buffers.Spare.As<V>();
            nint size = ComplexLanes<V>.Size;
            for (int n = 0; n < factors.Length; n++)
                (ComplexLanes<V>.Load(x, (backwards ? -n & (Length - 1) : n) * size) * factors[n]).Store(y, n * size);
            buffers.Swap();
        }
    }
}
