using ScottPlot;
using SkiaSharp;

namespace LabCourse.Plots;

/// <summary>Colours each pixel of a field. Unlike a smoothed heatmap, it keeps the edges of solids sharp.</summary>
internal sealed class ColourLayer(Raster field, Func<double, Color> colourOf, bool smooth) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => LegendItem.None;

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        var area = rp.DataRect;
        int width = (int)area.Width, height = (int)area.Height;
        double[] xs = [.. Enumerable.Range(0, width).Select(column => Axes.GetCoordinateX(area.Left + column + 0.5f))];
        var pixels = new SKColor[width * height];
        for (int row = 0; row < height; row++)
        {
            double y = Axes.GetCoordinateY(area.Top + row + 0.5f);
            for (int column = 0; column < width; column++)
                pixels[row * width + column] = ColourAt(xs[column], y).ToSKColor();
        }

        using var bitmap = new SKBitmap(width, height) { Pixels = pixels };
        rp.Canvas.DrawBitmap(bitmap, area.Left, area.Top);
    }

    private Color ColourAt(double x, double y)
    {
        var (i, j) = field.CellAt(x, y);
        if (field.IsFluid(i, j))
            return colourOf(smooth ? field.At(x, y) : field[i, j]);
        return (uint)i < field.Grid.IMax && (uint)j < field.Grid.JMax ? Theme.Solid : Colors.White;
    }
}
