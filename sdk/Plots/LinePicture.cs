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
                .Where(point => point.AreReal)];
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

    /// <summary>At 1, 2 and 5 times the powers of ten; over a wide range, at some of the powers only.</summary>
    private static NumericManual LogTicks(IAxis axis)
    {
        double span = axis.Max - axis.Min;
        int[] multiples = span < 0.7 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : span < 3 ? [1, 2, 5] : [1];
        var ticks = new NumericManual();
        for (double power = Math.Floor(axis.Min); power <= axis.Max; power += Math.Ceiling(span / 8))
            foreach (int multiple in multiples)
                ticks.AddMajor(power + Math.Log10(multiple), Theme.Number(multiple * Math.Pow(10, power)));
        return ticks;
    }
}
