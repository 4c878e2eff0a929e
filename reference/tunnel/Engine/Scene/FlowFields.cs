namespace LabCourse.Tunnel;

/// <summary>What follows from a flow's velocity, and its values between the nodes.</summary>
internal sealed class FlowFields
{
    private static readonly Box Corners = new(default, new Int3(2, 2, 2));

    public FlowFields(FlowVolume flow)
    {
        Flow = flow;
        var box = flow.Box;
        (QCriterion, Vorticity) = (new float[box.Count], new float[box.Count]);
        foreach (int k in Box.Between(new Int3(1, 1, 1), box.High - new Int3(1, 1, 1)).Nodes().Select(box.IndexOf))
        {
            if (Derivative(k, 1) is not { } x || Derivative(k, box.Size.X) is not { } y
                || Derivative(k, box.Size.X * box.Size.Y) is not { } z)
                continue;
            QCriterion[k] = (float)(-(x.X * x.X + y.Y * y.Y + z.Z * z.Z) / 2 - x.Y * y.X - x.Z * z.X - y.Z * z.Y);
            Vorticity[k] = (float)new Vec3(y.Z - z.Y, z.X - x.Z, x.Y - y.X).Length;
            MaxDivergence = Math.Max(MaxDivergence, Math.Abs(x.X + y.Y + z.Z));
        }

        Vec3? Derivative(int k, int stride) => flow.Solid[k] || flow.Solid[k - stride] || flow.Solid[k + stride]
            ? null
            : (flow.VelocityAt(k + stride) - flow.VelocityAt(k - stride)) / (2 * flow.Spacing);
    }

    public FlowVolume Flow { get; }

    /// <summary>(|Ω|² − |S|²) / 2, which is positive inside vortices. Like the vorticity, it is 0 beside a solid.</summary>
    public float[] QCriterion { get; }

    public float[] Vorticity { get; }

    public double MaxDivergence { get; }

    public bool Contains(Vec3 point) => InNodes(point) is { X: >= 0, Y: >= 0, Z: >= 0 } p
        && p.X <= Flow.Box.High.X && p.Y <= Flow.Box.High.Y && p.Z <= Flow.Box.High.Z;

    public Vec3 Velocity(Vec3 point) =>
        Around(point).Aggregate(Vec3.Zero, (sum, node) => sum + node.Weight * Flow.VelocityAt(node.Index));

    public double Value(float[] field, Vec3 point) => Around(point).Sum(node => node.Weight * field[node.Index]);

    private Vec3 InNodes(Vec3 point) => (point - Flow.First) / Flow.Spacing;

    /// <summary>The eight nodes of trilinear interpolation. A point outside takes the values at the edge.</summary>
    private IEnumerable<(int Index, double Weight)> Around(Vec3 point)
    {
        var p = Vec3.Min(Vec3.Max(InNodes(point), Vec3.Zero), Flow.Box.High - new Vec3(1e-9, 1e-9, 1e-9));
        var low = new Int3((int)p.X, (int)p.Y, (int)p.Z);
        foreach (var corner in Corners.Nodes())
        {
            var away = p - (low + corner);
            yield return (
                Flow.Box.IndexOf(low + corner), (1 - Math.Abs(away.X)) * (1 - Math.Abs(away.Y)) * (1 - Math.Abs(away.Z)));
        }
    }
}
