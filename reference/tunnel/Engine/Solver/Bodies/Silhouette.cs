using System.Collections;

namespace LabCourse.Engine;

internal static class Silhouette
{
    private const int Pixels = 1024;

    /// <summary>The area of a body's shadow along x, from the mesh itself and so the same on every grid.</summary>
    public static double FrontalArea(Mesh body)
    {
        var (low, size) = (body.Bounds.Low, body.Size);
        if (size.Y == 0 || size.Z == 0)
            return 0;
        var shadow = new BitArray(Pixels * Pixels);
        var onPixels = body.Moved(p => new Vec3(0, (p.Y - low.Y) / size.Y * Pixels - 0.5, (p.Z - low.Z) / size.Z * Pixels - 0.5));
        int covered = 0;
        new LatticeLines(onPixels).Cross(new Int3(1, 0, 0), crossing =>
        {
            int pixel = crossing.Before.Y * Pixels + crossing.Before.Z;
            covered += shadow[pixel] ? 0 : 1;
            shadow[pixel] = true;
        });
        return size.Y * size.Z * covered / (Pixels * Pixels);
    }
}
