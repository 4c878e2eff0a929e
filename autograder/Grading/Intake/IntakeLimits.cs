namespace LabCourse.Grading;

/// <summary>A submission that can't be looked at. The message is for its authors.</summary>
internal sealed class RefusedException(string reason) : Exception(reason);

/// <summary>What one submission may hold, after <see cref="Clutter"/> is left out.</summary>
internal sealed record IntakeLimits(long Bytes = 1L << 30, int Files = 20_000, int ArchiveDepth = 4)
{
    public const int PathBytes = 1000;
    public const int NameBytes = 255;

    /// <summary>How many names are read from one folder or archive, clutter included.</summary>
    public const int ListedFiles = 200_000;

    public static RefusedException TooManyListed() => new(Invariant($"It lists more than {ListedFiles} files."));

    public static RefusedException Encrypted() => new("The archive is encrypted. Pack it again without a password.");

    public static RefusedException TooLong(string path) => new($"The path {PlainText.Shorten(path)} is too long.");
}
