using LabCourse.Formats;

namespace LabCourse.Tests;

internal sealed partial class Workloads
{
    static partial void AddMeshes(OrderedDictionary<string, Func<Workloads, Func<object>>> all)
    {
        all["OBJ"] = files => files.Obj();
        all["text STL"] = files => files.TextStl();
        all["binary STL"] = files => files.BinaryStl();
    }

    private Func<object> Obj() =>
        File("a.obj", Lines(5000, n => $"v 0 {n} 0\nv 1 {n} 0\nv 1 {n} 1\nv 0 {n} 1\nf -4 -3 -2 -1"), Body);

    private Func<object> TextStl()
    {
        string facets = Lines(5000, n => $"facet\nouter loop\nvertex 0 {n} 0\nvertex 1 {n} 0\nvertex 1 {n} 1\nendloop\nendfacet");
        return File("a.stl", $"solid\n{facets}endsolid\n", Body);
    }

    private Func<object> BinaryStl()
    {
        float[] numbers = [0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 1, 1];
        byte[] triangle = [.. numbers.SelectMany(BitConverter.GetBytes), 0, 0];
        var triangles = Enumerable.Repeat(triangle, 10_000 * scale).SelectMany(bytes => bytes);
        AtomicFile.WriteBytes(PathOf("a.stl"), [.. new byte[80], .. BitConverter.GetBytes(10_000 * scale), .. triangles]);
        return () => Body(PathOf("a.stl"));
    }

    private static Mesh Body(string path) => BodyFile.Load(path);
}
