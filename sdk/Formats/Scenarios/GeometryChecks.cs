namespace LabCourse.Formats;

/// <summary>Refuses arrangements of cells that no engine can run. Thin walls are the textbook solver's own concern.</summary>
internal static class GeometryChecks
{
    public static Boundaries CheckedBoundaries(string place, Grid grid, Geometry geometry)
    {
        RefuseFluidInRing(place, grid, geometry);
        var boundaries = new Boundaries(grid, geometry);
        if (!boundaries.Fluid.Values.Contains(true))
            throw new InputException(place, "The geometry has no fluid.", "Check the legend, and the shapes' sizes.");
        RefuseGapsBetweenOutflows(place, geometry, boundaries);
        return boundaries;
    }

    public static InputException AtCells(
        string place, Geometry geometry, IReadOnlyList<(int I, int J)> cells, string problem, string fix) =>
        new(place, $"{problem}: {CellDrawing.List(cells)}.", fix + CellDrawing.Around(geometry, cells));

    private static void RefuseFluidInRing(string place, Grid grid, Geometry geometry)
    {
        var cells = new List<(int I, int J)>();
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i += j == 0 || j > grid.JMax ? 1 : grid.IMax + 1)
                if (geometry.Wrap(i, j) == (i, j) && geometry.TypeAt(i, j).Kind == CellKind.Fluid)
                    cells.Add((i, j));
        if (cells.Count > 0)
            throw AtCells(
                place, geometry, cells, "There is fluid in the ring of boundary cells",
                "Draw a boundary all round the picture, or name those sides in [sides]; "
                + "a picture without a ring needs geometry.ring = false.");
    }

    // Each outflow face copies the next face inside, so these two would only copy each other.
    private static void RefuseGapsBetweenOutflows(string place, Geometry geometry, Boundaries boundaries)
    {
        var cells = new List<(int I, int J)>();
        foreach (var face in boundaries.Faces)
            if (face is { FluidIsLow: true, Type.Kind: CellKind.Outflow } && Opposite(face).Kind == CellKind.Outflow)
                cells.Add(face.FluidCell);
        if (cells.Count > 0)
            throw AtCells(
                place,
                geometry,
                cells,
                "Some fluid cells have an outflow on two opposite sides",
                "Leave two cells or more between outflows.");

        CellType Opposite(BoundaryFace face) =>
            face.Location == Location.EastFace ? geometry.TypeAt(face.I - 1, face.J) : geometry.TypeAt(face.I, face.J - 1);
    }
}
