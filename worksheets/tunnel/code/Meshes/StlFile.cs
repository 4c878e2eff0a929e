using System.Buffers.Binary;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>Reads STL files of both kinds. Their normals are often wrong, and are never used.</summary>
internal static class StlFile
{
    private const int HeaderBytes = 84, TriangleBytes = 50, VectorBytes = 12;

    public static Mesh Parse(ReadOnlySpan<byte> bytes, string path)
    {
        // Many binary files begin with "solid" too, so the length decides. Text, read as a count, promises gigabytes.
        long count = bytes.Length < HeaderBytes
            ? long.MaxValue
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes[(HeaderBytes - 4)..]);
        long room = (bytes.Length - HeaderBytes) / TriangleBytes;
        var vertices = count == room ? Binary(bytes, count, path)
            : TextFile.Decode(bytes) is var text && !text.Contains('\0') ? Ascii(text, path)
            : count < room ? Binary(bytes, count, path)
            : throw new InputException(
                path, "It is cut short: it holds fewer triangles than its header says.", "Copy or export it again.");
        return vertices.Length > 0
            ? new Mesh(vertices, [.. Enumerable.Range(0, vertices.Length)])
            : throw new InputException(
                path, "It has no triangles.", "Check that it is an STL file, and that the body was selected for export.");
    }

    private static Vec3[] Binary(ReadOnlySpan<byte> bytes, long count, string path)
    {
        var vertices = new Vec3[3 * count];
        for (int n = 0; n < vertices.Length; n++)
        {
            var point = bytes[(HeaderBytes + n / 3 * TriangleBytes + (n % 3 + 1) * VectorBytes)..];
            vertices[n] = new Vec3(Number(point), Number(point[4..]), Number(point[8..]));
            if (!(vertices[n].Length <= MeshText.LargestCoordinate))
                throw new InputException(
                    path, Invariant($"Triangle {n / 3 + 1} has a corner at {vertices[n]}."), "Export the model again.");
        }

        return vertices;

        static float Number(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadSingleLittleEndian(bytes);
    }

    private static Vec3[] Ascii(string content, string path)
    {
        var text = new MeshText(content, path);
        List<Vec3> vertices = [];
        int closed = 0, ended = 0;
        while (text.NextLine())
        {
            var word = text.NextWord();
            if (word.Equals("vertex", StringComparison.OrdinalIgnoreCase))
                vertices.Add(text.NextPoint());
            else if (word.Equals("endloop", StringComparison.OrdinalIgnoreCase))
                closed = vertices.Count == closed + 3
                    ? closed + 3
                    : throw text.Error("A facet must have three vertices.", "Export the model again.");
            else if (word.Equals("endsolid", StringComparison.OrdinalIgnoreCase))
                ended = closed;
        }

        return ended == vertices.Count
            ? [.. vertices]
            : throw text.Error("It is cut short: endsolid is missing.", "Copy or export it again.");
    }
}
