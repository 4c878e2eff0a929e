using System.Net;
using System.Text;

namespace LabCourse.Checks;

/// <summary>Draws where on the staggered grid an exercise's values are right and wrong, as SVG.</summary>
internal static class ErrorPicture
{
    private const int Cell = 22, Margin = 34, LegendHeight = 30, LegendEntry = 112;

    // Shapes differ as well as colours, for readers who can't tell red from green.
    private static readonly (Mark Mark, string Label, string Shape)[] Markers =
    [
        (Mark.Right, "right", "<circle r='2.5' fill='#2e8b57' transform='{0}'/>"),
        (Mark.Miscomputed, "wrong", "<path d='M-4-4L4 4M-4 4L4-4' stroke='#d62728' stroke-width='2.5' transform='{0}'/>"),
        (Mark.NeverWritten, "never written", "<circle r='4.5' fill='#fff' stroke='#e07b00' stroke-width='2.5' transform='{0}'/>"),
        (Mark.Overwritten, "overwritten", "<path d='M-4-4H4V4H-4Z' fill='#7b3fb5' transform='{0}'/>"),
    ];

    public static string Svg(TrialOutcome trial, IReadOnlyList<QuantityOutcome> outcomes, Func<string, string> symbol)
    {
        int panelWidth = outcomes.Max(outcome => outcome.Quantity.Width) * Cell + Margin + Cell;
        int width = Math.Max(outcomes.Count * panelWidth, Margin + Markers.Length * LegendEntry);
        int height = (outcomes.Max(outcome => outcome.Quantity.JMax) + 2) * Cell + 2 * Margin + LegendHeight;
        var svg = new StringBuilder(
            Invariant($"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' "))
            .Append("role='img' aria-label='Where the values are wrong' ")
            .Append("font-family='sans-serif' font-size='10' text-anchor='middle'>")
            .Append("<rect width='100%' height='100%' fill='#fff'/>");
        foreach (var (index, outcome) in outcomes.Index())
        {
            svg.Append(Invariant($"<g transform='translate({Margin + index * panelWidth} {Margin})'>"));
            DrawPanel(svg, trial, outcome, symbol).Append("</g>");
        }

        foreach (var (index, (mark, label, _)) in Markers.Index())
        {
            int x = Margin + 6 + index * LegendEntry, y = height - LegendHeight / 2;
            svg.Append(Marker(mark, x, y))
                .Append(Invariant($"<text x='{x + 10}' y='{y + 4}' text-anchor='start' font-size='12'>{label}</text>"));
        }

        return svg.Append("</svg>").ToString();
    }

    private static StringBuilder DrawPanel(
        StringBuilder svg, TrialOutcome trial, QuantityOutcome outcome, Func<string, string> symbol)
    {
        var quantity = outcome.Quantity;
        int columns = quantity.Width, rows = quantity.JMax + 2;
        string title = WebUtility.HtmlEncode(symbol(quantity.Name));
        svg.Append(Invariant($"<text x='{columns * Cell / 2}' y='-14' font-size='13' font-weight='bold'>{title}[i, j]</text>"));

        var solid = new StringBuilder();
        var lines = new StringBuilder();
        Sample[] samples = [.. Enumerable.Range(0, outcome.Marks.Length).Select(index => new Sample(trial, outcome, index))];
        foreach (var s in samples.Where(
            s => trial.Flags is null ? s.I % (columns - 1) == 0 || s.J % (rows - 1) == 0 : !s.Flag().HasFlag(CellFlag.Fluid)))
            solid.Append(Invariant($"M{s.I * Cell} {(rows - 1 - s.J) * Cell}h{Cell}v{Cell}h-{Cell}z"));
        for (int i = 0; i <= columns; i++)
            lines.Append(Invariant($"M{i * Cell} 0V{rows * Cell}"));
        for (int j = 0; j <= rows; j++)
            lines.Append(Invariant($"M0 {j * Cell}H{columns * Cell}"));
        svg.Append("<path fill='#dfe3e8' d='").Append(solid).Append("'/><path stroke='#b8bec6' d='").Append(lines).Append("'/>");

        // An index stands in line with its values, which for a face is beside its cell.
        var unit = new Grid(quantity.IMax, quantity.JMax, Cell, Cell, Cell, Cell);
        for (int i = 0; i < columns; i++)
        {
            double x = unit.Position(quantity.Location, i, 0).X - (i == 0 ? 9 : 0);
            svg.Append(Invariant($"<text x='{x}' y='{rows * Cell + 16}'>{(i == 0 ? "i = " : "")}{i}</text>"));
        }

        for (int j = 0; j < rows; j++)
        {
            double y = rows * Cell - unit.Position(quantity.Location, 0, j).Y + 4;
            svg.Append(Invariant($"<text x='-7' y='{y}' text-anchor='end'>{(j == 0 ? "j = " : "")}{j}</text>"));
        }

        foreach (var s in samples)
        {
            var (x, y) = unit.Position(quantity.Location, s.I, s.J);
            svg.Append(Marker(s.Mark, x, rows * Cell - y));
        }

        return svg;
    }

    private static string? Marker(Mark mark, double x, double y) =>
        Array.Find(Markers, marker => marker.Mark == mark)
            .Shape?.Replace("{0}", Invariant($"translate({x} {y})"), StringComparison.Ordinal);
}
