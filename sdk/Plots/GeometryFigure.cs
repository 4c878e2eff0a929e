using ScottPlot;

namespace LabCourse.Plots;

/// <summary>A scenario's cells and their ring, with a colour for each boundary.</summary>
internal static class GeometryFigure
{
    private static readonly Color Fluid = new("#e6f1fa");

    public static FieldPicture Of(Scenario scenario)
    {
        var (inner, geometry) = (scenario.Grid, scenario.Geometry);
        var grid = new Grid(inner.IMax + 2, inner.JMax + 2, inner.Dx, inner.Dy, inner.X0 - inner.Dx, inner.Y0 - inner.Dy);
        CellType[] cells =
            [.. from j in Enumerable.Range(0, grid.JMax) from i in Enumerable.Range(0, grid.IMax) select geometry.TypeAt(i, j)];

        // The palette begins with blue and red, which go to a cold and a hot wall.
        var types = cells.DistinctBy(NameOf).OrderBy(type => type.Temperature?.Constant ?? double.MaxValue).ToList();
        var names = types.ConvertAll(NameOf);
        var special = names.FindAll(name => name is not ("fluid" or "wall"));
        Color[] colours = [.. names.Select(name =>
            name == "fluid" ? Fluid : name == "wall" ? Theme.Solid : Theme.Palette[special.IndexOf(name) % Theme.Palette.Count])];

        double[] numbers = [.. cells.Select(type => (double)names.IndexOf(NameOf(type)))];
        return new FieldPicture(new Raster("geometry", grid, numbers, new bool[cells.Length]))
        {
            Title = Invariant($"{scenario.Name}: {inner.IMax} × {inner.JMax} cells"),
            Smooth = false,
            Key = [.. names.Zip(colours)],
        };
    }

    private static string NameOf(CellType type) => type.Kind == CellKind.Fluid ? "fluid" : type.Name ?? "wall";
}
