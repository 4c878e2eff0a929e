using System.Runtime.InteropServices;

namespace LabCourse.Checks;

/// <summary>A program to start, with all that it may see and use. Paths are absolute, and the same inside the sandbox.</summary>
internal sealed record Launch(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>Files and folders that it may read. Those that don't exist are left out.</summary>
    public IReadOnlyList<string> ReadOnlyPaths { get; init; } = [];

    /// <summary>Files and folders that stay out of sight even where they lie in one of the read-only paths.</summary>
    public IReadOnlyList<string> HiddenPaths { get; init; } = [];

    /// <summary>The one folder that it may write to, if any.</summary>
    public string? WorkFolder { get; init; }

    /// <summary>Where it starts; the work folder unless given.</summary>
    public string? CurrentFolder { get; init; }

    /// <summary>All of its variables: it inherits none.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = new Dictionary<string, string>();

    public ResourceLimits Limits { get; init; } = new();

    /// <summary>Whether its standard error is kept whole, up to the limit on output.</summary>
    public bool KeepsAllErrors { get; init; }

    /// <summary>
    /// A .NET program on the runtime that we run on, which sees that runtime, the C libraries and the files named.
    /// </summary>
    /// <param name="entryAssemblyPath">The program, with its <c>.runtimeconfig.json</c> beside it.</param>
    /// <param name="visibleFiles">The other assemblies and files that it needs.</param>
    /// <param name="limits">A quarter of the memory is kept for the runtime itself.</param>
    /// <param name="arguments">The program's own arguments.</param>
    public static Launch Dotnet(
        string entryAssemblyPath, IEnumerable<string> visibleFiles, ResourceLimits limits, params IEnumerable<string> arguments)
    {
        // However we were started, the runtime lies in <root>/shared/Microsoft.NETCore.App/<version>, and the host in <root>.
        string runtime = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
        string root = Path.GetFullPath(Path.Combine(runtime, "..", "..", ".."));
        string host = Path.Combine(root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
        string entry = Path.GetFullPath(entryAssemblyPath);
        return new Launch(host, ["exec", entry, .. arguments])
        {
            ReadOnlyPaths =
            [
                .. SystemPaths.CLibraries, host, Path.Combine(root, "host"), runtime,
                entry, Path.ChangeExtension(entry, ".runtimeconfig.json"), .. visibleFiles.Select(Path.GetFullPath),
            ],
            Environment = new Dictionary<string, string>
            {
                ["DOTNET_GCHeapHardLimit"] = Invariant($"{limits.MemoryBytes / 4 * 3:X}"),
                ["DOTNET_gcConcurrent"] = "0",
                ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1",
                ["DOTNET_EnableDiagnostics"] = "0",
                // It would map code through a huge sparse file, which the limit on file size forbids.
                ["DOTNET_EnableWriteXorExecute"] = "0",
            },
            Limits = limits,
        };
    }
}
