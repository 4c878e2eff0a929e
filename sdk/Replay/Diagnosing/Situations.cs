namespace LabCourse.Checks;

/// <summary>Tells the trials that fail from those that pass, by what their author says of them.</summary>
internal static class Situations
{
    // A condition that nearly all trials meet tells nothing.
    private const double LargestShare = 0.85;

    public static string[] Clauses(RecordedTrial trial) => trial.Situation?.Split('&', StringSplitOptions.TrimEntries) ?? [];

    public static Finding? Find(TrialOutcome[] trials)
    {
        static bool Meets(TrialOutcome trial, string[] clauses) => Clauses(trial.Trial).Intersect(clauses).Any();

        string[] clauses = [.. trials.SelectMany(trial => Clauses(trial.Trial)).Distinct()];
        var pairs = clauses.SelectMany((first, index) => clauses.Skip(index + 1).Select(second => (string[])[first, second]));
        var choices = clauses.Select(clause => (string[])[clause]).Concat(pairs)
            .Select(choice => (Clauses: choice, Trials: Array.FindAll(trials, trial => Meets(trial, choice)))).ToList();

        int failures = trials.Count(trial => !trial.Passed);
        string[]? wrong = choices
            .Where(choice =>
                choice.Trials.Count(trial => !trial.Passed) == failures && choice.Trials.Length <= LargestShare * trials.Length)
            .OrderBy(choice => choice.Trials.Length).FirstOrDefault().Clauses;
        if (wrong is not null)
            return new Finding($"It goes wrong only {Words.When(wrong, ", or ")}.", $"only {Words.When(wrong, " or ")}")
            {
                Tags = [.. wrong.Select(Conditions.Only)],
            };

        string[]? right = choices.Where(choice => choice.Trials.All(trial => trial.Passed))
            .OrderByDescending(choice => choice.Trials.Length).FirstOrDefault().Clauses;
        return right is null
            ? null
            : new Finding($"It is right {Words.When(right)}.", $"right {Words.When(right)}") { Tags = right };
    }

    /// <summary>The simplifications under which every trial passes.</summary>
    public static Finding? Cures(TrialOutcome[] simplified)
    {
        string[] cures =
        [
            .. simplified.GroupBy(trial => trial.Trial.Simplification!).Where(same => same.All(trial => trial.Passed))
                .Select(same => same.Key),
        ];
        return cures.Length == 0
            ? null
            : new Finding($"The error vanishes {Words.When(cures)}.", $"right {Words.When(cures)}") { Tags = cures };
    }
}
