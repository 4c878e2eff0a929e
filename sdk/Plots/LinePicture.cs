using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace LabCourse.Plots;

/// <summary>A curve of a line plot. Reference data is drawn as markers.</summary>
internal sealed record Curve(string Label, IReadOnlyList<(double X, double Y)> Points)
{
    public bool IsReference { get; init; }
}

/// <summary>Profiles, histories and convergence plots. A point that isn't finite, or has no logarithm, is left out.</summary>
internal sealed record LinePicture(string XLabel, string YLabel, IReadOnlyList<Curve> Curves) : Figure
{
    public string Title { get; init; } = "";

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public override SKSizeI Size => new(620, 360);

    protected override void Draw(SKCanvas canvas)
    {
        using var plot = Theme.NewPlot(Title);
        (plot.Axes.Bottom.Label.Text, plot.Axes.Left.Label.Text) = (XLabel, YLabel);
        int lines = 0;
        foreach (var curve in Curves)
        {
            Coordinates[] points = [.. curve.Points
                .Select(point => new Coordinates(LogX ? Math.Log10(point.X) : point.X, LogY ? Math.Log10(point.Y) : point.Y))
                .Where(point => Math.Abs(point.X) <= Theme.Largest && Math.Abs(point.Y) <= Theme.Largest)];
            var scatter = plot.Add.Scatter(points, curve.IsReference ? Theme.Ink : Theme.Palette[lines++ % Theme.Palette.Count]);
            scatter.LegendText = curve.Label;
            scatter.LineWidth = curve.IsReference ? 0 : 2;
            scatter.MarkerShape = curve.IsReference ? MarkerShape.OpenCircle : MarkerShape.FilledCircle;
            scatter.MarkerSize = curve.IsReference || points.Length <= 12 ? 7 : 0;
        }

        plot.Axes.AutoScale();
        if (LogX)
            plot.Axes.Bottom.TickGenerator = LogTicks(plot.Axes.Bottom);
        if (LogY)
            plot.Axes.Left.TickGenerator = LogTicks(plot.Axes.Left);
        (plot.Legend.FontSize, plot.Legend.ShadowColor, plot.Legend.OutlineWidth) = (12, Colors.Transparent, 0);
        if (Curves.Any(curve => curve.Label.Length > 0))
            plot.ShowLegend(Edge.Right);
        plot.Render(canvas, Size.Width, Size.Height);
    }

    private static NumericManual LogTicks(IAxis axis) => Ticks.At(Ticks.Logarithmic(axis.Min, axis.Max), Math.Log10);
}
