using System.IO.Compression;
using SharpCompress.Archives;
using SharpCompress.Archives.Rar;
using SharpCompress.Archives.SevenZip;
using SharpCompress.Common;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using ZstdStream = SharpCompress.Compressors.ZStandard.DecompressionStream;

namespace LabCourse.Grading;

/// <summary>
/// The files of an archive, whose kind is told by its first bytes. What can only be read from front to back is first
/// decompressed into a temporary file. One thread at a time may read the files, and each only once.
/// </summary>
internal sealed class Archive : IDisposable
{
    private const int FileTypeBits = 0xF000, LinkType = 0xA000, HasUnixMode = 0x8000;

    private readonly Stack<IDisposable> owned = [];
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly string temporary;
    private readonly Action<int> count;

    /// <param name="path">The archive.</param>
    /// <param name="temporary">A free path.</param>
    /// <param name="count">Hears of all bytes that are written there, and throws where they are too many.</param>
    /// <param name="indexBytes">The most that a ZIP's list of names may take.</param>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    /// <exception cref="RefusedException">It is encrypted, or too large.</exception>
    public Archive(string path, string temporary, Action<int> count, long indexBytes = ZipReader.TeamIndexBytes)
    {
        this.temporary = temporary;
        this.count = count;
        try
        {
            Files = List(path, indexBytes);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<IncomingFile> Files { get; }

    public void Dispose()
    {
        while (owned.TryPop(out var resource))
            resource.Dispose();
    }

    /// <summary>The library answers damage with exceptions of every kind.</summary>
    private static T Decoding<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (CryptographicException)
        {
            throw IntakeLimits.Encrypted();
        }
        catch (Exception error) when (error is not RefusedException)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    private static bool IsTar(ReadOnlySpan<byte> header) => header.Length > 262 && header[257..].StartsWith("ustar"u8);

    private IReadOnlyList<IncomingFile> List(string path, long indexBytes)
    {
        var file = Own(File.OpenRead(path));
        Span<byte> header = stackalloc byte[512];
        header = header[..file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        if (IsTar(header))
            return TarFiles.List(file);
        return header switch
        {
            [0x37, 0x7A, 0xBC, 0xAF, ..] => Extracted(() => SevenZipArchive.OpenArchive(file)),
            [0x52, 0x61, 0x72, 0x21, ..] => Extracted(() => RarArchive.OpenArchive(file)),
            [0x1F, 0x8B, ..] => TarIn(() => new GZipStream(file, CompressionMode.Decompress)),
            [0xFD, 0x37, 0x7A, 0x58, ..] => TarIn(() => new XZStream(file)),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => TarIn(() => new ZstdStream(file)),
            [0x42, 0x5A, 0x68, ..] => TarIn(() =>
                BZip2Stream.Create(file, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true)),
            _ => Own(new ZipReader(path, indexBytes)).Files,
        };
    }

    private List<IncomingFile> TarIn(Func<Stream> decompress)
    {
        var tar = NewTemporary();
        Append(Own(Decoding(decompress)), tar);
        tar.Position = 0;
        return TarFiles.List(tar);
    }

    private List<IncomingFile> Extracted(Func<IArchive> open)
    {
        var archive = Own(Decoding(open));
        var contents = NewTemporary();
        List<IncomingFile> files = [];
        using var entries = Decoding(() => InOrder(archive).GetEnumerator());
        while (Decoding(entries.MoveNext))
        {
            var (entry, openEntry) = entries.Current;
            if (files.Count == IntakeLimits.ListedFiles)
                throw IntakeLimits.TooManyListed();
            if (Decoding(() => entry.IsEncrypted))
                throw IntakeLimits.Encrypted();

            long start = contents.Position;
            Append(Decoding(openEntry), contents);
            long length = contents.Position - start;
            files.Add(Decoding(() => Describe(entry, archive.Type, () => new FilePart(contents.SafeFileHandle, start, length))));
        }

        contents.Flush();
        return files;
    }

    private IEnumerable<(IEntry Entry, Func<Stream> Open)> InOrder(IArchive archive)
    {
        if (archive.Type == ArchiveType.Rar && !archive.IsSolid)
        {
            foreach (var entry in archive.Entries.Where(entry => !entry.IsDirectory))
                yield return (entry, () => Own(entry.OpenEntryStream()));
            yield break;
        }

        // In a solid archive each file continues the one before it, so picking them singly would decode it over and over.
        var reader = Own(archive.ExtractAllEntries());
        while (reader.MoveToNextEntry())
            if (!reader.Entry.IsDirectory)
                yield return (reader.Entry, reader.OpenEntryStream);
    }

    private static IncomingFile Describe(IEntry entry, ArchiveType type, Func<Stream> open)
    {
        bool isSevenZip = type == ArchiveType.SevenZip;
        int attributes = entry.Attrib ?? 0;
        int mode = isSevenZip && (attributes & HasUnixMode) != 0 ? attributes >>> 16 : 0;
        return new IncomingFile((entry.Key ?? "").Replace('\\', '/'), entry.Size, open)
        {
            IsLink = (mode & FileTypeBits) == LinkType,
            IsExecutable = (mode & (int)UnixFileMode.UserExecute) != 0,
            Checksum = ChecksumOf(entry),
        };
    }

    private static uint? ChecksumOf(IEntry entry)
    {
        try
        {
            return entry.Crc == 0 ? null : (uint)entry.Crc;
        }
        catch (ArgumentException)
        {
            // A RAR may hold another kind of hash, or none.
            return null;
        }
    }

    // A failure to write is the grader's, and must not pass for damage.
    private void Append(Stream source, Stream target)
    {
        for (int read; (read = Decoding(() => source.Read(buffer, 0, buffer.Length))) > 0;)
        {
            count(read);
            target.Write(buffer, 0, read);
        }
    }

    private FileStream NewTemporary() =>
        Own(new FileStream(temporary, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose));

    private T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Push(resource);
        return resource;
    }
}
