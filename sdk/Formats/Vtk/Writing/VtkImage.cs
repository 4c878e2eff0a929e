using System.Runtime.InteropServices;
using System.Security;
using System.Text;

namespace LabCourse.Formats;

/// <summary>The first and last point index along each axis.</summary>
internal readonly record struct VtkExtent(int X0, int X1, int Y0, int Y1, int Z0 = 0, int Z1 = 0)
{
    public override string ToString() => Invariant($"{X0} {X1} {Y0} {Y1} {Z0} {Z1}");
}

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

/// <summary>
/// A .vti file in two or three dimensions: a whole image, or one piece of it. Its values are appended as raw bytes.
/// </summary>
/// <param name="Extent">The points that it holds; of a piece, in the whole image's indices.</param>
/// <param name="Origin">Where the point with the indices 0, 0, 0 lies.</param>
/// <param name="Spacing">A cell's size.</param>
internal sealed record VtkImage(VtkExtent Extent, (double X, double Y, double Z) Origin, (double X, double Y, double Z) Spacing)
{
    public IReadOnlyList<VtkArray> CellArrays { get; init; } = [];

    public IReadOnlyList<VtkArray> PointArrays { get; init; } = [];

    public double? Time { get; init; }

    /// <summary>What places it, in a .vti and in a .pvti alike.</summary>
    public string Placement =>
        Invariant($"Origin=\"{Origin.X:R} {Origin.Y:R} {Origin.Z:R}\" Spacing=\"{Spacing.X:R} {Spacing.Y:R} {Spacing.Z:R}\"");

    public void Write(Stream stream)
    {
        var text = new StringBuilder();
        long offset = 0;
        string order = BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian";
        Line("<?xml version=\"1.0\"?>");
        Line($"<!-- {RunFolder.Signature} -->");
        Line($"<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"{order}\" header_type=\"UInt64\">");
        Line($"  <ImageData WholeExtent=\"{Extent}\" {Placement}>");
        if (Time is { } time)
        {
            Line("    <FieldData>");
            Line("      <DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">");
            Line(Invariant($"        {time:R}"));
            Line("      </DataArray>");
            Line("    </FieldData>");
        }

        Line($"    <Piece Extent=\"{Extent}\">");
        Describe("PointData", PointArrays);
        Describe("CellData", CellArrays);
        Line("    </Piece>");
        Line("  </ImageData>");
        text.Append("  <AppendedData encoding=\"raw\">\n_");
        stream.Write(Encoding.UTF8.GetBytes(text.ToString()));

        Append(PointArrays);
        Append(CellArrays);
        stream.Write("\n  </AppendedData>\n</VTKFile>\n"u8);

        void Line(string line) => text.Append(line).Append('\n');

        void Describe(string element, IReadOnlyList<VtkArray> arrays)
        {
            // ParaView's glyphs and streamlines start from the active vectors.
            var vectors = arrays.FirstOrDefault(array => array.Components == 3);
            Line(
                vectors is null ? $"      <{element}>" : $"      <{element} Vectors=\"{SecurityElement.Escape(vectors.Name)}\">");
            foreach (var array in arrays)
            {
                Line(Invariant($"        <DataArray {array.Attributes} format=\"appended\" offset=\"{offset}\"/>"));
                offset += sizeof(long) + array.ByteCount;
            }

            Line($"      </{element}>");
        }

        void Append(IReadOnlyList<VtkArray> arrays)
        {
            foreach (var array in arrays)
            {
                stream.Write(BitConverter.GetBytes(array.ByteCount));
                array.WriteTo(stream);
            }
        }
    }
}
