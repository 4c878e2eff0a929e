namespace LabCourse.Grading;

/// <summary>What the instructor has decided for one submission.</summary>
internal sealed record Adjustment
{
    public ClockTime? Submitted { get; init; }

    public ClockTime? Due { get; init; }

    public double ExtensionDays { get; init; }

    public bool Excused { get; init; }

    public double Points { get; init; }

    public string? Comment { get; init; }

    public IReadOnlyDictionary<string, double> CheckScores { get; init; } = new Dictionary<string, double>();
}

/// <summary>The instructor's decisions. They are applied afresh on every run and never stored with a result.</summary>
internal sealed record Adjustments(LatePolicy? Late, IReadOnlyDictionary<string, Adjustment> ById)
{
    public const string FileName = "adjustments.toml";

    public static Adjustments None { get; } = new(null, new Dictionary<string, Adjustment>());

    public Grade Apply(Submitter submitter, StoredResult result, ClockTime? timeInGradebook, TeamFiles files)
    {
        var own = ById.GetValueOrDefault(submitter.Id) ?? new Adjustment();
        var submitted = own.Submitted ?? timeInGradebook;
        var checks = result.Checks.Select(check => own.CheckScores.TryGetValue(check.Id, out double score)
            ? check with { Score = score, AutomaticScore = check.Score }
            : check);
        return new Grade(submitter, result, [.. checks], files)
        {
            Submitted = submitted,
            Lateness = Late?.Assess(submitted, submitter.MarkedLate, own) ?? Lateness.None,
            ManualPoints = own.Points,
            Comment = own.Comment,
        };
    }
}
