using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>Turns a solution into what students start from, by its BEGIN SOLUTION and END SOLUTION lines.</summary>
internal static partial class Skeleton
{
    public const string Begin = "// BEGIN SOLUTION", End = "// END SOLUTION";
    public const string HowToMark = $"Put each solution between a line '{Begin}' and a line '{End}'.";

    /// <summary>The file with a throw in the place of each solution.</summary>
    public static string Of(string solution, string fileName) =>
        Rewrite(solution, fileName, (indent, _) => [$"{indent}throw new NotImplementedException();"]);

    /// <summary>The file with its solutions, as a student might have written it.</summary>
    public static string WithoutMarkers(string solution, string fileName) => Rewrite(solution, fileName, (_, lines) => lines);

    /// <summary>The lines of each solution.</summary>
    public static IReadOnlyList<IReadOnlyList<string>> Solutions(string solution, string fileName)
    {
        var found = new List<IReadOnlyList<string>>();
        Rewrite(solution, fileName, (_, lines) =>
        {
            found.Add(lines);
            return lines;
        });
        return found;
    }

    private static string Rewrite(string text, string fileName, Func<string, List<string>, List<string>> replace)
    {
        var result = new List<string>();
        List<string>? open = null;
        int openedAt = 0, solutions = 0;
        foreach (var (index, line) in text.Split('\n').Index())
        {
            switch (line.Trim())
            {
                case Begin when open is null:
                    (open, openedAt) = ([], index);
                    break;
                case End when open is not null:
                    result.AddRange(replace(line[..line.IndexOf('/', StringComparison.Ordinal)], open));
                    (open, solutions) = (null, solutions + 1);
                    break;
                case Begin or End:
                    throw Unbalanced(index, $"This {line.Trim()} has no partner.");
                case var other when NearMarker().IsMatch(other):
                    throw Unbalanced(index, "This looks like a marker, but isn't one.");
                default:
                    (open ?? result).Add(line);
                    break;
            }
        }

        return open is not null ? throw Unbalanced(openedAt, $"This {Begin} has no partner.")
            : solutions == 0 ? throw Unbalanced(0, "No solution is marked, so a kit would show all of this file.")
            : string.Join('\n', result);

        InputException Unbalanced(int index, string problem) => new(Invariant($"{fileName}:{index + 1}"), problem, HowToMark);
    }

    [GeneratedRegex(@"(//|/\*|#)\W*(BEGIN|START|END)[\s_-]*SOL", RegexOptions.IgnoreCase)]
    private static partial Regex NearMarker();
}
