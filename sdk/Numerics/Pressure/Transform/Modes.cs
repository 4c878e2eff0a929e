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
    private readonly Fourier fourier;
    private readonly Row[] rows;
    private readonly Mode[] modes;

    public Modes(int count, Ends ends)
    {
        (fourier, rows, modes) = (new Fourier(count), new Row[count], new Mode[count]);
        (Eigenvalues, SquaredNorms) = (new double[count], new double[count]);
        var (periodic, lowAnchored, highAnchored) = ends;
        bool quarterWaves = lowAnchored != highAnchored;
        for (int n = 0; n < count; n++)
        {
            // The even rows upwards, and then the odd ones downwards.
            int row = periodic ? n : 2 * n < count ? 2 * n : 2 * (count - n) - 1;
            double sign = row % 2 == 1 && (lowAnchored || highAnchored) ? -1 : 1;
            rows[quarterWaves && lowAnchored ? count - 1 - row : row] =
                new Row(n, fourier.Places[n], Phase.Clockwise(quarterWaves ? (double)n / count : 0, sign));

            int mirror = quarterWaves ? count - 1 - n : (count - n) % count;
            modes[n] = new Mode(fourier.Places[n], Weight(n), mirror, fourier.Places[mirror], Weight(mirror).Conjugate);
            SquaredNorms[n] = periodic || HalfWaves(n) == 0 ? count : count / 2.0;
            double sine = double.SinPi((periodic ? 2 * n : lowAnchored && highAnchored ? count - n : HalfWaves(n)) / (2 * count));
            Eigenvalues[n] = -4 * sine * sine;
        }

        double HalfWaves(int n) => quarterWaves ? n + 0.5 : n;
        Phase Weight(int n) => periodic ? new Phase(0.5, 0.5) : Phase.Clockwise(HalfWaves(n) / (2 * count), 0.5);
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
        nint size = ComplexLanes<V>.Size, up = field.Layout.Stride, next = 0;
        LaneView<V, double> columns = field.As<V>().Shifted(field.Layout.Index(i, 1)), z = buffers.Data.As<V>();
        foreach (ref readonly var row in rows.AsSpan())
        {
            (ComplexLanes<V>.Load(columns, next) * row.Twist).Store(z, row.Entry * size);
            next += up;
        }

        fourier.Transform<V>(buffers);
        LaneView<V, double> spectrum = buffers.Data.As<V>(), amplitudes = buffers.Spare.As<V>();
        next = 0;
        foreach (ref readonly var mode in modes.AsSpan())
        {
            ComplexLanes<V> own = ComplexLanes<V>.Load(spectrum, mode.Place * size);
            ComplexLanes<V> mirror = ComplexLanes<V>.Load(spectrum, mode.MirrorPlace * size);
            ComplexLanes<V> sum = own + mirror, rest = own - mirror;
            V re = mode.Weight.Re, im = mode.Weight.Im;
            new ComplexLanes<V>(sum.Re * re - rest.Im * im, V.MultiplyAdd(sum.Im, re, rest.Re * im)).Store(amplitudes, next);
            next += size;
        }

        buffers.Swap();
    }

    /// <summary>The transpose of <see cref="Analyse"/>: sums the modes, with the amplitudes in the buffers' data.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Synthesise<V>(FourierBuffers buffers, Plane<double> field, int i)
        where V : struct, ILanes<V, double>
    {
        nint size = ComplexLanes<V>.Size, up = field.Layout.Stride, next = 0;
        LaneView<V, double> amplitudes = buffers.Data.As<V>(), spectrum = buffers.Spare.As<V>();
        foreach (ref readonly var mode in modes.AsSpan())
        {
            var mirror = ComplexLanes<V>.Load(amplitudes, mode.Mirror * size) * mode.MirrorWeight;
            (ComplexLanes<V>.Load(amplitudes, next) * mode.Weight + mirror).Store(spectrum, next);
            next += size;
        }

        buffers.Swap();
        fourier.Transform<V>(buffers);
        LaneView<V, double> columns = field.As<V>().Shifted(field.Layout.Index(i, 1)), z = buffers.Data.As<V>();
        next = 0;
        foreach (ref readonly var row in rows.AsSpan())
        {
            (ComplexLanes<V>.Load(z, row.Place * size) * row.Twist).Store(columns, next);
            next += up;
        }
    }

    /// <summary>A row of the grid is this entry of z, and is found in that place after a transform.</summary>
    private readonly record struct Row(int Entry, int Place, Phase Twist);

    /// <summary>The places are those of Z[k] and Z[mirror[k]]; the mirror's weight is conjugated.</summary>
    private readonly record struct Mode(int Place, Phase Weight, int Mirror, int MirrorPlace, Phase MirrorWeight);
}
