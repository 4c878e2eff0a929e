using System.Diagnostics;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>
/// The scratch folders in which one submission is built and run. Each run starts from what the build left, at the same path,
/// so nothing that one run stores reaches the next. Links are never followed: a program may have aimed them anywhere.
/// </summary>
/// <param name="sources">The folder within the entry that holds the solver.</param>
internal sealed class Workspace(string sources) : IDisposable
{
    private readonly string root = SystemPaths.Resolve(Directory.CreateTempSubdirectory("labcourse-").FullName);

    /// <summary>All that a command may write to.</summary>
    public string Work => Path.Combine(root, "work");

    /// <summary>The copy of the entry.</summary>
    public string Entry => Path.Combine(Work, "entry");

    /// <summary>Where commands start.</summary>
    public string Sources => Path.Combine(Entry, sources);

    public string Case => Path.Combine(Work, "case");

    public string Out => Path.Combine(Work, "out");

    public string Home => Path.Combine(Work, "home");

    private string Built => Path.Combine(root, "built");

    public void Load(string entry)
    {
        Copy(new DirectoryInfo(entry), Entry);
        Directory.CreateDirectory(Home);
    }

    /// <summary>Sets aside the work folder as it stands, for every run to start from.</summary>
    public void KeepBuild() => Directory.Move(Work, Built);

    /// <summary>False if the build has left something that can't be copied.</summary>
    public bool TryStartRun()
    {
        Delete(Work);
        try
        {
            Copy(new DirectoryInfo(Built), Work);
        }
        catch (Exception unreadable)
            when (unreadable is UnauthorizedAccessException or FileNotFoundException or PathTooLongException)
        {
            return false;
        }

        // The build may have put a link in their place, through which we would write.
        foreach (string folder in (string[])[Case, Out])
        {
            Delete(folder);
            Directory.CreateDirectory(folder);
        }

        return new DirectoryInfo(Entry) is { Exists: true, LinkTarget: null } && Directory.Exists(Sources);
    }

    /// <summary>Where the run left its result: in {out}, beside the .dat as Fluidchen does, or where it started.</summary>
    public string? FindResults()
    {
        RemoveAllButPlainFiles(new DirectoryInfo(Work));
        return ((string[])[Out, Case, Entry]).FirstOrDefault(folder => Directory.Exists(folder) && HoldsResults(folder));
    }

    public void Dispose() => Delete(root);

    private static bool HoldsResults(string folder) =>
        Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Any(VtkResult.IsResultFile);

    /// <summary>
    /// Keeps times and modes, which make relies on. Results are left behind, so that an old one is never graded.
    /// </summary>
    private static void Copy(DirectoryInfo source, string target)
    {
        Directory.CreateDirectory(target);
        foreach (var entry in source.EnumerateFileSystemInfos())
        {
            string copy = Path.Combine(target, entry.Name);
            if (entry.LinkTarget is { } linkTarget)
                File.CreateSymbolicLink(copy, linkTarget);
            else if (entry is DirectoryInfo folder)
                Copy(folder, copy);
            else if (entry is FileInfo file && !VtkResult.IsResultFile(file.Name))
                Copy(file, copy);
        }
    }

    private static void Copy(FileInfo source, string target)
    {
        // A named pipe looks like an empty file, and opening it would block for ever.
        if (source.Length == 0)
            File.WriteAllBytes(target, []);
        else
            source.CopyTo(target);
        new FileInfo(target) { IsReadOnly = false }.LastWriteTimeUtc = source.LastWriteTimeUtc;
    }

    private static void RemoveAllButPlainFiles(DirectoryInfo folder)
    {
        foreach (var entry in folder.GetFileSystemInfos())
            if (entry.LinkTarget is not null || entry is FileInfo { Length: 0 })
                entry.Delete();
            else if (entry is DirectoryInfo inner)
                RemoveAllButPlainFiles(inner);
    }

    private static void Delete(string path)
    {
        if (!Path.Exists(path) && new FileInfo(path).LinkTarget is null)
            return;
        if (OperatingSystem.IsWindows())
        {
            Directory.Delete(path, recursive: true);
            return;
        }

        // These cope with what .NET doesn't: folders made unreadable, endless nesting, and names that aren't UTF-8.
        const string Script = """exec 2>/dev/null; rm -rf "$0" || { chmod -R u+rwx "$0"; rm -rf "$0"; }""";
        using var remover = Process.Start(new ProcessStartInfo("/bin/sh", ["-c", Script, path]))!;
        remover.WaitForExit();
    }
}
