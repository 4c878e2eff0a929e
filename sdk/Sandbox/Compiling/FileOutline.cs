using System.Text.RegularExpressions;

namespace LabCourse.Checks;

/// <summary>
/// What a C# file declares. It is read without the compiler, which source alone can bring down, and which therefore sees
/// a submission only in a process of its own.
/// </summary>
internal sealed partial class FileOutline
{
    public FileOutline(SourceFile file, IReadOnlyCollection<string> worksheetInterfaces)
    {
        File = file;
        string code = CommentsAndStrings().Replace(file.Text, " ");
        var space = Namespace().Match(code).Groups;
        int topDepth = space["block"].Success ? 1 : 0, depth = 0, counted = 0;
        foreach (Match type in TypeHeading().Matches(code))
        {
            var before = code.AsSpan(counted, type.Index - counted);
            depth += before.Count('{') - before.Count('}');
            counted = type.Index;
            if (depth > topDepth || type.Groups["modifier"].Value is "file" or "abstract")
                continue;

            IsPartial |= type.Groups["modifier"].Value == "partial";
            Types.Add($"{space["name"].Value}.{type.Groups["name"].Value}");
            string[] bases = type.Groups["bases"].Value.Split([',', '.', ':', ' ', '\n', '\t']);
            Interfaces.UnionWith(bases.Intersect(worksheetInterfaces));
        }

        foreach (Match method in PublicMethod().Matches(code))
            (method.Groups["stub"].Success ? Stubs : Written).Add(method.Groups["name"].Value);
    }

    public SourceFile File { get; }

    /// <summary>Its outermost types, with their namespace.</summary>
    public HashSet<string> Types { get; } = [];

    /// <summary>The worksheets' interfaces that those implement.</summary>
    public HashSet<string> Interfaces { get; } = [];

    public bool IsPartial { get; }

    /// <summary>The public methods that still throw as the skeleton's do.</summary>
    public HashSet<string> Stubs { get; } = [];

    /// <summary>The other public methods.</summary>
    public HashSet<string> Written { get; } = [];

    [GeneratedRegex("""//[^\n]*|/\*[\s\S]*?\*/|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])'""", RegexOptions.NonBacktracking)]
    private static partial Regex CommentsAndStrings();

    [GeneratedRegex(@"\bnamespace\s+(?<name>[\w.]+)\s*(?<block>\{)?", RegexOptions.NonBacktracking)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"\b((?<modifier>partial|file|abstract)\s+((static|sealed)\s+)?)?(record\s+)?(class|struct|record)\s+(?<name>\w+)"
        + @"\s*(\([^)]*\)\s*)?(:(?<bases>[\w\s,.:<>]*))?",
        RegexOptions.NonBacktracking)]
    private static partial Regex TypeHeading();

    // The result may be a tuple, so the name is the word before the brackets that a body follows.
    [GeneratedRegex(
        @"\bpublic\s[^;{}=]*?\b(?<name>\w+)\s*\([^;{}()]*\)\s*(\{|=>)(?<stub>\s*throw\s+new\s+[\w.]*NotImplementedException)?",
        RegexOptions.NonBacktracking)]
    private static partial Regex PublicMethod();
}
