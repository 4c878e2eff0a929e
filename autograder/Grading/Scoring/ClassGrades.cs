namespace LabCourse.Grading;

/// <summary>The grades of a class, or of one shard of it.</summary>
/// <param name="Manifest">The worksheet and the seed.</param>
/// <param name="Grades">In the order of their ids.</param>
/// <param name="Warnings">What the instructor should look at.</param>
/// <param name="Report">The class report's path.</param>
internal sealed record ClassGrades(Manifest Manifest, IReadOnlyList<Grade> Grades, IReadOnlyList<string> Warnings, string Report)
{
    /// <summary>The scores that differ from those which the folder held before.</summary>
    public IReadOnlyList<ScoreChange> Changes { get; init; } = [];

    /// <summary>What to know before uploading to a gradebook.</summary>
    public IReadOnlyList<string> Advice { get; init; } = [];

    public bool EveryoneHasAGrade => Grades.All(grade => grade.Failure is null);

    /// <summary>The checks that everyone has.</summary>
    public IReadOnlyList<StoredCheck> Rubric => Grades.Count == 0 ? [] : Grades[0].Checks;

    public double MaxScore => Grades.Count == 0 ? 0 : Grades[0].MaxScore;

    public double Mean => Grades.Count == 0 ? 0 : Grades.Average(grade => grade.Score);

    public double Median => Grades.Select(grade => grade.Score).Order().ToArray() is { Length: > 0 } scores
        ? (scores[(scores.Length - 1) / 2] + scores[scores.Length / 2]) / 2
        : 0;

    /// <summary>The grades to upload there. A failure of the grader must not reach a gradebook as a zero.</summary>
    public IEnumerable<Grade> From(Platform platform) =>
        Grades.Where(grade => grade.Submitter.Platform == platform && grade.Failure is null);
}
