namespace LabCourse.Formats;

/// <summary>One of the [[shapes]], with the id that it paints.</summary>
internal sealed record DrawnShape(TomlSection Table, string Kind, Shape Shape, int Id);

/// <summary>Reads the tables of [[shapes]].</summary>
internal sealed class ShapeReader(Grid grid, BoundaryNames names, ScenarioValues values, string folder)
{
    public const string Rectangle = "rectangle";

    private double Slack => Shape.Slack * Math.Min(grid.Dx, grid.Dy);

    public DrawnShape Read(TomlSection table)
    {
        string kind = table.Required("shape").Choice(Rectangle, "circle", "ellipse", "polygon", "naca", "airfoil");
        var shape = kind switch
        {
            Rectangle => Box(table.Only("shape", "boundary", "from", "to")),
            "circle" => Circle(table.Only("shape", "boundary", "centre", "radius", "trim")),
            "ellipse" => Ellipse(table.Only("shape", "boundary", "centre", "radii", "angle", "trim")),
            "polygon" => Polygon(table.Only("shape", "boundary", "points", "trim").Required("points")),
            "naca" => Wing(table, "digits", NacaSection.Outline),
            _ => Wing(table, "file", file => AirfoilFile.Read(Path.Combine(folder, file.Text().Replace('\\', '/')))),
        };
        return new DrawnShape(table, kind, shape, table.Optional("boundary") is { } name ? names.IdOf(name) : names.Wall);
    }

    private Shape Box(TomlSection table) =>
        Shape.Rectangle(values.Point(table.Required("from")), values.Point(table.Required("to")));

    private Shape Circle(TomlSection table) =>
        Shape.Circle(values.Point(table.Required("centre")), values.Positive(table.Required("radius")), Slack);

    private Shape Ellipse(TomlSection table)
    {
        var (alongX, alongY) = ScenarioValues.Pair(table.Required("radii"));
        var radii = new Vec2(values.Positive(alongX), values.Positive(alongY));
        double angle = values.OptionalNumber(table.Optional("angle")) ?? 0;
        return Shape.Ellipse(values.Point(table.Required("centre")), radii, angle, Slack);
    }

    private Shape Polygon(TomlValue points) => points.List().Count >= 3
        ? Shape.Polygon([.. points.List().Select(point => (Vec2)values.Point(point))], Slack)
        : throw points.MustBe("a list of three or more points", "Write it like [[0, 0], [1, 0], [0, 1]].");

    /// <summary>Places a section whose chord runs from (0, 0) to (1, 0). In a stream along x, an attack lifts its nose.</summary>
    private Shape Wing(TomlSection table, string source, Func<TomlValue, Vec2[]> section)
    {
        table.Only("shape", "boundary", source, "leading_edge", "chord", "angle_of_attack", "trim");
        Vec2 nose = values.Point(table.Required("leading_edge"));
        double chord = values.Positive(table.Required("chord"));
        double attack = values.OptionalNumber(table.Optional("angle_of_attack")) ?? 0;
        return Shape.Polygon([.. section(table.Required(source)).Select(point => nose + chord * point.Turned(-attack))], Slack);
    }
}
