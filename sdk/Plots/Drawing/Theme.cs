using ScottPlot;
using ScottPlot.TickGenerators;

namespace LabCourse.Plots;

/// <summary>The look that all pictures share.</summary>
internal static class Theme
{
    /// <summary>No axis goes beyond this: a diverged run may hold values whose differences overflow.</summary>
    public const double Largest = 1e300;

    public static Color Ink { get; } = new("#333333");

    public static Color Solid { get; } = new("#8c8c8c");

    /// <summary>For NaN and infinity. No colour map has it.</summary>
    public static Color NotANumber { get; } = new("#00ff66");

    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers.</summary>
    public static IReadOnlyList<Color> Palette { get; } =
        Color.FromHex(["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]);

    public static Plot NewPlot(string title)
    {
        EmbeddedFont.Install();
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Title(title, size: 13);
        plot.Axes.Color(Ink);
        Style(plot.Axes.Left);
        Style(plot.Axes.Bottom);
        return plot;
    }

    public static void Style(IAxis axis)
    {
        (axis.Label.FontSize, axis.Label.Bold, axis.TickLabelStyle.FontSize) = (12, false, 11);
        axis.MinorTickStyle.Length = 0;
        axis.TickGenerator = new NumericAutomatic { LabelFormatter = Number, MinimumTickSpacing = 22 };
    }

    /// <summary>A tick's value, without the digits that rounding leaves.</summary>
    public static string Number(double value) => (
        value == 0 ? "0" : Math.Abs(value) is < 1e-3 or >= 1e6 ? Invariant($"{value:0.###e0}") : Invariant($"{value:G7}"))
        .Replace('-', '−');
}
