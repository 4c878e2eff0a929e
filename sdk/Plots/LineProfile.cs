using LabCourse.Formats;

namespace LabCourse.Plots;

/// <summary>A result's fields along a straight line, sampled once in each cell's length.</summary>
internal sealed class LineProfile
{
    private const int MostPoints = 5000;

    private readonly Raster[] fields;
    private readonly (double Distance, Vec2 Point)[] samples;
    private readonly Vec2 span;

    /// <param name="result">Its last frame.</param>
    /// <param name="names">None for the field that a picture would show.</param>
    /// <param name="line">Its ends.</param>
    public LineProfile(GridData result, string[] names, (Vec2 From, Vec2 To) line)
    {
        var known = new ResultFields(result);
        fields = names.Length > 0 ? Array.ConvertAll(names, known.Require) : [known.Require(null)];
        var grid = fields[0].Grid;
        span = line.To - line.From;
        int count = (int)Math.Clamp(Math.Round(double.Hypot(span.X / grid.Dx, span.Y / grid.Dy)), 2, MostPoints);
        samples =
        [
            .. from n in Enumerable.Range(0, count)
               let share = (n + 0.5) / count
               let point = Inside(grid, line.From + share * span)
               where double.IsFinite(fields[0].At(point.X, point.Y))
               select (share * span.Length, point),
        ];
        if (samples.Length == 0)
            throw new InputException(
                "--along",
                "The line meets no fluid.",
                Invariant($"The domain runs from ({grid.X0:G4}, {grid.Y0:G4}) ")
                + Invariant($"to ({grid.X0 + grid.Width:G4}, {grid.Y0 + grid.Height:G4})."));
    }

    public Figure Picture()
    {
        string axis = span.X == 0 ? "y" : span.Y == 0 ? "x" : "distance along the line";
        return Figure.Column([.. fields.Select(field => new LinePicture(axis, field.Name, [new Curve("", Points(field))]))]);

        (double, double)[] Points(Raster field) => Array.ConvertAll(
            samples, at => (span.X == 0 ? at.Point.Y : span.Y == 0 ? at.Point.X : at.Distance, field.At(at.Point.X, at.Point.Y)));
    }

    public void Write(string path)
    {
        string[] header = ["distance", "x", "y", .. fields.Select(field => PlainText.Cell(field.Name))];
        var rows =
            from at in samples
            let values = fields.Select(field => field.At(at.Point.X, at.Point.Y))
            select new[] { at.Distance, at.Point.X, at.Point.Y }.Concat(values).Select(TimeSeriesFile.Cell);
        CsvFile.Write(path, rows.Prepend(header));
    }

    /// <summary>A line along the top or the right side belongs to the last cells.</summary>
    private static Vec2 Inside(Grid grid, Vec2 point)
    {
        return new(Nudged(point.X, grid.X0 + grid.Width, grid.Dx), Nudged(point.Y, grid.Y0 + grid.Height, grid.Dy));

        static double Nudged(double at, double side, double cell) => Math.Abs(at - side) < 1e-9 * cell ? side - 1e-9 * cell : at;
    }
}
