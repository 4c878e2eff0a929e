using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>A score that a regrade has moved.</summary>
/// <param name="Id">Whose.</param>
/// <param name="Before">As it was last published.</param>
/// <param name="After">As it is now.</param>
/// <param name="Why">What was different this time, and which points moved.</param>
internal sealed record ScoreChange(string Id, double Before, double After, string Why)
{
    public override string ToString() => $"{Id}: {PlainText.Points(Before)} → {PlainText.Points(After)}. {Why}";
}

/// <summary>Remembers the grades that a folder has published, to tell afterwards whose a regrade has moved, and why.</summary>
internal sealed class ScoreChanges
{
    private const double Rounding = 1e-6;
    private const int MostPartsNamed = 12;

    private readonly int seed;
    private readonly Dictionary<string, PublishedGrade> published = [];
    private readonly Dictionary<string, StoredResult?> results = [];

    /// <summary>Reads the folder before any result in it is replaced. A new folder has nothing to compare with.</summary>
    public ScoreChanges(GradesFolder folder)
    {
        if (JsonFile.Read<PublishedGrades>(folder.PathOf("grades.json")) is not { } grades)
            return;
        seed = grades.Seed;
        foreach (var grade in grades.Submissions.Where(grade => grade is { Failure: null } && !grade.Checks.Contains(null!)))
        {
            published[grade.Id] = grade;
            results[grade.Id] = folder.ReadResult(grade.Id);
        }
    }

    /// <summary>Where the grader has failed, then or now, there is no score to move.</summary>
    public IReadOnlyList<ScoreChange> To(IEnumerable<Grade> grades, int newSeed) =>
    [
        .. from grade in grades
           let before = published.GetValueOrDefault(grade.Id)
           where before is not null && grade.Failure is null
           where Differ(before.Score, grade.Score) || Differ(before.MaxScore, grade.MaxScore)
           let causes = Words.List(Causes(before, grade, newSeed))
           let parts = PlainText.Some([.. MovedParts(before, grade)], MostPartsNamed)
           select new ScoreChange(grade.Id, before.Score, grade.Score, $"Because {causes}: {parts}."),
    ];

    private static bool Differ(double one, double other) => Math.Abs(one - other) > Rounding;

    private static string Moved(double before, double after) => $"{PlainText.Points(before)} → {PlainText.Points(after)}";

    private static IEnumerable<string> MovedParts(PublishedGrade before, Grade grade)
    {
        foreach (var check in grade.Checks)
        {
            var old = before.Checks.FirstOrDefault(known => known.Id == check.Id);
            if (old is null)
                yield return $"{check.Id} is new, with {PlainText.Points(check.Score)}";
            else if (Differ(old.Score, check.Score) || Differ(old.MaxScore, check.MaxScore))
                yield return $"{check.Id} {Moved(old.Score, check.Score)}{Remarks(old, check)}";
        }

        foreach (var gone in before.Checks.ExceptBy(grade.Checks.Select(check => check.Id), check => check.Id))
            yield return $"{gone.Id} is gone, with {PlainText.Points(gone.Score)}";
        if (Differ(before.LatePenalty, grade.LatePenalty))
            yield return $"late penalty {Moved(before.LatePenalty, grade.LatePenalty)}";
        if (Differ(before.ManualPoints, grade.ManualPoints))
            yield return $"manual points {Moved(before.ManualPoints, grade.ManualPoints)}";
    }

    private static string Remarks(PublishedCheck old, StoredCheck check)
    {
        List<string> remarks = [];
        if (old.Status != check.Status)
            remarks.Add($"was {Feedback.Verdict(old.Status)}, is {Feedback.Verdict(check.Status)}");
        if (Differ(old.MaxScore, check.MaxScore))
            remarks.Add($"worth {Moved(old.MaxScore, check.MaxScore)}");
        if (check is { FollowThrough: not null, AutomaticScore: null, Score: > 0 })
            remarks.Add("follow-through");
        return remarks.Count == 0 ? "" : $" ({string.Join("; ", remarks)})";
    }

    private List<string> Causes(PublishedGrade before, Grade grade, int newSeed)
    {
        List<string> causes = [];
        var stored = results[grade.Id];
        if (stored is not null && stored.ContentHash != grade.Result.ContentHash)
            causes.Add("the submission changed");
        if (seed != newSeed)
            causes.Add("the seed changed");
        else if (stored is not null && stored.Fingerprint != grade.Result.Fingerprint)
            causes.Add("the course or the tool changed");

        bool verdictsAgree = before.Checks.Select(check => (check.Id, check.Status))
            .SequenceEqual(grade.Checks.Select(check => (check.Id, check.Status)));

        // The old result is gone if somebody deleted it, or if a run that was killed has replaced it.
        if (causes.Count == 0 && (stored is null || !verdictsAgree))
            causes.Add("it was graded again");
        if (before.DaysLate != grade.Lateness.Days)
            causes.Add(Invariant($"its days late went from {before.DaysLate} to {grade.Lateness.Days}"));
        if (causes.Count == 0 || HasOtherOverrides(before, grade))
            causes.Add("the adjustments changed");
        return causes;
    }

    private static bool HasOtherOverrides(PublishedGrade before, Grade grade)
    {
        var old = before.Checks.Where(check => check.AutomaticScore is not null).Select(check => (check.Id, check.Score));
        var now = grade.Checks.Where(check => check.AutomaticScore is not null).Select(check => (check.Id, check.Score));
        return Differ(before.ManualPoints, grade.ManualPoints) || !old.SequenceEqual(now);
    }

    private sealed record PublishedGrades(int Seed, IReadOnlyList<PublishedGrade> Submissions);

    private sealed record PublishedGrade(
        string Id, double Score, double MaxScore, IReadOnlyList<PublishedCheck> Checks,
        int DaysLate = 0, double LatePenalty = 0, double ManualPoints = 0, string? Failure = null);

    private sealed record PublishedCheck(
        string Id, CheckStatus Status, double Score, double MaxScore, double? AutomaticScore = null);
}
