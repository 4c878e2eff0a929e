namespace LabCourse;

/// <summary>Small pieces of English.</summary>
internal static class Words
{
    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string last = " and ")
    {
        string[] all = [.. items];
        return all.Length <= 1 ? string.Concat(all) : string.Join(", ", all[..^1]) + last + all[^1];
    }

    /// <summary>"1 team", "2 teams".</summary>
    public static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"when a, and when b".</summary>
    public static string When(IEnumerable<string> clauses, string last = ", and ") =>
        List(clauses.Select(clause => $"when {clause}"), last);

    public static string Number(double value) => Invariant($"{value:G5}").Replace('-', '−');

    /// <summary>"[i − 1, j]".</summary>
    public static string Index(int di, int dj) => $"[i{Step(di)}, j{Step(dj)}]";

    public static string Step(int offset) => offset == 0 ? "" : Invariant($" {(offset > 0 ? '+' : '−')} {Math.Abs(offset)}");
}
