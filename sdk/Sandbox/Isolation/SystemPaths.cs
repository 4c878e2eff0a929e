namespace LabCourse.Checks;

/// <summary>Where this machine keeps its libraries and programs.</summary>
internal static class SystemPaths
{
    private const int MaxLinks = 40;

    /// <summary>The loader and the folders of the C and C++ libraries, on Linux.</summary>
    public static IReadOnlyList<string> CLibraries { get; } = OperatingSystem.IsLinux() ? FindCLibraries() : [];

    /// <summary>A program on the PATH, by its name without Windows' <c>.exe</c>.</summary>
    public static string? FindProgram(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(["/usr/bin", "/bin"])
        .Where(Path.IsPathFullyQualified)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
        .FirstOrDefault(File.Exists);

    public static bool IsWithin(string path, string folder) =>
        path == folder || path.StartsWith(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar,
            StringComparison.Ordinal);

    /// <summary>The absolute path with every link on the way followed.</summary>
    public static string Resolve(string path) => Resolve(path, MaxLinks);

    private static string Resolve(string path, int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        parent = Resolve(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target
            ? Resolve(Path.Combine(parent, target), linksLeft - 1)
            : path;
    }

    // Distributions differ, so look at where our own process got them from.
    private static string[] FindCLibraries()
    {
        string[] names = ["libc.so", "libc-", "libstdc++", "libgcc_s", "ld-"];
        var folders = File.ReadLines("/proc/self/maps")
            .Where(line => line.Contains('/'))
            .Select(line => line[line.IndexOf('/')..])
            .Where(file => names.Any(name => Path.GetFileName(file).StartsWith(name, StringComparison.Ordinal)))
            .Select(file => Path.GetDirectoryName(file)!);
        var loaders = Directory.Exists("/lib") ? Directory.EnumerateFiles("/lib", "ld-*") : [];
        return [.. folders.Distinct(), .. loaders.Select(loader => Path.Combine(Resolve("/lib"), Path.GetFileName(loader))),
            "/usr/lib64", "/lib64", "/etc/ld.so.cache"];
    }
}
