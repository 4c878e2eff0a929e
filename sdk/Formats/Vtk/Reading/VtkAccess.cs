namespace LabCourse.Formats;

/// <summary>Which files the reading of one result may open, and how much it may hold in memory.</summary>
internal sealed class VtkAccess
{
    private const int MostFiles = 10_000;
    private const int LongestReference = 1000;

    private readonly string? root;
    private readonly bool mayOpenFiles;
    private readonly long mostValues;
    private long values;
    private long bytesRead;
    private int filesRead;

    /// <param name="root">A submission's folder, which also brings lower limits; null for the user's own files.</param>
    public VtkAccess(string? root)
        : this(root, isTrusted: root is null, mayOpenFiles: true)
    {
    }

    private VtkAccess(string? root, bool isTrusted, bool mayOpenFiles)
    {
        this.root = root is null ? null : Path.TrimEndingDirectorySeparator(RealPath.Of(root));
        this.mayOpenFiles = mayOpenFiles;
        mostValues = isTrusted ? 250_000_000 : 30_000_000;
    }

    private long MostBytes => 8 * mostValues;

    public static VtkAccess NoFiles() => new(null, isTrusted: false, mayOpenFiles: false);

    /// <summary>The same rights with nothing used up, for a file that is only looked at.</summary>
    public VtkAccess Fresh() => new(root);

    /// <summary>To be called before allocating, so that no header can exhaust the memory.</summary>
    public int Reserve(long count, string place)
    {
        if (count < 0 || count > mostValues - values)
            throw new InputException(
                place,
                Invariant($"The result holds more than {mostValues:N0} numbers."),
                "Write a coarser grid, or fewer fields.");
        values += count;
        return (int)count;
    }

    /// <summary>The path of a file that an index names.</summary>
    public string Follow(string index, string reference)
    {
        if (!mayOpenFiles)
            throw new InputException(
                index, "It refers to other files, which are not at hand.", "Write the frame as a single file.");
        if (reference.Length is 0 or > LongestReference || reference.Any(char.IsControl))
            throw new InputException(index, "It lists a file without a usable name.", "Write the index again.");
        string path = Path.Combine(Path.GetDirectoryName(index) ?? "", reference.Replace('\\', '/'));
        if (!Allows(path))
            throw new InputException(
                index,
                $"It refers to {Spelling.Quote(reference)}, outside the submission.",
                "Use relative paths, and hand in every file.");
        return path;
    }

    public void Demand(string path)
    {
        if (!Allows(path))
            throw new InputException(path, "It leads outside the submission.", "Hand in the file itself, not a link to it.");
    }

    public bool Allows(string path)
    {
        if (root is null)
            return true;
        string relative = Path.GetRelativePath(root, RealPath.Of(path));
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    public byte[] ReadBytes(string path)
    {
        Demand(path);
        try
        {
            var file = new FileInfo(RealPath.Of(path));
            if (!file.Exists)
                throw new InputException(path, "There is no such file.", "Check the path.");
            // A pipe or a device has no length either, and opening one might never return.
            if (file.Length == 0)
                throw new InputException(path, "The file is empty.", "Write it again, and let the solver close it.");
            if (++filesRead > MostFiles || (bytesRead += file.Length) > MostBytes)
                throw new InputException(
                    path,
                    Invariant($"The frame takes more than {MostBytes / 1_000_000} MB or {MostFiles} files."),
                    "Write a coarser grid.");
            return File.ReadAllBytes(file.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"It can't be read: {error.Message}", "Check the path and its permissions.");
        }
    }
}
