namespace LabCourse.Checks;

/// <summary>Turns a launch into a bwrap command: new namespaces, and an empty read-only root with only the paths named.</summary>
/// <param name="program">The path of bwrap.</param>
/// <param name="isRecent">Version 0.8 or later with user namespaces, which can forbid nested ones and size a tmpfs.</param>
internal sealed class Bubblewrap(string program, bool isRecent)
{
    /// <summary>One that waits outside, and the first process inside.</summary>
    public const int OwnProcesses = 2;

    private const long TemporaryBytes = 128 * ResourceLimits.Megabyte;

    private static readonly string[] TopLevelLinks = ["/bin", "/sbin", "/lib", "/lib32", "/lib64"];

    // Before Linux 5.14 the limit counted all of the user's processes, not those in the sandbox. It never binds root.
    private static readonly string? Prlimit =
        Environment.OSVersion.Version >= new Version(5, 14) && File.Exists("/usr/bin/prlimit") ? "/usr/bin/prlimit" : null;

    public string[] Command(Launch launch)
    {
        List<string> command = [program, "--unshare-all", "--die-with-parent", "--cap-drop", "ALL", "--hostname", "sandbox"];
        command.AddRange(["--proc", "/proc", "--dev", "/dev"]);
        if (isRecent)
            command.AddRange(["--unshare-user", "--disable-userns"]);
        if (isRecent && launch.WorkFolder is not null)
            foreach (string folder in (string[])["/tmp", "/dev/shm"])
                command.AddRange(
                    ["--size", Invariant($"{Math.Min(TemporaryBytes, launch.Limits.DiskBytes)}"), "--tmpfs", folder]);

        string[] limiter =
            isRecent && Prlimit is not null ? [Prlimit, Invariant($"--nproc={2 * launch.Limits.Threads}"), "--"] : [];
        var visible = Show([.. launch.ReadOnlyPaths, .. limiter.Take(1)], command);
        var covers = Hide(launch.HiddenPaths, visible, command);
        if (launch.WorkFolder is { } work)
            command.AddRange(["--bind", work, work]);
        foreach (string folder in covers.Concat(["/dev", "/proc", "/"]))
            command.AddRange(["--remount-ro", folder]);
        command.AddRange(["--chdir", launch.CurrentFolder ?? launch.WorkFolder ?? "/", "--"]);
        return [.. command, .. limiter, launch.Program, .. launch.Arguments];
    }

    private static List<string> Show(IEnumerable<string> paths, List<string> command)
    {
        List<string> links = [], visible = [];
        foreach (string path in TopLevelLinks)
            if (new FileInfo(path).LinkTarget is { } target)
            {
                command.AddRange(["--symlink", target, path]);
                links.Add(path);
            }

        foreach (string path in paths.Except(links).Where(Path.Exists).OrderBy(path => path.Length))
            if (!visible.Any(folder => SystemPaths.IsWithin(path, folder)))
            {
                command.AddRange(["--ro-bind", path, path]);
                visible.Add(path);
            }

        return visible;
    }

    /// <summary>Covers each hidden path wherever it would show, and returns the empty folders used for that.</summary>
    private static List<string> Hide(IEnumerable<string> paths, List<string> visible, List<string> command)
    {
        var places =
            from hidden in paths.Where(Path.Exists).Select(SystemPaths.Resolve)
            from shown in visible
            let source = SystemPaths.Resolve(shown)
            where SystemPaths.IsWithin(hidden, source)
            select shown + hidden[source.Length..];

        List<string> covers = [];
        foreach (string place in places.Distinct().OrderBy(place => place.Length))
            if (!covers.Any(cover => SystemPaths.IsWithin(place, cover)))
            {
                bool isFolder = Directory.Exists(place);
                command.AddRange(isFolder ? ["--tmpfs", place] : ["--ro-bind", "/dev/null", place]);
                if (isFolder)
                    covers.Add(place);
            }

        return covers;
    }
}
