using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>The results of the teams that a run leaves as they are.</summary>
internal static class KeptResults
{
    private const string Lost = "Its result is missing or damaged, and its files aren't in this download.";

    /// <summary>One for each of them. Points by two rubrics can't share a gradebook, so that is refused.</summary>
    public static List<StoredResult> Read(
        GradesFolder folder, IReadOnlyList<Submitter> kept, string fingerprint, IReadOnlyList<StoredCheck> rubric)
    {
        List<StoredResult> results = [.. kept.Select(submitter => Stored(submitter.Id) ?? Ungraded(submitter.Id))];
        string[] unfit = [.. results.Where(result => !result.Follows(rubric)).Select(result => result.Id)];
        if (unfit.Length > 0)
            throw new InputException(
                folder.Root,
                $"The checks or their points have changed since {PlainText.Some(unfit)} got a grade, whom this download lacks.",
                "Grade the whole class, or drop them with --remove or --prune. Nothing was changed.");
        return results;

        StoredResult? Stored(string id)
        {
            var result = folder.ReadScores(id);
            bool isDamaged = result?.Fingerprint == fingerprint && !result.Follows(rubric);
            return isDamaged ? null : result;
        }

        StoredResult Ungraded(string id)
        {
            var checks = rubric.Select(check => new StoredCheck(
                check.Id, check.Kind, check.Title, CheckStatus.Missing, 0, check.MaxScore, "This submission has no grade yet.")
            {
                Hidden = check.Hidden,
            });
            return new StoredResult(id, fingerprint, [.. checks], []) { Failure = Lost };
        }
    }
}
