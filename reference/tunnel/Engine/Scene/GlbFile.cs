using System.Numerics;
using System.Runtime.InteropServices;
using LabCourse.Formats;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;

namespace LabCourse.Tunnel;

/// <summary>Writes a scene as binary glTF 2.0, with no extensions.</summary>
internal static class GlbFile
{
    // AR viewers take glTF's metres at their word. At this size the whole wake fits on a table.
    private const double MetresPerLength = 0.2;

    public static void Write(Stream stream, IEnumerable<ScenePart> parts)
    {
        var model = ModelRoot.CreateModel();
        model.Asset.Generator = RunFolder.Signature;
        var scene = model.DefaultScene = model.UseScene("wind tunnel");
        foreach (var part in parts)
        {
            var mesh = scene.CreateNode(part.Name).Mesh = model.CreateMesh(part.Name);
            var primitive = mesh.CreatePrimitive();
            primitive.Material = MaterialOf(part, model);
            primitive.SetIndexAccessor(
                Store(model, part.Mesh.Corners, BufferMode.ELEMENT_ARRAY_BUFFER, EncodingType.UNSIGNED_INT));
            SetVectors("POSITION", part.Mesh.Vertices.Select(point => YUp(point * MetresPerLength)));
            if (part.Colours is null)
                continue;
            SetVectors("NORMAL", Normals(part.Mesh).Select(YUp));
            SetVectors(
                "COLOR_0", part.Colours.Select(colour => new Vector3(Linear(colour.R), Linear(colour.G), Linear(colour.B))));

            void SetVectors(string attribute, IEnumerable<Vector3> vectors) =>
                primitive.SetVertexAccessor(
                    attribute, Store(model, vectors.ToArray(), BufferMode.ARRAY_BUFFER, EncodingType.FLOAT));
        }

        model.WriteGLB(stream);
    }

    private static Accessor Store<T>(ModelRoot model, T[] items, BufferMode target, EncodingType encoding)
        where T : struct
    {
        var accessor = model.CreateAccessor();
        var format = new AttributeFormat(typeof(T) == typeof(Vector3) ? DimensionType.VEC3 : DimensionType.SCALAR, encoding);
        accessor.SetData(
            model.UseBufferView(MemoryMarshal.AsBytes(items.AsSpan()).ToArray(), target: target), 0, items.Length, format);
        return accessor;
    }

    private static Material MaterialOf(ScenePart part, ModelRoot model)
    {
        var material = model.CreateMaterial(part.Name);
        material.InitializePBRMetallicRoughness();

        // A scan's faces may point either way.
        material.DoubleSided = true;
        material.Alpha = part.Opacity < 1 ? AlphaMode.BLEND : AlphaMode.OPAQUE;
        var (colour, finish) = (material.FindChannel("BaseColor")!.Value, material.FindChannel("MetallicRoughness")!.Value);
        colour.Color = new Vector4(new Vector3(part.Colours is null ? 0.6f : 1), part.Opacity);
        finish.SetFactor("MetallicFactor", 0);
        finish.SetFactor("RoughnessFactor", 0.6f);
        return material;
    }

    private static IEnumerable<Vec3> Normals(Worksheets.Mesh mesh)
    {
        var sums = new Vec3[mesh.Vertices.Length];
        for (int n = 0; n < mesh.Corners.Length; n++)
        {
            var (a, b, c) = mesh[n / 3];
            sums[mesh.Corners[n]] += (b - a).Cross(c - a);
        }

        return sums.Select(sum => sum.Length > 0 ? sum / sum.Length : new Vec3(0, 0, 1));
    }

    private static Vector3 YUp(Vec3 vector) => new((float)vector.X, (float)vector.Z, (float)-vector.Y);

    private static float Linear(byte srgb) =>
        srgb / 255f is var value && value <= 0.04045f ? value / 12.92f : MathF.Min(1, MathF.Pow((value + 0.055f) / 1.055f, 2.4f));
}
