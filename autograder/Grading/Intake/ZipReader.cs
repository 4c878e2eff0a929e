using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace LabCourse.Grading;

/// <summary>Lists a ZIP's files. One thread at a time may read them.</summary>
internal sealed class ZipReader : IDisposable
{
    public const long TeamIndexBytes = 32 << 20;

    private const int FileTypeBits = 0xF000, LinkType = 0xA000;

    private readonly ZipArchive archive;

    /// <param name="path">The ZIP.</param>
    /// <param name="indexBytes">The most that its list of names may take, since that is held in memory.</param>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public ZipReader(string path, long indexBytes)
    {
        var stream = new RationedFile(path) { Allowance = indexBytes };
        try
        {
            archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: false, new UnmarkedNames());
            Files = [.. archive.Entries.Where(entry => entry.FullName is not ("" or [.., '/' or '\\'])).Select(Describe)];
            stream.Allowance = long.MaxValue;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public IReadOnlyList<IncomingFile> Files { get; }

    public void Dispose() => archive.Dispose();

    private static IncomingFile Describe(ZipArchiveEntry entry)
    {
        int mode = entry.ExternalAttributes >>> 16;
        return new IncomingFile(entry.FullName.Replace('\\', '/'), entry.Length, () => Open(entry))
        {
            IsLink = (mode & FileTypeBits) == LinkType,
            IsExecutable = (mode & (int)UnixFileMode.UserExecute) != 0,
            Checksum = entry.Crc32,
        };
    }

    private static Stream Open(ZipArchiveEntry entry) =>
        entry.IsEncrypted ? throw IntakeLimits.Encrypted() : entry.Open();

    /// <summary>Names without the UTF-8 flag: macOS and Linux write UTF-8 all the same, Windows its OEM code page.</summary>
    private sealed class UnmarkedNames : UTF8Encoding
    {
        private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(850)!;

        public override string GetString(byte[] bytes) => (Utf8.IsValid(bytes) ? UTF8 : Western).GetString(bytes);
    }

    /// <summary>A file of which only so much may be read. Reads into spans end up in this overload too.</summary>
    private sealed class RationedFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read)
    {
        public long Allowance { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            Allowance -= read;
            return Allowance >= 0 ? read : throw new RefusedException("The ZIP lists too many files.");
        }
    }
}
