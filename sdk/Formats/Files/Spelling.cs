namespace LabCourse.Formats;

/// <summary>Finds what a mistyped word was meant to be, and puts users' words into messages.</summary>
internal static class Spelling
{
    private const int LongestQuote = 80;

    /// <summary>The known word that is a slip or two away, whatever the case.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        string? nearest = null;
        int least = Math.Min(word.Length / 3, 3) + 1;
        foreach (string candidate in known)
            if (Math.Abs(candidate.Length - word.Length) < least && Distance(word, candidate) is var distance && distance < least)
                (nearest, least) = (candidate, distance);
        return nearest;
    }

    /// <summary>The fix for an unknown word: the nearest known one, or else all of them.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known) is { } nearest ? $"Did you mean {Quote(nearest)}?"
        : known.Count == 0 ? "Remove it."
        : $"Choose from: {Printable(string.Join(", ", known))}.";

    public static string? DidYouMeanFile(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        if (!Directory.Exists(folder))
            return null;
        var names = Directory.EnumerateFiles(folder, "*", new EnumerationOptions())
            .Where(file => file.EndsWith(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase))
            .Select(file => Path.GetFileName(file));
        return Nearest(Path.GetFileName(path), names.Order(StringComparer.Ordinal)) is { } name
            ? $"Did you mean {Quote(name)}?"
            : null;
    }

    /// <summary>A user's text in quotes, cut to a line's length and harmless to a terminal.</summary>
    public static string Quote(string text)
    {
        if (text.Length > LongestQuote)
            text = text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)] + "…";
        return $"'{Printable(text)}'";
    }

    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    // Letters added, dropped, changed or swapped.
    private static int Distance(string a, string b)
    {
        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }

        return cost[a.Length, b.Length];
    }
}
