using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>
/// The eigenvectors of the second difference along y: cosines between walls, sines between outflows, quarter waves between one
/// of each, and Hartley's cos + sin if periodic. Each is a Fourier transform of the same length (after Makhoul, 1980):
/// z[n] = twist[n] · x[row[n]], and then mode k is weight[k] · Z[k] + conj(weight[k]) · Z[mirror[k]].
/// All of that is a real matrix, so the real and the imaginary parts carry two separate registers of columns.
/// </summary>
internal sealed class Modes
{
    private readonly int count;
    private readonly Fourier fourier;
    private readonly int[] rows, mirrors;
    private readonly Phase[] twists, weights;

    public Modes(int count, Ends ends)
    {
        (this.count, fourier) = (count, new Fourier(count));
        (rows, mirrors, twists, weights) = (new int[count], new int[count], new Phase[count], new Phase[count]);
        (Eigenvalues, SquaredNorms) = (new double[count], new double[count]);
        var (periodic, lowAnchored, highAnchored) = ends;
        bool quarterWaves = lowAnchored != highAnchored;
        for (int n = 0; n < count; n++)
        {
            // The even rows upwards, and then the odd ones downwards.
            int row = periodic ? n : 2 * n < count ? 2 * n : 2 * (count - n) - 1;
            double sign = row % 2 == 1 && (lowAnchored || highAnchored) ? -1 : 1;
            rows[n] = 1 + (quarterWaves && lowAnchored ? count - 1 - row : row);
            twists[n] = Phase.Clockwise(quarterWaves ? (double)n / count : 0, sign);

            double halfWaves = quarterWaves ? n + 0.5 : n;
            mirrors[n] = quarterWaves ? count - 1 - n : (count - n) % count;
            weights[n] = periodic ? new Phase(0.5, 0.5) : Phase.Clockwise(halfWaves / (2 * count), 0.5);
            SquaredNorms[n] = periodic || halfWaves == 0 ? count : count / 2.0;
            double sine = double.SinPi((periodic ? 2 * n : lowAnchored && highAnchored ? count - n : halfWaves) / (2 * count));
            Eigenvalues[n] = -4 * sine * sine;
        }
    }

    /// <summary>For a spacing of 1.</summary>
    public double[] Eigenvalues { get; }

    public double[] SquaredNorms { get; }

    public int BufferLength => fourier.BufferLength;

    /// <summary>Leaves in the buffers' data the product of each mode with two registers of columns, from column i on.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Analyse<V>(Plane<double> field, int i, FourierBuffers buffers)
        where V : struct, ILanes<V, double>
    {
        nint size = ComplexLanes<V>.Size, up = field.Layout.Stride;
        LaneView<V, double> columns = field.As<V>().Shifted(field.Layout.Index(i, 0)), z = buffers.Data.As<V>();
        for (int n = 0; n < count; n++)
            (ComplexLanes<V>.Load(columns, rows[n] * up) * twists[n]).Store(z, n * size);

        fourier.Transform<V>(buffers);
        LaneView<V, double> spectrum = buffers.Data.As<V>(), modes = buffers.Spare.As<V>();
        for (int k = 0; k < count; k++)
        {
            ComplexLanes<V> own = ComplexLanes<V>.Load(spectrum, k * size);
            ComplexLanes<V> mirror = ComplexLanes<V>.Load(spectrum, mirrors[k] * size);
            ComplexLanes<V> sum = own + mirror, rest = own - mirror;
            V re = weights[k].Re, im = weights[k].Im;
            new ComplexLanes<V>(sum.Re * re - rest.Im * im, V.MultiplyAdd(sum.Im, re, rest.Re * im)).Store(modes, k * size);
        }

        buffers.Swap();
    }

    /// <summary>The transpose of <see cref="Analyse"/>: sums the modes, with the amplitudes in the buffers' data.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Synthesise<V>(FourierBuffers buffers, Plane<double> field, int i)
        where V : struct, ILanes<V, double>
    {
        nint size = ComplexLanes<V>.Size, up = field.Layout.Stride;
        LaneView<V, double> modes = buffers.Data.As<V>(), spectrum = buffers.Spare.As<V>();
        for (int k = 0; k < count; k++)
        {
            var mirror = ComplexLanes<V>.Load(modes, mirrors[k] * size) * weights[mirrors[k]].Conjugate;
            (ComplexLanes<V>.Load(modes, k * size) * weights[k] + mirror).Store(spectrum, k * size);
        }

        buffers.Swap();
        fourier.Transform<V>(buffers);
        LaneView<V, double> columns = field.As<V>().Shifted(field.Layout.Index(i, 0)), z = buffers.Data.As<V>();
        for (int n = 0; n < count; n++)
            (ComplexLanes<V>.Load(z, n * size) * twists[n]).Store(columns, rows[n] * up);
    }
}
