using System.Xml.Linq;

namespace LabCourse.Formats;

/// <summary>Reads the pieces of a .vti, .vtr or .vts file.</summary>
internal sealed class XmlVtkParser(XmlVtkFile file, VtkAccess access)
{
    private static readonly double[] Unrotated = [1, 0, 0, 0, 1, 0, 0, 0, 1];

    private readonly XmlArrayDecoder decoder = new(file, access);

    public static bool IsTime(string arrayName) => arrayName.ToUpperInvariant() is "TIME" or "TIMEVALUE";

    public List<GridPiece> Parse()
    {
        if (file.Kind is not ("ImageData" or "RectilinearGrid" or "StructuredGrid"))
            throw new InputException(
                file.Name,
                $"The data set is of the kind {Spelling.Quote(file.Kind)}.",
                "Write ImageData, RectilinearGrid or StructuredGrid.");
        double? time = Time();
        return [.. file.Children("Piece").Select(piece => ReadPiece(piece, time))];
    }

    public double? Time() => NumericArrays(file.Children("FieldData"))
        .Where(array => IsTime(array.Attribute("Name")?.Value ?? "") && array.Attribute("NumberOfTuples")?.Value is null or "1")
        .Select(array => (double?)decoder.Read(array, 1)[0])
        .FirstOrDefault();

    private GridPiece ReadPiece(XElement piece, double? time)
    {
        double[] extent = file.Numbers(piece, "Extent", 6);
        var grid = RawGrid.OfExtent(file.Name, extent, access);
        AddArrays(grid, piece.Elements("PointData"), onCells: false);
        AddArrays(grid, piece.Elements("CellData"), onCells: true);

        if (file.Kind == "StructuredGrid")
            return grid.AtPoints(decoder.Read(Coordinates(piece, "Points", 0), 3L * grid.PointCount), time);
        if (file.Kind == "RectilinearGrid")
            return grid.OnAxes(
                decoder.Read(Coordinates(piece, "Coordinates", 0), grid.Nx),
                decoder.Read(Coordinates(piece, "Coordinates", 1), grid.Ny),
                time);

        if (!file.Numbers(file.DataSet, "Direction", 9, Unrotated).SequenceEqual(Unrotated))
            throw new InputException(
                file.PlaceOf(file.DataSet), "The image is turned by a Direction.", "Write it along the axes.");
        double[] origin = file.Numbers(file.DataSet, "Origin", 3, [0, 0, 0]);
        double[] spacing = file.Numbers(file.DataSet, "Spacing", 3, [1, 1, 1]);
        return grid.AsImage(origin[0] + extent[0] * spacing[0], origin[1] + extent[2] * spacing[1], spacing[0], spacing[1], time);
    }

    private void AddArrays(RawGrid grid, IEnumerable<XElement> sections, bool onCells)
    {
        foreach (var array in NumericArrays(sections))
        {
            int components = Math.Max(1, (int)file.Numbers(array, "NumberOfComponents", 1, [1])[0]);
            double[] values = decoder.Read(array, (long)components * (onCells ? grid.CellCount : grid.PointCount));
            grid.Add(array.Attribute("Name")?.Value ?? "unnamed", onCells, components, values);
        }
    }

    private static IEnumerable<XElement> NumericArrays(IEnumerable<XElement> sections) =>
        sections.Elements("DataArray").Where(array => array.Attribute("type")?.Value is not ("String" or "Bit"));

    private XElement Coordinates(XElement piece, string section, int index) =>
        piece.Elements(section).Elements("DataArray").ElementAtOrDefault(index)
        ?? throw new InputException(file.PlaceOf(piece), $"The piece lacks its {section}.", "Write the file again.");
}
