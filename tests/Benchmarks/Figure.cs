namespace LabCourse.Benchmarks;

/// <summary>A measured number, and its target if it has one.</summary>
internal sealed record Figure(string Name, double Value, string Unit = "")
{
    public double? AtLeast { get; init; }

    public double? AtMost { get; init; }

    public bool IsMet => (AtLeast is null || Value >= AtLeast) && (AtMost is null || Value <= AtMost);

    public override string ToString()
    {
        string number = Math.Abs(Value) >= 100 ? Invariant($"{Value:F0}") : Invariant($"{Value:G3}");
        string? target = AtLeast is { } least
            ? Invariant($"at least {least}")
            : AtMost is { } most ? Invariant($"at most {most}") : null;
        return $"  {Name,-64}{number,9} {Unit,-6}{(target is null ? "" : $"{(IsMet ? "met" : "MISSED")} ({target})")}".TrimEnd();
    }
}
