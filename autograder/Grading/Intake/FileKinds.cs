using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>What a file's name says about it.</summary>
internal static class FileKinds
{
    private static readonly string[] Zips = [".zip"];

    private static readonly string[] Archives =
        [.. Zips, ".7z", ".rar", ".tar", ".tar.gz", ".tgz", ".tar.xz", ".txz", ".tar.bz2", ".tbz2", ".tar.zst"];

    private static readonly string[] Sources = [".cs", ".c", ".cc", ".cpp", ".cxx", ".py", ".f90", ".jl", ".rs", ".java", ".m"];
    private static readonly string[] Work = [.. Archives, .. Sources];

    public static bool IsZip(string name) => Ending(name, Zips) is not null;

    public static bool IsArchive(string name) => Ending(name, Archives) is not null;

    public static bool IsSource(string name) => Ending(name, Sources) is not null;

    public static bool IsCSharp(string name) => name.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);

    public static bool IsProject(string name) => name.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether this file alone could be a submission.</summary>
    public static bool IsWork(string name) => Ending(name, Work) is not null || VtkResult.IsResultFile(name);

    /// <summary>The name without its extension, which may be a double one such as <c>.tar.gz</c>.</summary>
    public static string Stem(string name) => name[..^(Ending(name, Work) ?? Path.GetExtension(name)).Length];

    private static string? Ending(string name, string[] endings) =>
        endings.FirstOrDefault(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
