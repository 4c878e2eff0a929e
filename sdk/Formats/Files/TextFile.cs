using System.Text;
using System.Text.Unicode;

namespace LabCourse.Formats;

/// <summary>The one place where users' text is decoded, whichever editor saved it.</summary>
internal static class TextFile
{
    private const long DefaultLimit = 64 << 20;

    /// <summary>The file's text without a byte order mark, its lines ending in \n.</summary>
    public static string Read(string path, long maxBytes = DefaultLimit)
    {
        string text = Decode(ReadBytes(path, maxBytes));
        return text.Contains('\0')
            ? throw new InputException(path, "It isn't a text file.", "Check the name, or save it as plain text in UTF-8.")
            : text;
    }

    /// <summary>A user's file as it is, with a clear message where it can't be had.</summary>
    public static byte[] ReadBytes(string path, long maxBytes = DefaultLimit)
    {
        if (Directory.Exists(path))
            throw new InputException(path, "It is a folder, where a file is needed.", "Name the file itself.");
        if (!File.Exists(path))
            throw new InputException(path, "There is no such file.", Spelling.DidYouMeanFile(path) ?? "Check the path.");
        try
        {
            using var file = File.OpenRead(path);
            long length = file.CanSeek ? file.Length : 0;
            using var content = new MemoryStream(length <= maxBytes ? (int)length : throw TooLarge());

            // A pipe has no length, so the limit is also held while reading.
            Span<byte> block = stackalloc byte[1 << 14];
            for (int count; (count = file.Read(block)) > 0;)
                content.Write(content.Length + count <= maxBytes ? block[..count] : throw TooLarge());
            return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path, $"It can't be read: {error.Message}", "Check its permissions, and close programs that hold it.");
        }

        InputException TooLarge() => new(
            path,
            Invariant($"It is larger than the limit of {maxBytes / 1048576.0:0.###} MB."),
            "Check that it is the right file.");
    }

    /// <summary>UTF-8, 16 or 32 where a mark or the bytes show it, and otherwise Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = WideEncoding(bytes)
            ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1);
        if (bytes is [0xEF, 0xBB, 0xBF, .. var rest])
            bytes = rest;
        return encoding.GetString(bytes).TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
