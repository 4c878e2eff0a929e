namespace LabCourse;

/// <summary>A block of nodes, numbered with x running fastest.</summary>
/// <param name="Low">Its first node.</param>
/// <param name="Size">How many nodes it has along each axis.</param>
internal readonly record struct Box(Int3 Low, Int3 Size)
{
    public long Count => (long)Size.X * Size.Y * Size.Z;

    /// <summary>Its last node.</summary>
    public Int3 High => Low + Size - new Int3(1, 1, 1);

    public static Box Between(Int3 low, Int3 high) => new(low, high - low + new Int3(1, 1, 1));

    /// <summary>The nodes of a region of space, and at least so many more on every side.</summary>
    public static Box Around((Vec3 Low, Vec3 High) region, double margin)
    {
        return Between(Rounded(region.Low, x => Math.Floor(x - margin)), Rounded(region.High, x => Math.Ceiling(x + margin)));

        static Int3 Rounded(Vec3 point, Func<double, double> round) =>
            new((int)round(point.X), (int)round(point.Y), (int)round(point.Z));
    }

    public bool Contains(Int3 node) =>
        (uint)(node.X - Low.X) < (uint)Size.X && (uint)(node.Y - Low.Y) < (uint)Size.Y && (uint)(node.Z - Low.Z) < (uint)Size.Z;

    public int IndexOf(Int3 node) => ((node.Z - Low.Z) * Size.Y + node.Y - Low.Y) * Size.X + node.X - Low.X;

    public Int3 NodeAt(int index) => Low + new Int3(index % Size.X, index / Size.X % Size.Y, index / Size.X / Size.Y);

    public Box Within(Box other) => Between(
        new Int3(Math.Max(Low.X, other.Low.X), Math.Max(Low.Y, other.Low.Y), Math.Max(Low.Z, other.Low.Z)),
        new Int3(Math.Min(High.X, other.High.X), Math.Min(High.Y, other.High.Y), Math.Min(High.Z, other.High.Z)));

    public IEnumerable<Int3> Nodes()
    {
        for (int z = 0; z < Size.Z; z++)
            for (int y = 0; y < Size.Y; y++)
                for (int x = 0; x < Size.X; x++)
                    yield return Low + new Int3(x, y, z);
    }
}
