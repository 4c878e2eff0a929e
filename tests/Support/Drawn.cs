namespace LabCourse.Tests;

/// <summary>Small scenarios for tests, built in code.</summary>
internal static class Drawn
{
    public static CellType Fluid { get; } = new(CellKind.Fluid);

    public static CellType Wall { get; } = new(CellKind.NoSlip);

    public static CellType Outflow { get; } = new(CellKind.Outflow);

    /// <summary>A geometry with whatever the function says of each cell, ring included.</summary>
    public static Geometry Cells(Grid grid, Func<int, int, CellType> typeAt)
    {
        var types = new List<CellType>();
        var ids = new CellMap<int>("ids", grid);
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
            {
                var type = typeAt(i, j);
                if (!types.Contains(type))
                    types.Add(type);
                ids[i, j] = types.IndexOf(type);
            }

        return new Geometry(ids, types.Index().ToDictionary(entry => entry.Index, entry => entry.Item));
    }

    /// <summary>A box with walls on the sides that aren't given, and in the cells of the obstacle.</summary>
    public static Geometry Box(
        Grid grid, CellType? left = null, CellType? right = null, CellType? top = null, Func<int, int, bool>? obstacle = null) =>
        Cells(grid, (i, j) =>
            j == 0 ? Wall
            : j > grid.JMax ? top ?? Wall
            : i == 0 ? left ?? Wall
            : i > grid.IMax ? right ?? Wall
            : obstacle?.Invoke(i, j) == true ? Wall : Fluid);

    public static Scenario Flow(Grid grid, Geometry geometry, double viscosity, double end) =>
        new() { Name = "test", Grid = grid, Geometry = geometry, Viscosity = viscosity, Time = new() { End = end } };

    public static Formula Steady(Func<double, double, double> value) =>
        new("f(x, y)", (x, y, _) => value(x, y), dependsOnTime: false);
}
