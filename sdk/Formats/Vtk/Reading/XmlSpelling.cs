using System.Xml.Linq;

namespace LabCourse.Formats;

/// <summary>Gives the words of a VTK XML file their proper case, since solvers that print their own XML use any.</summary>
internal static class XmlSpelling
{
    private static readonly string[] SerialKinds =
        ["ImageData", "RectilinearGrid", "StructuredGrid", "UnstructuredGrid", "PolyData"];

    private static readonly string[] Kinds = [.. SerialKinds, .. SerialKinds.Select(kind => "P" + kind), "Collection"];

    private static readonly HashSet<string> Elements = AnyCase(
    [
        .. Kinds, "VTKFile", "Piece", "PointData", "CellData", "FieldData", "DataArray", "Points", "Coordinates", "Cells",
        "Polys",
        "AppendedData", "DataSet",
    ]);

    private static readonly HashSet<string> Attributes = AnyCase(
    [
        "type", "byte_order", "header_type", "compressor", "encoding", "format", "offset", "Name", "NumberOfComponents",
        "NumberOfTuples", "NumberOfPoints", "NumberOfCells", "NumberOfPolys", "WholeExtent", "Extent", "Origin", "Spacing",
        "Direction", "Source", "timestep", "part", "file",
    ]);

    private static readonly HashSet<string> Choices = AnyCase(
    [
        .. Kinds, "String", "Bit", "BigEndian", "UInt64", "raw", "ascii", "binary", "appended",
        "vtkZLibDataCompressor", "vtkLZ4DataCompressor", "vtkLZMADataCompressor",
    ]);

    public static bool IsKind(string name) => Kinds.Contains(name);

    public static void Correct(XElement root)
    {
        foreach (var element in root.DescendantsAndSelf())
        {
            if (Elements.TryGetValue(element.Name.LocalName, out string? name))
                element.Name = name;
            foreach (var attribute in element.Attributes().ToList())
                Correct(element, attribute);
        }
    }

    private static void Correct(XElement element, XAttribute attribute)
    {
        if (!Attributes.TryGetValue(attribute.Name.LocalName, out string? name))
            return;
        if (attribute.Name != name && element.Attribute(name) is not null)
            return;
        bool isChoice = name is "type" or "byte_order" or "header_type" or "compressor" or "encoding" or "format";
        string value = isChoice && Choices.TryGetValue(attribute.Value.Trim(), out string? choice) ? choice : attribute.Value;
        element.SetAttributeValue(name, value);
    }

    private static HashSet<string> AnyCase(string[] words) => new(words, StringComparer.OrdinalIgnoreCase);
}
