using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Tests;

/// <summary>Formulas at the centres of 20 × 16 cells, in a box from (−1, −0.5) to (1, 0.5).</summary>
internal static class Sampled
{
    private static readonly Grid Grid = new(20, 16, 0.1, 0.0625, X0: -1, Y0: -0.5);

    public static Raster Field(Func<double, double, double> value, Func<double, double, bool>? solid = null) =>
        new("field", Grid, InCells(value), InCells(solid ?? ((_, _) => false)));

    /// <summary>Turns anticlockwise about the origin, with a vorticity of 2.</summary>
    public static VectorRaster Rotation(Func<double, double, bool>? solid = null) =>
        new(Field((_, y) => -y, solid), Field((x, _) => x, solid));

    public static GridData Result(params DataArray[] cells) =>
        new(GridData.EvenAxis(Grid.X0, Grid.Dx, Grid.IMax + 1), GridData.EvenAxis(Grid.Y0, Grid.Dy, Grid.JMax + 1))
        {
            CellArrays = cells,
        };

    public static T[] InCells<T>(Func<double, double, T> value) =>
    [
        .. from j in Enumerable.Range(1, Grid.JMax)
           from i in Enumerable.Range(1, Grid.IMax)
           let centre = Grid.Position(Location.Centre, i, j)
           select value(centre.X, centre.Y),
    ];
}
