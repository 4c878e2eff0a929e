using System.Text;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class MeshFileTests : IDisposable
{
    private const string Corners = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

    private readonly TempFolder folder = new();

    private static Mesh Brick => BuiltInBodies.Cube().Moved(p => new Vec3(4 * p.X + 1, 2 * p.Y, p.Z));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_count_that_a_file_claims_takes_no_memory()
    {
        string[] files =
        [
            folder.Write("a.obj", "v 0 0 0\nf 1 1 2000000000"),
            folder.Write("a.stl", [.. new byte[80], 0, 0, 0, 1, .. new byte[50]]),
        ];
        long before = GC.GetAllocatedBytesForCurrentThread();

        foreach (string file in files)
            FluentActions.Invoking(() => BodyFile.Load(file)).Should().Throw<InputException>();

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(16 << 20);
    }

    [Theory]
    [InlineData("f 1 2 3 4")]
    [InlineData("f 1/9 2/9 3/9 4/9")]
    [InlineData("f 1//9 2//9 3//9 4//9")]
    [InlineData("f\t1/9/9  2/9/9 3/9/9 4/9/9 # a square")]
    [InlineData("f -4 -3 -2 -1\nv 7 7 7")]
    [InlineData("vn 0 0 1\nusemtl steel\nl 1 3\nf 1 2 \\\n 3\\\n 4")]
    public void Every_form_of_a_face_gives_the_same_square(string face)
    {
        var mesh = ObjFile.Parse(Corners + face, "a.obj");

        mesh.Corners.Should().Equal(0, 1, 2, 0, 2, 3);
        mesh.Size.Should().Be(new Vec3(1, 1, 0));
    }

    [Fact]
    public void A_face_may_come_before_its_vertices_and_they_may_have_colours() =>
        Area(ObjFile.Parse("f 1 2 3\nv 0 0 0 1 0 0\nv 2e0 0 0 1\nv 0 +3 0", "a.obj")).Should().Be(3);

    [Fact]
    public void A_concave_face_keeps_its_area_from_whichever_corner_it_starts()
    {
        (int, int)[] comb =
            [(0, 0), (2, 0), (5, 0), (5, 3), (4, 3), (4, 1), (3, 1), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)];
        string vertices = string.Concat(comb.Select(p => Invariant($"v {p.Item1} 7 {p.Item2}\n")));
        for (int start = 0; start < comb.Length; start++)
            foreach (int way in (int[])[1, comb.Length - 1])
                Area(ObjFile.Parse(
                    vertices + "f " + string.Join(' ', comb.Select((_, n) => (start + way * n) % comb.Length + 1)), "a.obj"))
                    .Should().BeApproximately(15 - 4, 1e-12);
    }

    [Theory]
    [InlineData(Corners + "f 1 2 5", "a.obj:5: A face names vertex 5, and there are 4.*")]
    [InlineData(Corners + "f 0 1 2", "a.obj:5: '0' names no vertex.*")]
    [InlineData(Corners + "f -5 1 2", "a.obj:5: '-5' names no vertex.*")]
    [InlineData(Corners + "f 1 2", "a.obj:5: A face has 2 corners*")]
    [InlineData(Corners, "a.obj: It has no faces.*")]
    [InlineData("v 0,5 1 1", "a.obj:1: '0,5' is no usable coordinate.*decimal points*")]
    [InlineData("v nan 1 1", "a.obj:1: 'nan' is no usable coordinate.*")]
    [InlineData("v 1 1", "a.obj:1: A vertex has fewer than three*")]
    public void A_faulty_obj_file_is_refused_at_its_line(string text, string message) =>
        FluentActions.Invoking(() => ObjFile.Parse(text, "a.obj")).Should().Throw<InputException>().WithMessage(message);

    [Fact]
    public void Both_kinds_of_stl_give_the_triangles_that_were_written()
    {
        byte[][] files =
        [
            Binary(), [.. Binary(), .. new byte[200]], Encoding.UTF8.GetBytes(Ascii()),
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Ascii().ToUpperInvariant().ReplaceLineEndings("\r\n"))],
        ];

        files.Should().AllSatisfy(bytes => StlFile.Parse(bytes, "a.stl").Triangles().Should().Equal(Brick.Triangles()));
    }

    [Fact]
    public void An_stl_file_that_is_cut_short_is_refused()
    {
        byte[] huge = Binary();
        BitConverter.GetBytes(uint.MaxValue).CopyTo(huge, 80);

        foreach (byte[] bytes in new[] { Binary()[..^30], huge, Encoding.UTF8.GetBytes(Ascii()[..^20]) })
            FluentActions.Invoking(() => StlFile.Parse(bytes, "a.stl")).Should().Throw<InputException>()
                .WithMessage("*cut short*");
    }

    [Fact]
    public void A_model_is_turned_into_the_wind_without_being_mirrored()
    {
        string path = folder.Write("part.OBJ", "v 0 0 0\nv 1 2 3\nv 1 0 0\nf 1 2 3");

        BodyFile.Load(path, front: "+z", up: "y").Vertices[1].Should().Be(new Vec3(-3, -1, 2));
        FluentActions.Invoking(() => BodyFile.Load(path, front: "z")).Should().Throw<InputException>().WithMessage("--up*");
        FluentActions.Invoking(() => BodyFile.Load("spere")).Should().Throw<InputException>().WithMessage("*'sphere'?");
    }

    [Fact]
    public void A_mutated_stl_file_gives_a_mesh_or_a_message()
    {
        foreach (byte[] sample in new[] { Binary(), Encoding.UTF8.GetBytes(Ascii()) })
            Fuzz.Bytes(sample, bytes => StlFile.Parse(bytes, "a.stl").Size.IsFinite.Should().BeTrue(), rounds: 500);
    }

    [Fact]
    public void A_mutated_obj_file_gives_a_mesh_or_a_message() => Fuzz.Bytes(
        Encoding.UTF8.GetBytes(Corners + "v .5 .2 0\nf 1 5/1 2 3 -2\nf 1 2 \\\n3"),
        bytes => ObjFile.Parse(TextFile.Decode(bytes), "a.obj").Size.IsFinite.Should().BeTrue(),
        rounds: 500);

    private static double Area(Mesh mesh) => mesh.Triangles().Sum(t => (t.B - t.A).Cross(t.C - t.A).Length / 2);

    private static string Ascii() => "solid vertex brick\n" + string.Concat(Brick.Triangles().Select(t =>
        " facet normal 0 0 0\n  outer loop\n" + string.Concat(
            new[] { t.A, t.B, t.C }.Select(p => Invariant($"   vertex {p.X:e} {p.Y} {p.Z}\n")))
        + "  endloop\n endfacet\n")) + "endsolid brick\n";

    private static byte[] Binary() =>
    [
        .. Encoding.ASCII.GetBytes("solid, says this binary file".PadRight(80)), .. BitConverter.GetBytes(Brick.Count),
        .. Brick.Triangles().SelectMany(t => new[] { default, t.A, t.B, t.C }
            .SelectMany(p => new[] { p.X, p.Y, p.Z }).SelectMany(value => BitConverter.GetBytes((float)value))
            .Concat(new byte[2])),
    ];
}
