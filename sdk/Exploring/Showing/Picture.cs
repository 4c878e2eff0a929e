using LabCourse.Plots;
using SkiaSharp;

namespace LabCourse.Exploring;

/// <summary>A picture, which is drawn when it is displayed or saved.</summary>
public sealed class Picture : IDrawable
{
    private readonly Figure figure;

    internal Picture(Figure figure) => this.figure = figure;

    /// <summary>What a domain may fill, so that two square ones fit side by side in a notebook.</summary>
    internal static SKSizeI Room { get; } = new(620, 250);

    /// <summary>Curves in one pair of axes, with a legend of their names.</summary>
    public static Picture Chart(string xLabel, string yLabel, IEnumerable<Curve> curves, bool logX = false, bool logY = false)
    {
        Plots.Curve[] lines =
            [.. curves.Select(curve => new Plots.Curve(curve.Name, curve.Points) { IsReference = curve.IsReference })];
        return new Picture(new LinePicture(xLabel, yLabel, lines) { LogX = logX, LogY = logY });
    }

    /// <summary>Side by side.</summary>
    public static Picture Row(params IEnumerable<IDrawable> parts) => new(Figure.Row(Figures(parts)));

    /// <summary>One above the other.</summary>
    public static Picture Column(params IEnumerable<IDrawable> parts) => new(Figure.Column(Figures(parts)));

    /// <summary>A field's picture or a chart, with another title.</summary>
    public Picture Titled(string title) => new(figure switch
    {
        FieldPicture picture => picture with { Title = title },
        LinePicture chart => chart with { Title = title },
        _ => throw new LabException("A row or a column has no title. Give one to each of its parts."),
    });

    /// <summary>The bytes of a PNG file.</summary>
    public byte[] ToPng() => figure.SmallPng();

    /// <summary>Writes a .png file.</summary>
    public void Save(string path) => LabException.Guard(() => figure.Save(
        path.EndsWith(".png", StringComparison.OrdinalIgnoreCase)
            ? path
            : throw new InputException(path, "A picture is a PNG.", "Give a file name that ends in .png.")));

    /// <summary>Its size.</summary>
    public override string ToString() => Invariant($"A picture of {figure.Size.Width} × {figure.Size.Height} pixels");

    Picture IDrawable.Plot() => this;

    private static Figure[] Figures(IEnumerable<IDrawable> parts) =>
        parts.Select(part => part.Plot().figure).ToArray() is { Length: > 0 } figures
            ? figures
            : throw new LabException("A row or a column needs at least one picture.");
}
