using System.IO.Compression;
using System.Text;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Gradescope's autograder ZIP: its two scripts, this tool and the course.</summary>
internal static class GradescopeBundle
{
    private const int RegularFile = 0b1000 << 12, Readable = 0b110_100_100, Executable = 0b111_101_101;

    private static readonly string[] Scripts = ["setup.sh", "run_autograder"];

    public static void Write(string path, string toolFolder, Course course, Worksheet worksheet, int seed)
    {
        if (Directory.Exists(path))
            throw new InputException(path, "It is a folder.", "Name the ZIP to write, such as autograder.zip.");

        // Listed before the ZIP exists, in case it is written into one of these folders.
        string target = GradesFolder.FullName(path);
        var courseFiles = course.AllFiles().Where(name => !name.Split('/').Any(Clutter.Is));
        (string Source, string Name)[] files =
        [
            .. FilesIn(toolFolder).Where(RunsOnLinux).Select(name => (Path.Combine(toolFolder, name), $"tool/{name}")),
            .. courseFiles.Select(name => (Path.Combine(course.Folder, name), $"course/{name}")),
        ];

        AtomicFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (string script in Scripts)
                Add(zip, script, new MemoryStream(Encoding.UTF8.GetBytes(Script(script, worksheet, seed))), Executable);
            foreach (var (source, name) in files.Where(file => Path.GetFullPath(file.Source) != target))
                Add(zip, name, File.OpenRead(source), Readable);
        });
    }

    private static string Script(string name, Worksheet worksheet, int seed) => new StringBuilder(Templates.Read(name))
        .Replace("{dotnet}", Environment.Version.ToString(2))
        .Replace("{seed}", Invariant($"{seed}"))
        .Replace("{worksheet}", $"'{worksheet.Id.Replace("'", "'\\''", StringComparison.Ordinal)}'")
        .ToString();

    private static void Add(ZipArchive zip, string name, Stream content, int mode)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
        entry.ExternalAttributes = (RegularFile | mode) << 16;
        using (content)
        using (var target = entry.Open())
            content.CopyTo(target);
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/')).Order(StringComparer.Ordinal);

    private static bool RunsOnLinux(string name) => name.Split('/') switch
    {
        ["course", ..] => false,
        ["runtimes", var platform, ..] => platform is "linux-x64" or "linux" or "unix",
        _ => true,
    };
}
