using LabCourse.Plots;
using ScottPlot;

namespace LabCourse.Tunnel;

internal enum ColourField
{
    Speed,
    Pressure,
    Vorticity,
}

/// <param name="Colour">What colours the streamlines and the iso-surface.</param>
/// <param name="Level">The iso-surface's Q in U² / L²; without it, one that encloses about the body's own volume.</param>
internal sealed record SceneOptions(ColourField Colour = ColourField.Speed, double? Level = null);

/// <summary>One object of a scene.</summary>
/// <param name="Name">What a viewer lists.</param>
/// <param name="Mesh">In L, with z up.</param>
/// <param name="Colours">For each vertex. Without them, the part is grey and keeps its edges sharp.</param>
/// <param name="Opacity">From 0 to 1.</param>
internal sealed record ScenePart(string Name, Mesh Mesh, Color[]? Colours = null, float Opacity = 1);

/// <summary>The body, streamlines past it, and the vortices as an iso-surface of the Q-criterion.</summary>
internal static class FlowScene
{
    private const int SeedsAcross = 7;

    public static List<ScenePart> Parts(Mesh body, double frontalArea, FlowFields fields, SceneOptions options)
    {
        var flow = fields.Flow;
        double level = options.Level ?? LevelEnclosing(fields, 1.5 * Math.Pow(frontalArea, 1.5));
        var tubes = StreamTubes.Around(Seeds(body, flow.First.X).Select(seed => StreamTubes.Trace(fields, seed)));
        var vortices = IsoSurface.Of(flow.Box, fields.QCriterion, level)?.Moved(node => flow.First + node * flow.Spacing);

        double[] onTubes = Array.ConvertAll(tubes?.Vertices ?? [], Value);
        double[] onVortices = Array.ConvertAll(vortices?.Vertices ?? [], Value);
        double[] sorted = [.. onTubes.Concat(onVortices).DefaultIfEmpty().Order()];
        var scale = new ColourScale(
            new ScottPlot.Colormaps.Viridis(), sorted[sorted.Length / 100], sorted[^(1 + sorted.Length / 100)]);
        string legend = Invariant(
            $"{options.Colour.ToString().ToLowerInvariant()} from {scale.Min:G2} (violet) to {scale.Max:G2} (yellow)");

        List<ScenePart> parts = [new("body", body)];
        if (tubes is not null)
            parts.Add(new($"streamlines: {legend}", tubes, Array.ConvertAll(onTubes, scale.Of)));
        if (vortices is not null)
            parts.Add(
                new(Invariant($"Q = {level:G2}: {legend}"), vortices, Array.ConvertAll(onVortices, scale.Of), Opacity: 0.6f));
        return parts;

        double Value(Vec3 point) => options.Colour switch
        {
            ColourField.Speed => fields.Velocity(point).Length,
            ColourField.Pressure => fields.Value(flow.Pressure, point),
            _ => fields.Value(fields.Vorticity, point),
        };
    }

    private static double LevelEnclosing(FlowFields fields, double volume) =>
        fields.QCriterion.Where(q => q > 0).OrderDescending().Take(1 + (int)(volume / Math.Pow(fields.Flow.Spacing, 3)))
            .LastOrDefault();

    /// <summary>A rake ahead of the body, and a few points just behind it, where no line from the rake goes.</summary>
    private static IEnumerable<Vec3> Seeds(Mesh body, double front)
    {
        double[] across = [.. Enumerable.Range(0, SeedsAcross - 1).Select(n => (n + 1.0) / SeedsAcross - 0.5)];
        double[] behind = [-0.2, 0.2];
        return Rake(front + 1e-6, across).Concat(Rake(body.Bounds.High.X + 0.2, behind));

        IEnumerable<Vec3> Rake(double x, double[] shares) =>
            from y in shares
            from z in shares
            select new Vec3(x, y * Math.Max(body.Size.Y, 0.5), z * Math.Max(body.Size.Z, 0.5));
    }
}
