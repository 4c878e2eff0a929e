using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>Tells one team's folder from a class's, where no platform's names say which it is.</summary>
/// <param name="solutionFiles">The names of the course's solution files.</param>
internal sealed partial class TeamFolders(IReadOnlyList<string> solutionFiles)
{
    private const int FewestAlike = 3, FewestArchives = 5;

    /// <summary>Names that any team's work may have, and that so don't say whose it is.</summary>
    public bool SaysNothing(string name) =>
        ProjectPart().IsMatch(name) || Version().IsMatch(name) || IsSolutionFile(name + ".cs");

    /// <summary>Also as a copy, such as <c>NavierStokes (1).cs</c>.</summary>
    public bool IsSolutionFile(string name) => FileKinds.IsCSharp(name) && solutionFiles.Any(file =>
        CopyMark().Replace(name, "").Equals(file, StringComparison.OrdinalIgnoreCase));

    public bool IsOneTeams(DownloadEntry folder)
    {
        var entries = folder.Inside();
        if (entries.Exists(Layouts.IsFromPlatform))
            return false;
        if (entries.Exists(entry => !entry.IsFolder && FileKinds.IsProject(entry.Name)))
            return true;

        // A class's folder may hold the instructor's own Makefile or solution/, but then it holds teams as well.
        var parts = entries.FindAll(entry => entry.IsFolder || FileKinds.IsArchive(entry.Name));
        if (!parts.TrueForAll(part => ProjectPart().IsMatch(part.Stem) || Version().IsMatch(part.Stem)))
            return false;
        return parts.Exists(part => part.Name is "solution" or "src")
            || parts.Count(part => Version().IsMatch(part.Stem)) > 1
            || entries.Exists(entry => !entry.IsFolder && (IsSolutionFile(entry.Name) || ProjectFile().IsMatch(entry.Name)));
    }

    /// <summary>A clause that says why this looks like the work of several teams; null if it doesn't.</summary>
    public static string? SeveralIn(Submission submission)
    {
        List<string[]> paths;
        try
        {
            paths = [.. submission.Files().Select(file => file.Path.Replace('\\', '/').Split('/')).Where(IsOwnWork)];
        }
        catch (Exception error) when (error is RefusedException or IOException or UnauthorizedAccessException)
        {
            // It meets the same when it is unpacked, and is told so.
            return null;
        }

        var folders =
            from path in paths
            from depth in Enumerable.Range(0, Math.Min(path.Length, 6))
            group (Name: path[depth], File: path[^1], IsFolder: depth < path.Length - 1) by string.Join('/', path[..depth]);
        foreach (var folder in folders.OrderBy(folder => folder.Key.Length))
        {
            string[] names = [.. Teams([.. folder]).Order(NaturalOrder.Instance).Select(name => PlainText.Shorten(name, 60))];
            string place = folder.Key == "" ? "it" : $"its folder {PlainText.Shorten(folder.Key)}";
            if (names.Length > 0)
                return Invariant($"{place} holds what look like {names.Length} submissions: {PlainText.Some(names, 3)}");
        }

        return null;
    }

    private static bool IsOwnWork(string[] path) =>
        (FileKinds.IsSource(path[^1]) || FileKinds.IsArchive(path[^1])) && !path.Any(Clutter.Is);

    private static List<string> Teams(List<(string Name, string File, bool IsFolder)> items)
    {
        items.RemoveAll(item => ProjectPart().IsMatch(item.Name) || Version().IsMatch(item.Name));
        List<string> named = [.. items.Select(item => item.Name).Distinct().Where(name => TeamName().IsMatch(name))];
        if (named.Count > 1)
            return named;

        // Every team hands in a file of the same name.
        var alike = items.Where(item => item.IsFolder).Distinct().GroupBy(item => item.File, item => item.Name)
            .MaxBy(same => same.Count());
        if (alike?.Count() >= FewestAlike)
            return [.. alike];

        List<string> archives =
            [.. items.Where(item => !item.IsFolder && FileKinds.IsArchive(item.Name)).Select(item => item.Name)];
        return archives.Count >= FewestArchives ? archives : [];
    }

    [GeneratedRegex("""
        ^( solutions? | submission | abgabe | code | src | sources? | include | lib | bin | obj | out | output | results?
         | (cmake-)?build([-_].*)? | docs? | report | tests? | examples? | scripts? | scenarios | sdk | worksheets | notebooks
         | extern(al)? | third[-_]?party )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex ProjectPart();

    [GeneratedRegex("""
        ^( (v|version|try|ws|worksheet|sheet|blatt|task|ex|exercise) [-_\ ]? [0-9]+ ([-_.\ ][0-9]+)* ([-_\ ]final)?
         | old | new | final | backup | alt | neu )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Version();

    [GeneratedRegex(@"^(Makefile|CMakeLists\.txt|main\.\w+|.+\.(h|hpp))$", RegexOptions.IgnoreCase)]
    private static partial Regex ProjectFile();

    [GeneratedRegex(@"^(team|group|gruppe|groupe|grupo|student|submission_)[-_ ]?[0-9]+|_assignsubmission_",
        RegexOptions.IgnoreCase)]
    private static partial Regex TeamName();

    [GeneratedRegex(@" ?\([0-9]+\)")]
    private static partial Regex CopyMark();
}
