namespace LabCourse.Formats;

/// <summary>How one kind of picture spells its pixels, in a legend and in messages.</summary>
/// <param name="Noun">What a pixel's value is called.</param>
/// <param name="Example">An entry of a legend.</param>
/// <param name="Repair">How to get rid of a value that wasn't meant.</param>
/// <param name="Parse">A legend's key as a pixel's value, if it is one.</param>
/// <param name="Print">The reverse.</param>
internal sealed record PixelCode(string Noun, string Example, string Repair, Func<string, int?> Parse, Func<int, string> Print)
{
    /// <summary>The pixels are colours, which a paint program blends along edges.</summary>
    public bool IsColour { get; init; }
}

/// <summary>A geometry as it was drawn: ids, colours or letters, row by row from the top.</summary>
internal sealed record Picture(string Place, int Width, int Height, int[] Pixels, PixelCode Code)
{
    public const long MaxBytes = 256 << 20;

    private const int MaxPixels = 1 << 26;

    public int this[int column, int row] => Pixels[row * Width + column];

    /// <summary>Reads a PGM or a PNG, whatever its name says.</summary>
    public static Picture Load(string path)
    {
        byte[] bytes = TextFile.ReadBytes(path, MaxBytes);
        return bytes is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] ? PngFile.Read(bytes, path) : PgmFile.Read(bytes, path);
    }

    public static void RefuseSize(long width, long height, string path)
    {
        if (width < 1 || height < 1 || (double)width * height > MaxPixels)
            throw new InputException(
                path,
                Invariant($"Its header gives a size of {width} × {height}."),
                "A picture has from 1 to 67 million pixels: check the header.");
    }

    /// <summary>The values that match, with where each first appears; null if there are none.</summary>
    public string? Describe(Func<int, bool> matches)
    {
        const int Listed = 5;
        var found = new OrderedDictionary<int, (int First, int Count)>();
        for (int k = 0; k < Pixels.Length; k++)
            if (matches(Pixels[k]))
                found[Pixels[k]] = found.TryGetValue(Pixels[k], out var seen) ? (seen.First, seen.Count + 1) : (k, 1);
        if (found.Count == 0)
            return null;

        string Where(int first, int count) =>
            (count > 1 ? Invariant($"{count} pixels, the first ") : "")
            + Invariant($"in column {first % Width + 1} of row {first / Width + 1}");
        var listed = found.Take(Listed)
            .Select(entry => $"{Code.Print(entry.Key)} ({Where(entry.Value.First, entry.Value.Count)})");
        string more = found.Count > Listed ? Invariant($" and {found.Count - Listed} more") : "";
        return $"{Code.Noun}{(found.Count > 1 ? "s" : "")} {string.Join(", ", listed)}{more}";
    }
}
