using System.Text.RegularExpressions;

namespace LabCourse.Formats;

/// <summary>The lines of a .dat file. It notes which keys were asked for, so that the others can be named as ignored.</summary>
internal sealed partial class DatFile
{
    private const long MaxBytes = 1 << 20;

    private readonly List<DatEntry> entries = [];
    private readonly List<DatEntry> prose = [];
    private readonly HashSet<string> asked = new(StringComparer.OrdinalIgnoreCase);

    public DatFile(string path, IEnumerable<Override> changes)
    {
        Path = path;
        foreach (var (index, line) in TextFile.Read(path, MaxBytes).Split('\n').Index())
            Add(line, Invariant($"{path}:{index + 1}"));
        if (entries.Count == 0)
            throw new InputException(path, "It has no lines with a key and a value.", "Check that it is the right file.");
        entries.AddRange(
            changes.Select(change => new DatEntry(change.Key, change.Value.Trim('"'), change.Place, IsOverride: true)));
    }

    public string Path { get; }

    /// <summary>The entries that were used though a later line disagrees, and that line.</summary>
    public OrderedDictionary<DatEntry, DatEntry> Conflicts { get; } = [];

    public IReadOnlyList<DatEntry> Entries => entries;

    /// <summary>Whether a line of a file that may be of any kind has one of these keys.</summary>
    public static bool HasKey(string path, params string[] keys) => File.Exists(path) && new FileInfo(path).Length <= MaxBytes
        && TextFile.Read(path, MaxBytes).Split('\n')
            .Any(line => keys.Contains(KeyAndValue().Match(line.Trim()).Groups["key"].Value, StringComparer.OrdinalIgnoreCase));

    /// <summary>The value that counts, under any of these spellings and in any case.</summary>
    public DatEntry? Find(params string[] keys)
    {
        asked.UnionWith(keys);
        if (entries.FindLast(entry => entry.IsOverride && IsAny(entry, keys)) is { } change)
            return change;
        var first = AsWritten(keys);
        if (first is not null && entries.Find(entry => IsAny(entry, keys) && !entry.Agrees(first)) is { } rival)
            Conflicts.TryAdd(first, rival);
        return first;
    }

    /// <summary>Whether the file itself has the key. This doesn't count as using it.</summary>
    public bool Mentions(params string[] keys) => AsWritten(keys) is not null;

    /// <summary>The file's own value, whatever <c>--set</c> says.</summary>
    public DatEntry? AsWritten(params string[] keys) => entries.Find(entry => !entry.IsOverride && IsAny(entry, keys));

    /// <summary>The line that was probably meant to have this key.</summary>
    public DatEntry? Misspelt(string key) =>
        entries.Find(
            entry => !asked.Contains(entry.Key) && !DatKeys.IsKnown(entry.Key) && Spelling.Nearest(entry.Key, [key]) is not null);

    /// <summary>
    /// The value that counts of each of the file's keys that nobody has asked for. A <c>--set</c> of one is used up.
    /// </summary>
    public List<DatEntry> Unread() =>
    [
        .. from entry in entries.FindAll(entry => !entry.IsOverride && !asked.Contains(entry.Key))
           let isChanged = entries.Exists(change => change.IsOverride && IsAny(change, [entry.Key]))
           select isChanged && DatKeys.SoundsLikePhysics(entry.Key) ? Find(entry.Key)! : entry,
    ];

    /// <summary>What was in the file and went unused, as warnings. A <c>--set</c> that went unused is an error.</summary>
    public IEnumerable<string> Leftovers()
    {
        var unused = entries.FindAll(entry => !asked.Contains(entry.Key));
        string[] known = [.. asked.Where(key => DatKeys.IsKnown(key) || DatKeys.IsOfOtherCourses(key))];
        if (unused.Find(entry => entry.IsOverride) is { } change)
            throw new InputException(
                change.Place,
                $"{Spelling.Quote(change.Key)} has no effect on this file.",
                Intended(change, known) is { } key
                    ? $"Did you mean '{key}'?"
                    : "Set a key that it uses, or one of scenario.toml such as time.end.");

        foreach (var line in prose)
            yield return $"{line.Place}: The line {Spelling.Quote(line.Text)} is ignored, since it isn't a key and a value.";
        string[] absent = [.. known.Where(key => !Mentions(key))];
        var byIsTypo = unused.ToLookup(entry => Intended(entry, absent) is not null);
        foreach (var entry in byIsTypo[true])
            yield return $"{entry.Place}: The key {entry.Key} is ignored. Did you mean '{Intended(entry, absent)}'?";
        string[] others = [.. byIsTypo[false].Select(entry => entry.Key).Distinct()];
        if (others.Length > 0)
            yield return $"{Path}: These keys are ignored: {string.Join(", ", others)}.";
    }

    private static bool IsAny(DatEntry entry, string[] keys) =>
        Array.Exists(keys, key => key.Equals(entry.Key, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"^(?<key>[A-Za-z_][A-Za-z0-9_]*)(\s*[=:]\s*|\s+|$)(?<value>.*)")]
    private static partial Regex KeyAndValue();

    private static string? Intended(DatEntry entry, string[] candidates) =>
        DatKeys.IsKnown(entry.Key) ? null : Spelling.Nearest(entry.Key, candidates);

    private void Add(string line, string place)
    {
        line = line.Split(["#", "//", "!"], 2, StringSplitOptions.TrimEntries)[0];
        if (line.StartsWith("<<<<<<<", StringComparison.Ordinal) || line.StartsWith(">>>>>>>", StringComparison.Ordinal))
            throw new InputException(
                place, "The file has the markers of a merge conflict.", "Keep one side of it, and delete the markers.");
        if (line == "")
            return;

        var match = KeyAndValue().Match(line);
        var entry = new DatEntry(match.Groups["key"].Value, match.Groups["value"].Value.TrimEnd(',', ';').Trim('"', '\''), place);
        bool isProse = !match.Success
            || (!DatKeys.IsKnown(entry.Key) && entry.Text.Contains(' ') && char.IsLetter(entry.Text[0]));
        (isProse ? prose : entries).Add(isProse ? entry with { Text = line } : entry);
    }
}
