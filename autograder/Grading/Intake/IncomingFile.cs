using System.Text;

namespace LabCourse.Grading;

/// <summary>A file or link in a folder or an archive. Nothing about it is trusted.</summary>
/// <param name="Path">As its author spelled it.</param>
/// <param name="ClaimedLength">What its header says.</param>
/// <param name="Open">Its content; for a link, the target's path.</param>
internal sealed record IncomingFile(string Path, long ClaimedLength, Func<Stream> Open)
{
    public bool IsLink { get; init; }

    public bool IsExecutable { get; init; }

    public uint? Checksum { get; init; }

    public static IncomingFile Link(string path, string target) =>
        new(path, 0, () => new MemoryStream(Encoding.UTF8.GetBytes(target))) { IsLink = true };
}
