using System.Globalization;
using System.Runtime.InteropServices;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>
/// Reads the vertices and faces of a Wavefront OBJ file. Normals, textures, materials and groups don't shape a flow.
/// </summary>
internal static class ObjFile
{
    private const int MostCorners = 20_000;

    public static Mesh Parse(string content, string path)
    {
        var text = new MeshText(content, path);
        List<Vec3> vertices = [];
        List<int> indices = [];
        List<(int Corners, int Line)> faces = [];
        while (text.NextLine())
            switch (text.NextWord())
            {
                case "v" or "V":
                    vertices.Add(text.NextPoint());
                    break;
                case "f" or "F":
                    faces.Add((ReadFace(ref text, vertices.Count, indices), text.LineNumber));
                    break;
                case "surf":
                    throw text.Error("The model has free-form surfaces.", "Export it as polygons.");
            }

        // A face may name vertices that come after it, so only now can it be checked and cut up.
        Vec3[] points = [.. vertices];
        List<int> corners = [];
        var rest = CollectionsMarshal.AsSpan(indices);
        foreach (var (count, line) in faces)
        {
            if (rest[..count].IndexOfAnyExceptInRange(-1, points.Length - 1) is >= 0 and var bad)
                throw new InputException(
                    Invariant($"{path}:{line}"),
                    Invariant($"A face names vertex {rest[bad] + 1}, and there are {points.Length}."),
                    "Export the model again.");
            Polygon.Triangulate(points, rest[..count], corners);
            rest = rest[count..];
        }

        return corners.Count > 0
            ? new Mesh(points, [.. corners])
            : throw new InputException(path, "It has no faces.", "Export the model as a surface, and not as points or lines.");
    }

    /// <summary>A corner is v, v/vt, v//vn or v/vt/vn. It counts from 1, or back from the latest vertex.</summary>
    private static int ReadFace(ref MeshText text, int verticesSoFar, List<int> indices)
    {
        int count = 0;
        for (var word = text.NextWord(); !word.IsEmpty; word = text.NextWord(), count++)
        {
            var vertex = word.IndexOf('/') is >= 0 and var slash ? word[..slash] : word;
            if (!int.TryParse(vertex, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int index) || index == 0
                || index < -verticesSoFar)
                throw text.Error(
                    $"{Spelling.Quote(word.ToString())} names no vertex.", "Vertices count from 1, or back from -1.");
            indices.Add(index > 0 ? index - 1 : verticesSoFar + index);
        }

        return count is >= 3 and <= MostCorners
            ? count
            : throw text.Error(
                Invariant($"A face has {count} corners, and needs 3 to {MostCorners}."), "Export the model as triangles.");
    }
}
