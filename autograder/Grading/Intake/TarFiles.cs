using System.Formats.Tar;

namespace LabCourse.Grading;

/// <summary>Lists an uncompressed tar archive's files and links.</summary>
internal static class TarFiles
{
    /// <param name="stream">Seekable, so that files can be read after all are listed.</param>
    public static List<IncomingFile> List(Stream stream)
    {
        var reader = new TarReader(stream, leaveOpen: true);
        List<IncomingFile> files = [];
        while (Next(reader) is { } entry)
        {
            if (files.Count == IntakeLimits.ListedFiles)
                throw IntakeLimits.TooManyListed();
            if (Describe(entry) is { } file)
                files.Add(file);
        }

        return files;
    }

    private static TarEntry? Next(TarReader reader)
    {
        try
        {
            return reader.GetNextEntry();
        }
        catch (Exception error) when (error is IOException or FormatException or OverflowException or ArgumentException
            or InvalidOperationException or NotSupportedException)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    private static IncomingFile? Describe(TarEntry entry) => entry.EntryType switch
    {
        TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile =>
            new IncomingFile(entry.Name, entry.Length, () => entry.DataStream ?? Stream.Null)
            {
                IsExecutable = entry.Mode.HasFlag(UnixFileMode.UserExecute),
            },
        TarEntryType.SymbolicLink => IncomingFile.Link(entry.Name, entry.LinkName),
        TarEntryType.HardLink => IncomingFile.Link(entry.Name, PathToTop(entry.Name) + entry.LinkName),
        _ => null,
    };

    // A hard link names its target from the top of the archive.
    private static string PathToTop(string path) =>
        string.Concat(path.Split('/').Where(name => name is not ("" or ".")).Skip(1).Select(_ => "../"));
}
