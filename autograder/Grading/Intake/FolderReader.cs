namespace LabCourse.Grading;

/// <summary>Lists a submission that lies on disk, without following any link.</summary>
internal static class FolderReader
{
    public static IEnumerable<IncomingFile> Files(FileSystemInfo top)
    {
        if (top.LinkTarget is not null)
            throw new RefusedException($"{top.Name} is a link, and links out of a submission are not followed.");
        return top is DirectoryInfo folder ? Walk(folder) : [Describe((FileInfo)top, "")];
    }

    private static IEnumerable<IncomingFile> Walk(DirectoryInfo top)
    {
        int listed = 0;
        for (Queue<DirectoryInfo> folders = new([top]); folders.TryDequeue(out var folder);)
            foreach (var item in folder.EnumerateFileSystemInfos().Where(item => !Clutter.Is(item.Name)))
            {
                if (++listed > IntakeLimits.ListedFiles)
                    throw IntakeLimits.TooManyListed();

                string path = Path.GetRelativePath(top.FullName, item.FullName);
                if (item.LinkTarget is { } target)
                    yield return IncomingFile.Link(
                        path, Path.IsPathRooted(target) ? Path.GetRelativePath(folder.FullName, target) : target);
                else if (item is DirectoryInfo inner)
                    folders.Enqueue(inner);
                else if (item.Exists) // A name that isn't UTF-8 is listed, but can't be opened.
                    yield return Describe((FileInfo)item, path);
            }
    }

    // Pipes and devices have no length, and opening one could block for ever.
    private static IncomingFile Describe(FileInfo file, string path) =>
        new(path, file.Length, () => file.Length == 0 ? Stream.Null : file.OpenRead())
        {
            IsExecutable = !OperatingSystem.IsWindows() && file.UnixFileMode.HasFlag(UnixFileMode.UserExecute),
        };
}
