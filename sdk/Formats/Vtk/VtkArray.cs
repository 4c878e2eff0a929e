using System.Runtime.InteropServices;
using System.Security;

namespace LabCourse.Formats;

/// <summary>An array as an XML file stores it.</summary>
/// <param name="Name">What ParaView lists.</param>
/// <param name="Components">How many values each cell or point has.</param>
/// <param name="Values">
/// Doubles, floats or bytes; tuple after tuple, with x running fastest and z slowest. Or an array of doubles for each of the
/// first components: they are interleaved as they are written, which spares a large grid a copy.
/// </param>
internal sealed record VtkArray(string Name, int Components, Array Values)
{
    /// <summary>What describes it, in a .vti and in a .pvti alike.</summary>
    public string Attributes =>
        Invariant($"type=\"{Type}\" Name=\"{SecurityElement.Escape(Name)}\" NumberOfComponents=\"{Components}\"");

    public long ByteCount => Values is double[][] parts ? (long)parts[0].Length * Components * sizeof(double) : Bytes.Length;

    private ReadOnlySpan<byte> Bytes => Values switch
    {
        double[] doubles => MemoryMarshal.AsBytes(doubles.AsSpan()),
        float[] floats => MemoryMarshal.AsBytes(floats.AsSpan()),
        _ => (byte[])Values,
    };

    private string Type => Values switch
    {
        double[] or double[][] => "Float64",
        float[] => "Float32",
        _ => "UInt8",
    };

    /// <summary>The value at this place in the file's order.</summary>
    public double At(int k) => Values switch
    {
        double[][] parts => k % Components < parts.Length ? parts[k % Components][k / Components] : 0,
        double[] doubles => doubles[k],
        float[] floats => floats[k],
        _ => ((byte[])Values)[k],
    };

    public void WriteTo(Stream stream)
    {
        const int TuplesAtOnce = 2048;
        if (Values is not double[][] parts)
        {
            stream.Write(Bytes);
            return;
        }

        double[] tuples = new double[TuplesAtOnce * Components];
        for (int first = 0; first < parts[0].Length; first += TuplesAtOnce)
        {
            int count = Math.Min(TuplesAtOnce, parts[0].Length - first);
            for (int c = 0; c < parts.Length; c++)
                for (int k = 0; k < count; k++)
                    tuples[k * Components + c] = parts[c][first + k];
            stream.Write(MemoryMarshal.AsBytes(tuples.AsSpan(0, count * Components)));
        }
    }
}
