using System.IO.Hashing;
using System.Security.Cryptography;
using System.Text;
using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>A submission as plain files in scratch space.</summary>
/// <param name="Folder">Its top, below any folders that only wrap it.</param>
/// <param name="ContentHash">The same for the same files, however and whenever they were packed.</param>
/// <param name="Notes">What was left out, for its authors.</param>
internal sealed record Unpacked(string Folder, string ContentHash, IReadOnlyList<string> Notes);

/// <summary>How submissions are unpacked for one grader.</summary>
/// <param name="Limits">What each may hold.</param>
/// <param name="MeaningfulFolders">Folders that are more than wrapping even where they stand alone: the scenarios'.</param>
/// <param name="KeepsKitOutput">Whether a kit's <c>out/</c> is unpacked.</param>
internal sealed record IntakeRules(IntakeLimits Limits, IReadOnlyList<string> MeaningfulFolders, bool KeepsKitOutput);

/// <summary>Copies one submission to scratch space, and opens its archives. It creates no links, so no write can stray.</summary>
internal sealed class Unpacker
{
    private readonly string scratch;
    private readonly IntakeRules rules;
    private readonly SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);
    private readonly List<string> notes = [];
    private readonly byte[] buffer = new byte[1 << 16];
    private long bytes;
    private int files;

    private Unpacker(string scratch, IntakeRules rules) => (this.scratch, this.rules) = (scratch, rules);

    private string Root => Path.Combine(scratch, "files");

    /// <exception cref="RefusedException">It is damaged, too large, or leads outside itself.</exception>
    public static Unpacked Unpack(Submission submission, string scratch, IntakeRules rules)
    {
        var unpacker = new Unpacker(scratch, rules);
        unpacker.notes.AddRange(submission.Notes);
        Directory.CreateDirectory(unpacker.Root);
        try
        {
            unpacker.Add(unpacker.Tidy(submission.Files()), into: "", depth: 0);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            throw new RefusedException(
                "An archive is damaged, cut short or packed by an unusual method. Pack it again as a plain ZIP.");
        }

        return unpacker.Finish();
    }

    private List<IncomingFile> Tidy(IEnumerable<IncomingFile> incoming)
    {
        List<IncomingFile> tidy = [];
        foreach (var file in incoming)
        {
            string path = SafePath.Inside(file.Path)
                ?? throw new RefusedException($"The path {PlainText.Shorten(file.Path)} leads outside the submission.");
            if (SafePath.IsTooLong(path))
                throw IntakeLimits.TooLong(path);
            if (path != "")
                tidy.Add(file with { Path = path });
        }

        return [.. Clutter.RemoveFrom(tidy, rules.KeepsKitOutput).OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    // Archives come after plain files, so that one that repeats them is known for a copy.
    private void Add(List<IncomingFile> incoming, string into, int depth)
    {
        foreach (var file in incoming.Where(file => !file.IsLink && !FileKinds.IsArchive(file.Path)))
            Write(file, into + file.Path);
        foreach (var link in incoming.Where(file => file.IsLink))
            CopyTarget(link, into);
        foreach (var archive in incoming.Where(file => !file.IsLink && FileKinds.IsArchive(file.Path)))
            AddArchive(archive, into, depth + 1);
    }

    private void AddArchive(IncomingFile archive, string into, int depth)
    {
        if (depth > rules.Limits.ArchiveDepth)
            throw new RefusedException(Invariant($"Its archives are nested more than {rules.Limits.ArchiveDepth} deep."));

        string copy = Path.Combine(scratch, Invariant($"archive-{depth}"));
        Save(archive, copy);
        using var opened = new Archive(copy, copy + "-content", CountBytes);
        var content = Tidy(opened.Files);
        string? folder = SafePath.Inside(into + FileKinds.Stem(archive.Path));
        if (RivalSolution(content) is { } repeated)
            notes.Add($"{archive.Path} was left closed, since {repeated} was also handed in outside it.");
        else
            Add(content, string.IsNullOrEmpty(folder) ? into : folder + "/", depth);
    }

    /// <summary>A file that stands outside too, with all of its exercises written. A skeleton keeps no archive closed.</summary>
    private string? RivalSolution(List<IncomingFile> content)
    {
        var inside = content.Select(file => Path.GetFileName(file.Path)).Where(FileKinds.IsCSharp).ToHashSet();
        return hashes.Keys.Where(path => inside.Contains(Path.GetFileName(path)))
            .Where(path => !SolutionFiles.IsUnfinished(Path.Combine(Root, path)))
            .Select(Path.GetFileName).FirstOrDefault();
    }

    private void CopyTarget(IncomingFile link, string into)
    {
        using var content = link.Open();
        int length = content.ReadAtLeast(buffer, IntakeLimits.PathBytes, throwOnEndOfStream: false);
        string target = SafePath.Inside(Encoding.UTF8.GetString(buffer, 0, length), Path.GetDirectoryName(link.Path) ?? "")
            ?? throw new RefusedException($"The link {link.Path} leads outside the submission.");
        if (hashes.ContainsKey(into + target))
            Write(link with { Open = () => File.OpenRead(Path.Combine(Root, into + target)), Checksum = null }, into + link.Path);
        else
            Count();
    }

    private void Write(IncomingFile file, string path)
    {
        if (SafePath.IsTooLong(path))
            throw IntakeLimits.TooLong(path);
        string target = Path.Combine(Root, path);
        if (Path.Exists(target) || HasFileAbove(target))
            throw new RefusedException($"It holds two things at the path {path}, so it isn't clear which one counts.");

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        hashes[path] = Save(file, target) + (file.IsExecutable ? "x" : "");
        if (file.IsExecutable && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(target, File.GetUnixFileMode(target) | UnixFileMode.UserExecute);
    }

    private static bool HasFileAbove(string path) =>
        Path.GetDirectoryName(path) is { } folder && !Directory.Exists(folder) && (File.Exists(folder) || HasFileAbove(folder));

    /// <summary>Counts the bytes as they come, since a header may lie, and returns their hash.</summary>
    private string Save(IncomingFile file, string target)
    {
        Count();
        if (file.ClaimedLength > rules.Limits.Bytes - bytes)
            throw TooLarge();

        using var source = file.Open();
        using var copy = File.Create(target);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var checksum = new Crc32();
        for (int read; (read = source.Read(buffer)) > 0;)
        {
            CountBytes(read);
            copy.Write(buffer, 0, read);
            hash.AppendData(buffer, 0, read);
            checksum.Append(buffer.AsSpan(0, read));
        }

        if (copy.Length < file.ClaimedLength || (file.Checksum is { } expected && expected != checksum.GetCurrentHashAsUInt32()))
            throw new InvalidDataException();
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private void CountBytes(int more)
    {
        if ((bytes += more) > rules.Limits.Bytes)
            throw TooLarge();
    }

    private void Count()
    {
        if (++files > rules.Limits.Files)
            throw new RefusedException(Invariant($"It holds more than {rules.Limits.Files} files."));
    }

    private RefusedException TooLarge() => new(Invariant($"It unpacks to more than {rules.Limits.Bytes / (1 << 20)} MB."));

    private Unpacked Finish()
    {
        string top = "";
        while (Directory.GetFileSystemEntries(Path.Combine(Root, top)) is [var only] && IsWrapping(only))
            top += Path.GetFileName(only) + "/";

        string listing = string.Concat(hashes.Select(file => $"{file.Value} {file.Key[top.Length..]}\n"));
        return new Unpacked(Path.TrimEndingDirectorySeparator(Path.Combine(Root, top)), Digest.Of(listing), notes);
    }

    private bool IsWrapping(string path) =>
        Directory.Exists(path) && Path.GetFileName(path) is not ("src" or "solution") and var name
        && !rules.MeaningfulFolders.Contains(name, StringComparer.OrdinalIgnoreCase);
}
