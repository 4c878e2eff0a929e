using System.Formats.Tar;
using System.Text;

namespace LabCourse.Grading;

/// <summary>Lists an uncompressed tar archive's files and links.</summary>
internal static class TarFiles
{
    private const int BlockBytes = 512, SizeOffset = 124, SizeDigits = 12, KindOffset = 156;
    private const int LongestPreamble = 1 << 20;

    /// <param name="stream">Seekable, so that files can be read after all are listed.</param>
    public static List<IncomingFile> List(Stream stream)
    {
        var reader = new TarReader(stream, leaveOpen: true);
        List<IncomingFile> files = [];
        while (Next(reader, stream) is { } entry)
        {
            if (files.Count == IntakeLimits.ListedFiles)
                throw IntakeLimits.TooManyListed();
            if (Math.Max(entry.Name.Length, entry.LinkName.Length) > IntakeLimits.PathBytes)
                throw IntakeLimits.TooLong(entry.Name);
            if (Describe(entry) is { } file)
                files.Add(file);
        }

        return files;
    }

    private static TarEntry? Next(TarReader reader, Stream stream)
    {
        try
        {
            RefuseLongPreambles(stream);
            return reader.GetNextEntry();
        }
        catch (Exception error) when (error is IOException or FormatException or OverflowException or ArgumentException
            or InvalidOperationException or NotSupportedException)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    /// <summary>Long names and attributes come before their entry, and the reader allocates whatever size they claim.</summary>
    private static void RefuseLongPreambles(Stream stream)
    {
        long start = stream.Position;
        Span<byte> header = stackalloc byte[BlockBytes];
        while (stream.ReadAtLeast(header, BlockBytes, throwOnEndOfStream: false) == BlockBytes
            && (char)header[KindOffset] is 'x' or 'g' or 'L' or 'K')
        {
            long size = Convert.ToInt64(Encoding.Latin1.GetString(header.Slice(SizeOffset, SizeDigits).Trim("\0 "u8)), 8);
            stream.Position += (size + BlockBytes - 1) / BlockBytes * BlockBytes;
            if (stream.Position - start > LongestPreamble)
                throw new InvalidDataException();
        }

        stream.Position = start;
    }

    private static IncomingFile? Describe(TarEntry entry) => entry.EntryType switch
    {
        TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile =>
            new IncomingFile(entry.Name, entry.Length, Opening(entry.DataStream))
            {
                IsExecutable = entry.Mode.HasFlag(UnixFileMode.UserExecute),
            },
        TarEntryType.SymbolicLink => IncomingFile.Link(entry.Name, entry.LinkName),
        TarEntryType.HardLink => IncomingFile.Link(entry.Name, PathToTop(entry.Name) + entry.LinkName),
        _ => null,
    };

    // The entry itself is let go, with the attributes of any length that it may have.
    private static Func<Stream> Opening(Stream? data) => () => data ?? Stream.Null;

    // A hard link names its target from the top of the archive.
    private static string PathToTop(string path) =>
        string.Concat(path.Split('/').Where(name => name is not ("" or ".")).Skip(1).Select(_ => "../"));
}
