using ScottPlot;
using SkiaSharp;

namespace LabCourse.Plots;

/// <summary>Many thin lines of one colour, drawn as one path: a plottable for each would take far longer.</summary>
internal sealed class Strokes(IEnumerable<Coordinates[]> lines, Color colour) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => LegendItem.None;

    /// <summary>The two barbs of an arrow that points along (dx, dy).</summary>
    public static Coordinates[] Arrowhead(Coordinates tip, double dx, double dy, double length)
    {
        double scale = length / double.Hypot(dx, dy);
        var (x, y) = (dx * scale, dy * scale);
        return [new(tip.X - x - y / 2, tip.Y - y + x / 2), tip, new(tip.X - x + y / 2, tip.Y - y - x / 2)];
    }

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var path = new SKPath();
        foreach (var line in lines)
            path.AddPoly([.. line.Select(point => Axes.GetPixel(point).ToSKPoint())], close: false);
        using var paint = new SKPaint { Color = colour.ToSKColor(), IsStroke = true, StrokeWidth = 1, IsAntialias = true };
        rp.Canvas.DrawPath(path, paint);
    }
}
