using System.Buffers;
using System.Buffers.Text;
using System.Text;
using System.Xml.Linq;

namespace LabCourse.Formats;

/// <summary>Decodes a DataArray element: text, base64 or appended; compressed or not.</summary>
internal sealed class XmlArrayDecoder(XmlVtkFile file, VtkAccess access)
{
    // LZMA, the densest of the compressors, packs zeros about 7000 to 1.
    private const double GreatestExpansion = 10_000;

    private readonly bool bigEndian = file.Root.Attribute("byte_order")?.Value == "BigEndian";
    private readonly NumberType headerType = new(file.Root.Attribute("header_type")?.Value == "UInt64" ? 8 : 4, IsSigned: false);
    private readonly string compressor = file.Root.Attribute("compressor")?.Value ?? "";
    private readonly bool appendsRaw = file.Root.Element("AppendedData")?.Attribute("encoding")?.Value == "raw";

    public double[] Read(XElement array, long length)
    {
        int count = access.Reserve(length, file.Name);
        string what = array.Attribute("Name") is { } name ? Spelling.Quote(name.Value) : "an array";
        // As in the VTK library, an offset means appended data, and an array that says nothing is text.
        string format = array.Attribute("format")?.Value ?? (array.Attribute("offset") is null ? "ascii" : "appended");
        string typeName = format == "ascii" ? array.Attribute("type")?.Value ?? "Float64" : file.Attribute(array, "type");
        var type = NumberType.Named(typeName) ?? throw Bad(array, $"{what} has the unknown type {Spelling.Quote(typeName)}.");
        // An array may hold InformationKey elements, whose text is not its data.
        string text = string.Concat(array.Nodes().OfType<XText>().Select(node => node.Value));
        if (format == "ascii")
            return file.ParseNumbers(text, count, array, what);

        var source = format switch
        {
            "binary" => new ByteSource(Encoding.ASCII.GetBytes(text), isBase64: true),
            "appended" => new ByteSource(AppendedAt(array, what), isBase64: !appendsRaw),
            _ => throw Bad(array, $"{what} has the unknown format {Spelling.Quote(format)}."),
        };
        try
        {
            int size = count * type.Size;
            if (compressor.Length > 0)
                return type.Decode(
                    Decompress(source, size, stated => file.WrongCount(array, what, stated / type.Size, count)), bigEndian);
            double statedSize = HeaderNumber(source);
            return statedSize == size
                ? type.Decode(source.Take(size), bigEndian)
                : throw file.WrongCount(array, what, statedSize / type.Size, count);
        }
        catch (EndOfStreamException)
        {
            throw file.Cut(what);
        }
        catch (InvalidDataException error)
        {
            throw Bad(array, $"{what} can't be decoded: {error.Message}");
        }
    }

    private ReadOnlyMemory<byte> AppendedAt(XElement array, string what)
    {
        double offset = file.Numbers(array, "offset", 1)[0];
        return offset >= 0 && offset < file.Appended.Length ? file.Appended[(int)offset..] : throw file.Cut(what);
    }

    /// <summary>
    /// The header gives the number of blocks, their size, the last one's if it is shorter, and each compressed size.
    /// </summary>
    private byte[] Decompress(ByteSource source, int size, Func<double, InputException> wrongSize)
    {
        double blocks = HeaderNumber(source), blockSize = HeaderNumber(source), lastSize = HeaderNumber(source);
        double stated = blocks == 0 ? 0 : (blocks - 1) * blockSize + (lastSize == 0 ? blockSize : lastSize);
        if (stated != size || blockSize == 0 || lastSize > blockSize)
            throw wrongSize(stated);

        double[] packedSizes = headerType.Decode(source.Take(blocks * headerType.Size), bigEndian);
        byte[] bytes = size <= GreatestExpansion * source.MostLeft ? new byte[size] : throw new EndOfStreamException();
        int done = 0;
        foreach (double packedSize in packedSizes)
        {
            int length = (int)Math.Min(blockSize, size - done);
            VtkCompression.Expand(compressor, source.Take(packedSize), bytes.AsSpan(done, length));
            done += length;
        }

        return bytes;
    }

    private double HeaderNumber(ByteSource source) => headerType.DecodeOne(source.Take(headerType.Size), bigEndian);

    private InputException Bad(XElement array, string problem) =>
        new(file.PlaceOf(array), problem, "Write or copy the file again.");

    /// <summary>
    /// Bytes on demand. Writers may end one base64 text after a header and begin another, so padding can stand anywhere.
    /// </summary>
    private sealed class ByteSource(ReadOnlyMemory<byte> content, bool isBase64)
    {
        private byte[] spare = [];
        private int position;

        public int MostLeft => content.Length - position + spare.Length;

        public ReadOnlySpan<byte> Take(double wanted)
        {
            if (wanted > MostLeft)
                throw new EndOfStreamException();
            int count = (int)wanted;
            if (!isBase64)
                return content.Span.Slice((position += count) - count, count);

            byte[] bytes = new byte[count + 2];
            spare.CopyTo(bytes, 0);
            int filled = spare.Length;
            while (filled < count)
                filled += DecodeGroup(bytes.AsSpan(filled));
            spare = bytes[count..filled];
            return bytes.AsSpan(0, count);
        }

        private int DecodeGroup(Span<byte> target)
        {
            var text = content.Span;
            Span<byte> group = stackalloc byte[4];
            for (int found = 0; found < group.Length; position++)
                if (position == text.Length || text[position] == '<')
                    throw new EndOfStreamException();
                else if (text[position] > ' ')
                    group[found++] = text[position];
            return Base64.DecodeFromUtf8(group, target, out _, out int written) == OperationStatus.Done
                ? written
                : throw new InvalidDataException("it is not base64.");
        }
    }
}
