using System.Xml.Linq;

namespace LabCourse.Figures;

/// <summary>An SVG drawing on a grid, in units of cells with y upwards. Cell (i, j) is centred on the point (i, j).</summary>
internal sealed class Sketch(double left, double bottom, double right, double top, double pixelsPerCell)
{
    public const string Ink = "#333333", Blue = "#0072b2", Red = "#d55e00", Green = "#00875f", Purple = "#a23b9b";
    public const string Grey = "#8c8c8c", FluidFill = "#ffffff", SolidFill = "#dddddd", Highlight = "#fff1c2";

    private const string TextStyle =
        "text { font: 13px sans-serif; stroke: #fff; stroke-width: 3px; stroke-linejoin: round; paint-order: stroke }";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private readonly List<XElement> shapes = [];

    public void Box(double x, double y, string fill, double width = 1, double height = 1, string stroke = "#aaaaaa") =>
        Add("rect", ("x", X(x - width / 2)), ("y", Y(y + height / 2)),
            ("width", width * pixelsPerCell), ("height", height * pixelsPerCell), ("fill", fill), ("stroke", stroke));

    public void Cells(int firstI, int firstJ, int lastI, int lastJ, Func<int, int, string> fill)
    {
        for (int j = firstJ; j <= lastJ; j++)
            for (int i = firstI; i <= lastI; i++)
                Box(i, j, fill(i, j));
    }

    public void Wall(params (double X, double Y)[] points) =>
        Add("polyline", ("points", string.Join(' ', points.Select(point => Invariant($"{X(point.X):0.#},{Y(point.Y):0.#}")))),
            ("fill", "none"), ("stroke", Ink), ("stroke-width", 3));

    /// <summary>A value at a centre or a corner, with its name above it.</summary>
    public void Dot(double x, double y, string colour, string name = "")
    {
        Add("circle", ("cx", X(x)), ("cy", Y(y)), ("r", 4), ("fill", colour));
        Text(x, y + 16 / pixelsPerCell, name, colour);
    }

    /// <summary>An arrow along x, with its name above it.</summary>
    public void U(double x, double y, string colour, string name = "")
    {
        Add("path", ("d", Invariant($"M{X(x) - 10:0.#},{Y(y) - 1:0.#}h12v-4l9,5l-9,5v-4h-12z")), ("fill", colour));
        Text(x, y + 18 / pixelsPerCell, name, colour);
    }

    /// <summary>An arrow along y, with its name above it.</summary>
    public void V(double x, double y, string colour, string name = "")
    {
        Add("path", ("d", Invariant($"M{X(x) - 1:0.#},{Y(y) + 10:0.#}v-12h-4l5,-9l5,9h-4v12z")), ("fill", colour));
        Text(x, y + 23 / pixelsPerCell, name, colour);
    }

    public void Arrow(double fromX, double fromY, double toX, double toY, string colour)
    {
        double degrees = double.RadiansToDegrees(Math.Atan2(fromY - toY, toX - fromX));
        double shaft = double.Hypot(toX - fromX, toY - fromY) * pixelsPerCell - 9;
        Add("path", ("d", Invariant($"M0,-1h{shaft:0.#}v-3l9,4l-9,4v-3H0z")), ("fill", colour),
            ("transform", Invariant($"translate({X(fromX):0.#},{Y(fromY):0.#}) rotate({degrees:0.#})")));
    }

    public void Text(double x, double y, string text, string colour = Ink, string anchor = "middle")
    {
        if (text.Length > 0)
            Add("text", ("x", X(x)), ("y", Y(y) + 4), ("fill", colour), ("text-anchor", anchor)).Add(text);
    }

    // The white ground keeps it legible on a dark page, and the white rim of the letters over lines.
    public override string ToString() => new XElement(
        Svg + "svg",
        Attributes(("width", X(right)), ("height", Y(bottom)), ("viewBox", Invariant($"0 0 {X(right):0.#} {Y(bottom):0.#}"))),
        new XElement(Svg + "style", TextStyle),
        new XElement(Svg + "rect", Attributes(("width", "100%"), ("height", "100%"), ("fill", FluidFill))),
        shapes).ToString().ReplaceLineEndings("\n") + "\n";

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] attributes) =>
        attributes.Select(one => new XAttribute(one.Name, one.Value is double number ? Invariant($"{number:0.#}") : one.Value));

    private XElement Add(string shape, params (string Name, object Value)[] attributes)
    {
        shapes.Add(new XElement(Svg + shape, Attributes(attributes)));
        return shapes[^1];
    }

    private double X(double x) => (x - left) * pixelsPerCell;

    private double Y(double y) => (top - y) * pixelsPerCell;
}
