using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>
/// Who is in a grades folder after a run: those of its download, and all who were there before. Nobody leaves unless the
/// instructor says so.
/// </summary>
internal sealed class ClassList
{
    private readonly List<Submitter> absent;
    private readonly Dictionary<string, Submitter> arrivals = [];
    private readonly List<string> warnings = [];

    /// <param name="earlier">Those who have grades in the folder.</param>
    /// <param name="incoming">Those of the download, as it names them.</param>
    /// <param name="removal">Whom the instructor takes out.</param>
    public ClassList(IReadOnlyList<Submitter> earlier, IReadOnlyList<Submitter> incoming, Removal removal)
    {
        var before = earlier.ToDictionary(submitter => submitter.Id);
        absent = [.. earlier.ExceptBy(incoming.Select(submitter => submitter.Id), submitter => submitter.Id)];
        var aliases = Aliases([.. incoming.Where(submitter => !before.ContainsKey(submitter.Id))]);
        foreach (var submitter in incoming)
        {
            var known = before.GetValueOrDefault(submitter.Id) ?? aliases.GetValueOrDefault(submitter.Id);
            arrivals[submitter.Id] = known is null ? submitter : Continuing(known, submitter);
        }

        absent.RemoveAll(aliases.ContainsValue);
        Remove(removal);
        Everyone = [.. arrivals.Values.Concat(absent).OrderBy(submitter => submitter.Id, NaturalOrder.Instance)];
        if (Everyone.Count == 0)
            throw new InputException("--remove", "Nobody would be left.", "To start afresh, choose another --out folder.");
        if (absent.Count > 0)
            warnings.Add($"Kept the grades of {Ids(absent)}, whom this download doesn't hold. --remove or --prune drops them.");
    }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<Submitter> Everyone { get; }

    /// <summary>Those whose stored results stand, since the download has nothing of theirs.</summary>
    public IReadOnlyList<Submitter> Kept => absent;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The one who has this id, or else the only one with this name or number; null if nobody has.</summary>
    public static Submitter? Find(string flag, string key, IReadOnlyList<Submitter> among)
    {
        if (among.FirstOrDefault(submitter => submitter.Id == key) is { } exact)
            return exact;

        List<Submitter> found = [.. among.Where(submitter => submitter.AnswersTo(key))];
        if (found.Count > 1)
            throw new InputException(flag, $"{Spelling.Quote(key)} could be {Ids(found)}.", "Write the whole id.");
        return found.FirstOrDefault();
    }

    /// <summary>What the folder calls one of the download; null if that one is removed.</summary>
    public Submitter? Arrival(string idInDownload) => arrivals.GetValueOrDefault(idInDownload);

    private static string Ids(IEnumerable<Submitter> some) => PlainText.Some([.. some.Select(submitter => submitter.Id)]);

    /// <summary>Work that comes by another way, such as by mail, keeps the team's place in its gradebook.</summary>
    private static Submitter Continuing(Submitter known, Submitter now) =>
        now.Platform == Platform.None ? known : now with { Id = known.Id };

    private static bool AreTheSame(Submitter known, Submitter now)
    {
        if (known.Platform == Platform.None && now.Platform == Platform.None)
            return false;
        if (known.Platform == Platform.None || now.Platform == Platform.None)
            return Submitter.Letters(known.Name) == Submitter.Letters(now.Name) || known.Id == now.PlainId;
        return known.Platform == now.Platform && now.Number is not null && known.Number == now.Number;
    }

    /// <summary>For each newcomer's id, the team that it is under another name. Only a match of one to one counts.</summary>
    private Dictionary<string, Submitter> Aliases(List<Submitter> newcomers)
    {
        Dictionary<string, Submitter> aliases = [];
        foreach (var newcomer in newcomers)
        {
            if (absent.FindAll(one => AreTheSame(one, newcomer)) is not [var known]
                || newcomers.Count(other => AreTheSame(known, other)) > 1)
                continue;
            aliases[newcomer.Id] = known;
            warnings.Add($"{newcomer.Id} is taken to be {known.Id}, whose grade it replaces.");
        }

        return aliases;
    }

    private void Remove(Removal removal)
    {
        List<Submitter> all = [.. arrivals.Values, .. absent];
        HashSet<Submitter> leaving = removal.AllAbsent ? [.. absent] : [];
        foreach (string key in removal.Named)
            leaving.Add(Find("--remove", key, all) ?? throw new InputException(
                "--remove", $"No team has the id {Spelling.Quote(key)}.", $"The ids are {Ids(all)}."));
        if (leaving.Count == 0)
            return;

        warnings.Add($"Removed {Ids(leaving)}.");
        absent.RemoveAll(leaving.Contains);
        foreach (var (id, submitter) in arrivals.Where(arrival => leaving.Contains(arrival.Value)).ToList())
        {
            arrivals.Remove(id);
            warnings.Add($"{submitter.Id} is still in this download, and comes back if that is graded without --remove.");
        }
    }
}

/// <summary>The teams that are to leave a grades folder.</summary>
/// <param name="Named">By id, name or number.</param>
/// <param name="AllAbsent">All whom the download doesn't hold.</param>
internal sealed record Removal(IReadOnlyList<string> Named, bool AllAbsent = false)
{
    public static Removal None { get; } = new([]);
}
