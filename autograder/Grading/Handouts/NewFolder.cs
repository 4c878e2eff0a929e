namespace LabCourse.Grading;

/// <summary>Makes a folder appear whole or not at all, and never over somebody's work.</summary>
internal static class NewFolder
{
    public static void Write(string folder, Action<string> fill)
    {
        string target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any()))
            throw new InputException(folder, "It exists and isn't empty.", "Name a new folder; nothing was changed.");

        string draft = $"{target}.{Guid.NewGuid():N}.tmp";
        try
        {
            fill(Directory.CreateDirectory(draft).FullName);
            if (!Directory.Exists(target))
            {
                Directory.Move(draft, target);
                return;
            }

            // The user's shell may stand in the empty folder, so that one stays.
            foreach (string entry in Directory.GetFileSystemEntries(draft))
                Directory.Move(entry, Path.Combine(target, Path.GetFileName(entry)));
        }
        finally
        {
            if (Directory.Exists(draft))
                Directory.Delete(draft, recursive: true);
        }
    }

    /// <param name="source">A folder.</param>
    /// <param name="target">Where its files go.</param>
    /// <param name="wanted">Chooses by the relative path, written with '/'.</param>
    public static void Copy(string source, string target, Func<string, bool>? wanted = null)
    {
        foreach (string path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string name = Path.GetRelativePath(source, path);
            if (wanted?.Invoke(name.Replace('\\', '/')) != false)
                Formats.AtomicFile.WriteBytes(Path.Combine(target, name), File.ReadAllBytes(path));
        }
    }
}
