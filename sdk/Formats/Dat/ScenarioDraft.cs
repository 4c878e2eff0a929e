namespace LabCourse.Formats;

/// <summary>Something that a .dat file leaves unsaid, and that must not be guessed.</summary>
/// <param name="Place">Where it shows.</param>
/// <param name="Problem">What is lacking.</param>
/// <param name="Fix">How to supply it in the .dat file, or with <c>--set</c>.</param>
/// <param name="Task">How to supply it in an imported scenario.toml.</param>
/// <param name="SuppliedBy">A <c>--set</c> of a key that begins like one of these closes the gap.</param>
internal sealed record Gap(string Place, string Problem, string Fix, string Task, params string[] SuppliedBy);

/// <summary>A .dat file in the terms of a scenario.toml, as far as it goes.</summary>
internal sealed class ScenarioDraft(string path)
{
    public TomlSection Root { get; } = new("", path);

    public List<Gap> Gaps { get; } = [];

    /// <summary>What was assumed or ignored.</summary>
    public List<string> Warnings { get; } = [];

    public void Set(string key, TomlValue value)
    {
        string[] parts = key.Split('.');
        parts[..^1].Aggregate(Root, (section, part) => section.Open(part, path)).Set(parts[^1], value);
    }

    public void Set(string key, DatEntry? entry)
    {
        if (entry is not null)
            Set(key, entry.ToValue());
    }

    /// <summary>A value that follows from the dialect's rules rather than from one line.</summary>
    public void SetImplied(string key, object content) => Set(key, new TomlValue(content, key, path));

    /// <summary>An x and a y, each 0 where it is absent.</summary>
    public void SetPair(string key, TomlValue? x, TomlValue? y)
    {
        if ((x ?? y) is not { } first)
            return;
        var zero = new TomlValue(0.0, key, path);
        string name = string.Join(", ", new[] { x?.Name, y?.Name }.OfType<string>().Distinct());
        Set(key, new TomlValue(new[] { x ?? zero, y ?? zero }, name, first.Place));
    }

    public void Apply(IEnumerable<Override> changes)
    {
        foreach (var change in changes)
        {
            change.ApplyTo(Root);
            Gaps.RemoveAll(gap => gap.SuppliedBy.Any(key => change.Key.StartsWith(key, StringComparison.Ordinal)));
        }
    }

    /// <summary>One message with every gap.</summary>
    public void RefuseGaps()
    {
        if (Gaps is not [var first, .. var others])
            return;
        throw new InputException(
            first.Place,
            first.Problem,
            first.Fix + string.Concat(others.Select(gap => $"\n{gap.Place}: {gap.Problem} {gap.Fix}"))
            + "\n'labcourse import' turns a .dat file into a scenario.toml, which can say more.");
    }
}
