namespace LabCourse.Formats;

/// <summary>
/// An unstructured data set whose cells are those of a rectangular grid, in any order: quads, or one layer of hexahedra.
/// Cells that it leaves out are solid.
/// </summary>
internal sealed class RawMesh : IRawData
{
    private const string GridAdvice = "Write quads that form a rectangular grid in the x-y plane.";

    // Coordinates that differ by less than this share of the narrowest cell are one grid line.
    private const double SameLine = 0.02;

    // VTK's numbers for a polygon, a pixel, a quad, a voxel and a hexahedron.
    private static readonly double[] BoxTypes = [7, 8, 9, 11, 12];

    private readonly string place;
    private readonly VtkAccess access;
    private readonly double[] x, y;
    private readonly RawGrid grid;

    // For each point and cell of the file, its place in the grid; −1 for a point that no cell uses.
    private readonly int[] pointPlaces, cellPlaces;
    private double[]? cellMarks;

    /// <summary>
    /// Takes x, y and z of each point, where each cell's corners end, and VTK's type of each cell, or null for polygons.
    /// </summary>
    public RawMesh(string place, double[] points, double[] corners, double[] ends, double[]? types, VtkAccess access)
    {
        this.place = place;
        this.access = access;
        PointCount = points.Length / 3;
        var cells = Cells(corners, ends, types);
        x = Lines(cells, point => points[3 * point]);
        y = Lines(cells, point => points[3 * point + 1]);
        grid = new RawGrid(place, x.Length, y.Length, 1, access);

        pointPlaces = new int[PointCount];
        Array.Fill(pointPlaces, -1);
        foreach (int point in cells.SelectMany(cell => cell))
            pointPlaces[point] = Line(y, points[3 * point + 1]) * x.Length + Line(x, points[3 * point]);
        cellPlaces = [.. cells.Select(PlaceOfCell)];
        if (cellPlaces.Distinct().Count() < cellPlaces.Length)
            throw new InputException(place, "Some of its cells lie on top of others.", "Write one layer of cells, each once.");
    }

    public int PointCount { get; }

    public int CellCount => cellPlaces.Length;

    public void Add(string name, bool onCells, int components, double[] values)
    {
        int[] places = onCells ? cellPlaces : pointPlaces;
        double[] arranged = new double[access.Reserve((long)components * (onCells ? grid.CellCount : grid.PointCount), place)];
        for (int k = 0; k < places.Length; k++)
            if (places[k] >= 0)
                Array.Copy(values, k * components, arranged, places[k] * components, components);

        if (onCells && components == 1 && name == GhostType.ArrayName)
            cellMarks = arranged;
        else
            grid.Add(name, onCells, components, arranged);
    }

    public GridPiece ToPiece(double? time)
    {
        // A cell that one piece lacks may be another's, so it counts as borrowed too.
        foreach (int absent in Enumerable.Range(0, grid.CellCount).Except(cellPlaces))
            (cellMarks ??= new double[grid.CellCount])[absent] = GhostType.HiddenCell | GhostType.DuplicateCell;
        if (cellMarks is not null)
            grid.Add(GhostType.ArrayName, onCells: true, 1, cellMarks);
        return grid.OnAxes(x, y, time);
    }

    private static int Line(double[] lines, double coordinate)
    {
        int found = Array.BinarySearch(lines, coordinate);
        return found < 0 ? ~found - 1 : found;
    }

    private List<int[]> Cells(double[] corners, double[] ends, double[]? types)
    {
        if (ends.Length == 0)
            throw new InputException(place, "It has no cells.", GridAdvice);
        if (types is not null && types.Length != ends.Length)
            throw new InputException(place, "It has more or fewer cell types than cells.", "Write one type for each cell.");
        if (!Array.TrueForAll(corners, point => point >= 0 && point < PointCount))
            throw new InputException(place, "A cell names a point that isn't there.", "Number the points from 0.");

        List<int[]> cells = [];
        for (int k = 0, start = 0; k < ends.Length; start = (int)ends[k++])
        {
            if (ends[k] - start is not (4 or 8) || ends[k] > corners.Length
                || (types is not null && !BoxTypes.Contains(types[k])))
                throw new InputException(place, Invariant($"Cell {k} is no quad."), GridAdvice);
            cells.Add(Array.ConvertAll(corners[start..(int)ends[k]], point => (int)point));
        }

        return cells;
    }

    /// <summary>The lowest coordinate of each grid line.</summary>
    private double[] Lines(List<int[]> cells, Func<int, double> coordinate)
    {
        double[] all = [.. cells.SelectMany(cell => cell).Distinct().Select(coordinate).Order()];
        double narrowest = cells.Min(cell => cell.Max(coordinate) - cell.Min(coordinate));
        if (!(narrowest > 0) || !Array.TrueForAll(all, double.IsFinite))
            throw new InputException(place, "One of its cells has no area in the x-y plane.", GridAdvice);

        List<double> lines = [];
        foreach (double value in all)
            if (lines.Count == 0 || value - lines[^1] > SameLine * narrowest)
                lines.Add(value);
        return [.. lines];
    }

    private int PlaceOfCell(int[] cell, int number)
    {
        int[] places = [.. cell.Select(point => pointPlaces[point]).Distinct().Order()];
        int first = places[0], column = first % x.Length;
        if (column == x.Length - 1 || !places.SequenceEqual([first, first + 1, first + x.Length, first + x.Length + 1]))
            throw new InputException(place, Invariant($"Cell {number} is not a cell of a rectangular grid."), GridAdvice);
        return first / x.Length * (x.Length - 1) + column;
    }
}
