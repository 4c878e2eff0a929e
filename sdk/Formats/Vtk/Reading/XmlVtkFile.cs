using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace LabCourse.Formats;

/// <summary>A VTK XML file, split into its elements and the appended data, which need not be XML.</summary>
internal sealed class XmlVtkFile
{
    private const int DeepestNesting = 32;
    private const int MostNodes = 2_000_000;
    private const int MostAttributes = 1000;

    public XmlVtkFile(ReadOnlyMemory<byte> content, string name)
    {
        Name = name;
        string markup;
        int start = content.Span.IndexOf("<AppendedData"u8);
        if (start < 0)
            markup = TextFile.Decode(content.Span);
        else
        {
            int underscore = content.Span[start..].IndexOf((byte)'_');
            if (underscore < 0)
                throw Cut("the appended data");
            markup = TextFile.Decode(content.Span[..(start + underscore)]) + "</AppendedData></VTKFile>";
            Appended = content[(start + underscore + 1)..];
        }

        Root = Load(markup);
        XmlSpelling.Correct(Root);
        if (Root.Name != "VTKFile")
            throw new InputException(name, "It is XML, but no VTK file.", "Give a .vtk, .vti, .vtr, .vts, .vtu or .pvd file.");
        Kind = Root.Attribute("type")?.Value
            ?? Root.Elements().Select(element => element.Name.LocalName).FirstOrDefault(XmlSpelling.IsKind)
            ?? Attribute(Root, "type");
        DataSet = Root.Elements().FirstOrDefault(element => element.Name.LocalName == Kind)
            ?? throw new InputException(
                name, $"It has no element {Spelling.Quote(Kind)}, which its type calls for.", "Write it again.");
    }

    public string Name { get; }

    public XElement Root { get; }

    /// <summary>Such as ImageData, PImageData or Collection.</summary>
    public string Kind { get; }

    public XElement DataSet { get; }

    /// <summary>From the first appended byte to the end of the file.</summary>
    public ReadOnlyMemory<byte> Appended { get; }

    public bool IsParallel =>
        Kind is "PImageData" or "PRectilinearGrid" or "PStructuredGrid" or "PUnstructuredGrid" or "PPolyData";

    public IEnumerable<XElement> Children(string name) => DataSet.Elements(name);

    public string PlaceOf(XElement element) => Invariant($"{Name}:{((IXmlLineInfo)element).LineNumber}");

    public string Attribute(XElement element, string name) => element.Attribute(name)?.Value
        ?? throw new InputException(PlaceOf(element), $"{element.Name.LocalName} lacks the attribute {name}.", "Add it.");

    /// <summary>An attribute of so many numbers; without defaults, it must be there.</summary>
    public double[] Numbers(XElement element, string name, int count, double[]? defaults = null) =>
        defaults is not null && element.Attribute(name) is null
            ? defaults
            : ParseNumbers(Attribute(element, name), count, element, name);

    public double[] ParseNumbers(string text, int count, XElement element, string what)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var values = new List<double>(Math.Min(count, bytes.Length));
        for (int position = 0; VtkNumbers.NextWord(bytes, ref position) is { IsEmpty: false } word;)
            if (VtkNumbers.TryParse(word, out double value))
                values.Add(value);
            else
                values.AddRange(
                    VtkNumbers.Several(word, count - values.Count) ?? throw VtkNumbers.NotANumber(PlaceOf(element), word, what));
        return values.Count == count ? [.. values] : throw WrongCount(element, what, values.Count, count);
    }

    public InputException WrongCount(XElement element, string what, double found, int needed) => new(
        PlaceOf(element),
        Invariant($"{what} has {found} values, but needs {needed}."),
        "Check it against the extent and the components.");

    public InputException Cut(string what) => new(Name, $"The file ends before {what} is complete.", "Write or copy it again.");

    private XElement Load(string markup)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        try
        {
            RefuseExcess(markup, settings);
            using var reader = XmlReader.Create(new StringReader(markup), settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw markup.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? new InputException(Name, "It has a DOCTYPE, which is not read.", "Remove that declaration.")
                : new InputException(
                    Invariant($"{Name}:{error.LineNumber}"), "The XML is broken or cut here.", "Write or copy the file again.");
        }
    }

    /// <summary>Before a tree is built. A tag is read whole, so its attributes are counted before the reader meets it.</summary>
    private void RefuseExcess(string markup, XmlReaderSettings settings)
    {
        foreach (var tag in markup.AsSpan().Split('<'))
            if (markup.AsSpan(tag).Count('=') > MostAttributes)
                throw Excess();

        using var scout = XmlReader.Create(new StringReader(markup), settings);
        for (int nodes = 0; scout.Read(); nodes += 1 + scout.AttributeCount)
            if (scout.Depth > DeepestNesting || nodes > MostNodes)
                throw Excess();

        InputException Excess() =>
            new(Name, "Its XML has far more elements or attributes, or deeper ones, than a result needs.", "Write it again.");
    }
}
