using System.Globalization;
using System.Text;

namespace LabCourse.Formats;

/// <summary>The words and the blocks of values in a legacy file.</summary>
internal sealed class LegacyVtkScanner(ReadOnlyMemory<byte> content, string name, VtkAccess access)
{
    private const int LongestWord = 1000;

    private int position;

    public bool IsBinary { get; set; }

    /// <summary>The file, and the line that has been reached where it has lines.</summary>
    public string Place => IsBinary ? name : Invariant($"{name}:{content.Span[..position].Count((byte)'\n') + 1}");

    /// <summary>Empty at the end of the file.</summary>
    public string Word() => Text(VtkNumbers.NextWord(content.Span, ref position));

    public string Keyword() => Word().ToUpperInvariant();

    /// <summary>Moves past the next word only if it is this one.</summary>
    public bool Accept(string keyword)
    {
        int start = position;
        if (Keyword() == keyword)
            return true;
        position = start;
        return false;
    }

    public string RestOfLine()
    {
        var rest = content.Span[position..];
        int length = rest.IndexOf((byte)'\n');
        position += length < 0 ? rest.Length : length + 1;
        return Text(length < 0 ? rest : rest[..length]).Trim();
    }

    public int Count(string what) => ParseCount(Word(), what);

    public int ParseCount(string word, string what) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count
        : word.Length == 0 ? throw Cut(what)
        : throw new InputException(Place, $"{Spelling.Quote(word)} is no count for {what}.", "Correct the header.");

    /// <summary>Numbers that are text even in a binary file.</summary>
    public double[] TextValues(int count, string what)
    {
        double[] values = new double[count];
        var text = content.Span;
        for (int k = 0; k < count; k++)
        {
            var word = VtkNumbers.NextWord(text, ref position);
            if (VtkNumbers.TryParse(word, out values[k]))
                continue;
            if (word.IsEmpty)
                throw Cut(what);
            double[] several = VtkNumbers.Several(word, count - k) ?? throw VtkNumbers.NotANumber(Place, word, what);
            several.CopyTo(values, k);
            k += several.Length - 1;
        }

        return values;
    }

    /// <summary>The block after a header, of which the last word has been read.</summary>
    public double[] Values(long count, string typeName, string what, bool atLineStart = false)
    {
        bool isBits = typeName.Equals("bit", StringComparison.OrdinalIgnoreCase);
        var type = isBits ? new NumberType(1, IsSigned: false) : NumberType.Named(typeName) ?? throw (typeName.Length == 0
            ? Cut(what)
            : new InputException(
                Place, $"{what} has the unknown type {Spelling.Quote(typeName)}.", "Write it as float or double."));
        if (IsBinary && !atLineStart)
            RestOfLine();

        int length = access.Reserve(count, name);
        long leastBytes = !IsBinary ? count : isBits ? (count + 7) / 8 : count * type.Size;
        if (leastBytes > content.Length - position && (IsBinary || !content.Span[position..].Contains((byte)'*')))
            throw Cut(what);
        if (!IsBinary)
            return TextValues(length, what);

        double[] values = type.Decode(content.Span.Slice(position, (int)leastBytes), bigEndian: true);
        position += (int)leastBytes;
        return isBits ? [.. Enumerable.Range(0, length).Select(k => (double)(((int)values[k / 8] >> (7 - k % 8)) & 1))] : values;
    }

    /// <summary>
    /// As text, a string is a line. In binary it follows its length, whose first two bits say how long that is.
    /// </summary>
    public void SkipStrings(long count, string what)
    {
        RestOfLine();
        for (long k = 0; k < count; k++)
        {
            if (position >= content.Length)
                throw Cut(what);
            if (!IsBinary)
            {
                RestOfLine();
                continue;
            }

            var rest = content.Span[position..];
            int prefix = 8 >> (rest[0] >> 6);
            long length = rest[0] & 0x3F;
            for (int n = 1; n < Math.Min(prefix, rest.Length); n++)
                length = length << 8 | rest[n];
            position += prefix + length <= rest.Length ? (int)(prefix + length) : throw Cut(what);
        }
    }

    /// <summary>
    /// What may follow any array since version 4.1. It ends at an empty line, though a component's name may be one.
    /// </summary>
    public void SkipMetadata(int components)
    {
        if (!Accept("METADATA"))
            return;
        RestOfLine();
        while (RestOfLine() is { Length: > 0 } line)
            for (int c = 0; line == "COMPONENT_NAMES" && c < components && position < content.Length; c++)
                RestOfLine();
    }

    private static string Text(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, LongestWord)]);

    private InputException Cut(string what) =>
        new(Place, $"The file ends before {what} is complete.", "Write or copy it again, and check the counts in its header.");
}
