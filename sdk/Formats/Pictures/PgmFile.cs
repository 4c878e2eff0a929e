using System.Globalization;
using System.Text;

namespace LabCourse.Formats;

/// <summary>Reads and writes images of ids as courses use them: the values count as they stand, whatever maxval says.</summary>
internal sealed class PgmFile
{
    private static readonly PixelCode Ids = new(
        "id",
        "3 = \"wall\"",
        "correct the image",
        key => int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int id) ? id : null,
        pixel => pixel.ToString(CultureInfo.InvariantCulture));

    private readonly byte[] bytes;
    private readonly string path;
    private int position = 2;

    private PgmFile(byte[] bytes, string path) => (this.bytes, this.path) = (bytes, path);

    public static Picture Read(byte[] bytes, string path)
    {
        if (bytes is not [(byte)'P', (byte)'5', ..])
            bytes = Encoding.UTF8.GetBytes(TextFile.Decode(bytes).TrimStart());
        return bytes is [(byte)'P' or (byte)'p', (byte)'1' or (byte)'2' or (byte)'5', ..]
            ? new PgmFile(bytes, path).Read()
            : throw new InputException(path, "It is neither a PGM (P1, P2 or P5) nor a PNG.", "Save it as one of those.");
    }

    /// <summary>A P2 image with exactly one comment line, as course solvers expect.</summary>
    public static string Text(int width, int height, Func<int, int, int> idAt, string comment)
    {
        var rows = new StringBuilder();
        int largest = 1;
        for (int row = 0; row < height; row++)
            for (int column = 0; column < width; column++)
            {
                int id = idAt(column, row);
                largest = Math.Max(largest, id);
                rows.Append(Ids.Print(id)).Append(column == width - 1 ? '\n' : ' ');
            }

        return Invariant($"P2\n# {Spelling.Printable(comment)}\n{width} {height}\n{largest}\n{rows}");
    }

    private static bool IsBlank(byte letter) => letter is (byte)' ' or (>= 9 and <= 13);

    private Picture Read()
    {
        int width = HeaderNumber(), height = HeaderNumber();
        Picture.RefuseSize(width, height, path);
        int count = width * height;
        int[] pixels = bytes[1] switch
        {
            (byte)'1' => Bitmap(count),
            (byte)'2' => AfterMaxval(Numbers()),
            _ => Raw(count),
        };
        if (pixels.Length != count)
            throw new InputException(
                path,
                Invariant($"Its header promises {width} × {height} = {count} pixels, but it has {pixels.Length}."),
                pixels.Length < count ? "Check whether it was cut short, or correct the header." : "Correct the header.");
        return new Picture(path, width, height, pixels, Ids);
    }

    private static int[] AfterMaxval(int[] numbers) => numbers is [_, .. var pixels] ? pixels : [];

    // A P1 has no maxval, and needs no blanks between its digits. Some have a maxval all the same.
    private int[] Bitmap(int count)
    {
        var digits = new List<int>();
        for (SkipBlanks(); position < bytes.Length; SkipBlanks())
            digits.Add(char.IsAsciiDigit((char)bytes[position]) ? bytes[position++] - '0' : throw NotANumber());
        return digits.Count == count + 1 && digits[0] == 1 ? [.. digits[1..]] : [.. digits];
    }

    private int[] Raw(int count)
    {
        int depth = HeaderNumber() > byte.MaxValue ? 2 : 1;
        var rest = bytes.AsSpan(Math.Min(position + 1, bytes.Length));

        // Some files claim to be P5, and are text; that takes about two bytes a pixel or more.
        bool isText = rest.Length >= 2 * count - 1 && rest.Length > count + 1
            && rest[..count].IndexOfAnyInRange((byte)0, (byte)8) < 0 && rest[..count].IndexOfAny(" \t\n"u8) >= 0;
        if (isText)
            return Numbers();

        // Saved on Windows, the header ends in two bytes; saved by an editor, the file gains a last line end.
        if (rest.Length > depth * count && bytes[position] == '\r' && rest[0] == '\n')
            rest = rest[1..];
        if (rest.Length > depth * count && rest[(depth * count)..].TrimStart(" \r\n"u8) is [] or [(byte)'#', ..])
            rest = rest[..(depth * count)];
        int[] pixels = new int[rest.Length / depth];
        for (int k = 0; k < pixels.Length; k++)
            pixels[k] = depth == 1 ? rest[k] : rest[2 * k] << 8 | rest[2 * k + 1];
        return pixels;
    }

    private int[] Numbers()
    {
        var numbers = new List<int>();
        while (NextNumber() is { } number)
            numbers.Add(number);
        return [.. numbers];
    }

    private int HeaderNumber() =>
        NextNumber() ?? throw new InputException(path, "It ends within its header.", "Check whether it was cut short.");

    private int? NextNumber()
    {
        SkipBlanks();
        int length = WordLength();
        if (length == 0)
            return null;
        if (!int.TryParse(bytes.AsSpan(position, length), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            throw NotANumber();
        position += length;
        return number;
    }

    private int WordLength()
    {
        int end = position;
        while (end < bytes.Length && !IsBlank(bytes[end]) && bytes[end] != '#')
            end++;
        return end - position;
    }

    private void SkipBlanks()
    {
        for (bool inComment = false; position < bytes.Length; position++)
        {
            inComment = bytes[position] == '#' || (inComment && bytes[position] is not ((byte)'\n' or (byte)'\r'));
            if (!inComment && !IsBlank(bytes[position]))
                return;
        }
    }

    private InputException NotANumber() => new(
        Invariant($"{path}:{bytes.AsSpan(0, position).Count((byte)'\n') + 1}"),
        $"{Spelling.Quote(Encoding.UTF8.GetString(bytes, position, WordLength()))} isn't a whole number from 0 up.",
        "Correct it, or begin a comment with #.");
}
