using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Finds the folder of an entry in which the instructor's commands make sense, such as code/ beside a report.</summary>
internal sealed partial class SourceFolder(SolverCommands commands)
{
    private const int DeepestFolder = 4;

    private readonly string[] signs = [.. Word().Matches(commands.Build ?? commands.Run).SelectMany(SignsOf)];

    /// <summary>Its path within the entry, and a sentence on the choice unless it is the entry itself.</summary>
    /// <exception cref="RefusedException">Several folders fit, and nothing says which is meant.</exception>
    public (string Path, string? Note) Find(string entry)
    {
        List<string> level = [""];
        for (int depth = 0; depth <= DeepestFolder; depth++)
        {
            var fitting = level.FindAll(path => signs.Any(sign => Holds(Path.Combine(entry, path), sign)));
            if (fitting is [""])
                break;
            if (fitting.Count > 0)
                return Choose(fitting);
            level = [.. level.SelectMany(path => Subfolders(entry, path))];
        }

        return ("", null);
    }

    private static (string Path, string Note) Choose(List<string> fitting)
    {
        string[] ranked = [.. fitting.OrderDescending(Comparer<string>.Create(Rivals.CompareNames))];
        string chosen = ranked[0], all = PlainText.Some([.. fitting.Select(path => Spelling.Quote(path + "/"))]);
        if (ranked.Length == 1)
            return (chosen, $"The solver was found in {all}, and the rest was passed over.");
        if (Rivals.CompareNames(chosen, ranked[1]) == 0)
            throw new RefusedException($"There is a solver in each of {all}. Hand in only the one that is meant.");
        return (chosen, $"Of {all}, {Spelling.Quote(chosen + "/")} was graded, whose name marks it as the later one.");
    }

    private static IEnumerable<string> Subfolders(string entry, string path) =>
        new DirectoryInfo(Path.Combine(entry, path)).GetDirectories()
            .Where(folder => folder.LinkTarget is null)
            .Select(folder => path == "" ? folder.Name : $"{path}/{folder.Name}")
            .Order(StringComparer.Ordinal);

    private static bool Holds(string folder, string pattern)
    {
        string parent = Path.Combine(folder, Path.GetDirectoryName(pattern) ?? "");
        return Directory.Exists(parent) && Directory.EnumerateFileSystemEntries(parent, Path.GetFileName(pattern)).Any();
    }

    /// <summary>The files that a word of a command needs to find.</summary>
    private static string[] SignsOf(Match word) => word.Value switch
    {
        "make" or "gmake" => ["Makefile", "makefile", "GNUmakefile"],
        "cmake" => ["CMakeLists.txt"],
        "scons" => ["SConstruct"],
        "cargo" => ["Cargo.toml"],
        ['-' or '/' or '{' or '$', ..] => [],
        var path when path.Contains("..", StringComparison.Ordinal) => [],
        var path when Path.GetExtension(path) != "" || word.Groups["folder"].Success => [path],
        _ => [],
    };

    [GeneratedRegex(@"(?<folder>(?<=(\bcd|-C|-S) +))?[^\s;&|<>()'""]+")]
    private static partial Regex Word();
}
