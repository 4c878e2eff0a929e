using System.Text.RegularExpressions;

namespace LabCourse.Checks;

/// <summary>Of files that can't be compiled together, such as a skeleton and its filled-in copy, picks the evident one.</summary>
internal static partial class Rivals
{
    /// <param name="files">In the order that they are to keep.</param>
    /// <param name="interfaces">Those of the worksheets.</param>
    public static ChosenFiles Settle(IReadOnlyList<SourceFile> files, IReadOnlyCollection<string> interfaces)
    {
        List<FileOutline> kept = [], lost = [];

        // Solutions come first, so that a helper can go with the solution that was chosen.
        var outlines = files.Select(file => new FileOutline(file, interfaces));
        foreach (var file in outlines.OrderByDescending(outline => outline.Interfaces.Count))
        {
            var rivals = kept.FindAll(other => Clash(other, file));
            if (rivals.TrueForAll(rival => Compare(file, rival, kept).Order > 0))
            {
                kept.RemoveAll(rivals.Contains);
                kept.Add(file);
                lost.AddRange(rivals);
            }
            else
            {
                lost.Add(file);
            }
        }

        var notes = lost.Select(loser => Note(loser, kept)).Order(StringComparer.Ordinal);
        return new ChosenFiles([.. files.Intersect(kept.Select(outline => outline.File))], [.. notes]);
    }

    private static string Note(FileOutline loser, List<FileOutline> kept)
    {
        if (kept.Find(other => Clash(other, loser)) is not { } winner)
            return $"{loser.File.Name} was passed over, since it repeats another file.";
        var (order, reason) = Compare(winner, loser, kept);
        return $"{loser.File.Name} was passed over for {winner.File.Name}"
            + (order >= 0 && reason != "" ? $", {reason}." : ". They differ, and nothing says which of them is meant.");
    }

    private static bool Clash(FileOutline one, FileOutline other)
    {
        // The parts of a partial class belong together.
        bool areParts = one.IsPartial && other.IsPartial && one.Types.Overlaps(other.Types)
            && Path.GetFileName(one.File.Name) != Path.GetFileName(other.File.Name)
            && !one.Written.Concat(one.Stubs).Intersect(other.Written.Concat(other.Stubs)).Any();
        if (areParts)
            return false;
        if (one.Interfaces.Count > 0 && other.Interfaces.Count > 0)
            return one.Interfaces.Overlaps(other.Interfaces);
        return one.Types.Count > 0 && one.Types.SetEquals(other.Types);
    }

    /// <summary>Positive where the first is the evident one, with a clause that says why.</summary>
    private static (int Order, string Reason) Compare(FileOutline one, FileOutline other, List<FileOutline> kept)
    {
        if (one.Interfaces.Count != other.Interfaces.Count && Math.Min(one.Interfaces.Count, other.Interfaces.Count) == 0)
            return (one.Interfaces.Count - other.Interfaces.Count, "which implements the worksheet");

        // Helpers of one's own don't count: an exercise is a method that both have, or that one has yet to fill in.
        HashSet<string> exercises = [.. one.Stubs, .. other.Stubs, .. one.Written.Intersect(other.Written)];
        int written = one.Written.Count(exercises.Contains) - other.Written.Count(exercises.Contains);
        if (written != 0)
            return (written, "in which more exercises are filled in");
        if (one.Interfaces.Count == 0 && IsBesideASolution(one).CompareTo(IsBesideASolution(other)) is not 0 and var beside)
            return (beside, "which lies beside the solution");
        if (CompareNames(one.File.Name, other.File.Name) is not 0 and var later)
            return (later, "whose name marks it as the later one");
        if (IsInPlace(one).CompareTo(IsInPlace(other)) is not 0 and var inPlace)
            return (inPlace, $"which lies in {SolutionFiles.FolderName}/");
        return (0, one.File.Text == other.File.Text ? "which is the same" : "");

        bool IsBesideASolution(FileOutline helper) => kept.Exists(file => file.Interfaces.Count > 0
            && Path.GetDirectoryName(file.File.Name) == Path.GetDirectoryName(helper.File.Name));
    }

    private static bool IsInPlace(FileOutline outline) =>
        outline.File.Name.Split('/').Contains(SolutionFiles.FolderName, StringComparer.OrdinalIgnoreCase);

    /// <summary>Positive where the first path is named as the later version.</summary>
    public static int CompareNames(string one, string other)
    {
        int standing = Standing(one) - Standing(other);
        return standing != 0 ? standing : string.CompareOrdinal(VersionIn(one), VersionIn(other));

        static int Standing(string path) => Later().Count(path) - Earlier().Count(path);

        static string VersionIn(string path) => string.Concat(
            Version().Matches(path).SelectMany(found => found.Groups["part"].Captures)
                .Select(part => part.Value.PadLeft(9, '0')));
    }

    [GeneratedRegex(@"(?<!\p{L})(?i:final|fixed|new|neu|latest|corrected)(?!\p{L})|(?<=\p{Ll})(Final|Fixed|New)(?!\p{Ll})")]
    private static partial Regex Later();

    [GeneratedRegex(@"(?<!\p{L})(?i:old|alt|backup|bak|orig|original|copy|kopie|copie|draft|skeleton|template)(?!\p{L})"
        + @"|(?<=\p{Ll})(Old|Backup|Copy)(?!\p{Ll})")]
    private static partial Regex Earlier();

    [GeneratedRegex(@"((?<!\p{L})(?i:v|version|try|ws)|(?<=\p{Ll})V)[-_ ]?(?<part>[0-9]{1,9})(\.(?<part>[0-9]{1,9}))*")]
    private static partial Regex Version();
}
