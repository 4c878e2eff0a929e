namespace LabCourse.Grading;

/// <summary>
/// What a build on the team's own machine left behind. A build tool would take it for up to date, or stumble on it.
/// </summary>
internal static class BuildLeftovers
{
    private static readonly string[] Compiled = [".o", ".obj", ".d", ".mod", ".gch"];
    private static readonly string[] Sources = [".c", ".cc", ".cpp", ".cxx", ".c++", ".f", ".for", ".f90", ".f95", ".f03", ".cu"];
    private static readonly string[] Libraries = [".so", ".dylib", ".dll"];

    // ELF, Mach-O, and Mach-O for several processors.
    private static readonly byte[][] ProgramSignatures =
        [[0x7F, 0x45, 0x4C, 0x46], [0xCF, 0xFA, 0xED, 0xFE], [0xCA, 0xFE, 0xBA, 0xBE]];

    /// <summary>An object file without a source stays: the course may have handed it out.</summary>
    public static void Remove(DirectoryInfo entry)
    {
        foreach (var cache in FilesIn(entry).Where(file => file.Name == "CMakeCache.txt"))
            RemoveCMakeBuild(cache, entry);

        var files = FilesIn(entry);
        var sources = files.Where(file => HasEnding(file, Sources)).Select(Stem).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var file in files.Where(file => HasEnding(file, Compiled) ? sources.Contains(Stem(file)) : IsProgram(file)))
            file.Delete();
    }

    private static void RemoveCMakeBuild(FileInfo cache, DirectoryInfo entry)
    {
        var folder = cache.Directory!;
        if (!File.Exists(cache.FullName))
            return;

        bool holdsSources = folder.FullName == entry.FullName || File.Exists(Path.Combine(folder.FullName, "CMakeLists.txt"));
        cache.Delete();
        string generated = holdsSources ? Path.Combine(folder.FullName, "CMakeFiles") : folder.FullName;
        if (Directory.Exists(generated))
            Directory.Delete(generated, recursive: true);
    }

    private static bool IsProgram(FileInfo file)
    {
        if (file.Length < 4 || HasEnding(file, [.. Libraries, ".class"]) || file.Name.Contains(".so.", StringComparison.Ordinal))
            return false;
        using var stream = file.OpenRead();
        byte[] start = new byte[4];
        stream.ReadExactly(start);
        return HasEnding(file, [".exe"]) || ProgramSignatures.Any(signature => signature.SequenceEqual(start));
    }

    private static FileInfo[] FilesIn(DirectoryInfo folder) =>
        folder.GetFiles(
            "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint });

    private static bool HasEnding(FileInfo file, string[] endings) => endings.Contains(file.Extension.ToLowerInvariant());

    // CMake calls the object of main.cpp main.cpp.o.
    private static string Stem(FileInfo file) => file.Name.Split('.')[0];
}
