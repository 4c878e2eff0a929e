namespace LabCourse.Checks;

/// <summary>What one exercise of the graded worksheet has earned, by the grader's verdict or the instructor's.</summary>
internal sealed record ExerciseScore(string Id, double Score, double MaxScore);

/// <summary>
/// How the points of a scenario that didn't pass follow from the exercises. It is stored with the result, so that the points
/// follow the instructor's adjustments too, with no new run.
/// </summary>
/// <param name="Credit">The share of its points that it can still earn; 0 where scenarios wait.</param>
/// <param name="Causes">The failed exercises that it calls, of this worksheet and earlier ones.</param>
/// <param name="OwnScore">What its result earned by itself.</param>
/// <param name="OwnMessage">What was said of that.</param>
internal sealed record FollowThrough(double Credit, IReadOnlyList<string> Causes, double OwnScore, string OwnMessage)
{
    /// <summary>Whether it calls any exercise of its own worksheet.</summary>
    public bool CallsOwnExercises { get; init; }

    /// <summary>How many exercises the worksheets have that its own needs.</summary>
    public int EarlierExercises { get; init; }

    /// <param name="points">What the scenario is worth.</param>
    /// <param name="exercises">All of its own worksheet.</param>
    /// <param name="forgiven">The exercises that hold nothing back, although they fail.</param>
    public (double Score, string Message) Assess(
        double points, IReadOnlyList<ExerciseScore> exercises, IReadOnlyCollection<string> forgiven)
    {
        // The credit is for a mistake that an exercise has paid for. Without one, the scenario is all that shows the fault.
        if (Causes.Count == 0)
            return (OwnScore, OwnMessage);
        string[] held = [.. Causes.Except(forgiven)];
        if (held.Length == 0)
            return (points, $"{OwnMessage}\nYour instructor has forgiven what held it back, so it earns all of its points.");

        double share = Credit;
        string reason = Invariant($"{100 * Credit:0.#}% of its points");
        int ownCauses = held.Count(id => exercises.Any(exercise => exercise.Id == id));

        // A scenario that calls nothing of this worksheet must not pay a team that has done nothing of it.
        if (ownCauses > 0 || !CallsOwnExercises)
        {
            double earned = exercises.Sum(exercise => exercise.Score);
            double most = exercises.Sum(exercise => exercise.MaxScore);
            share *= most > 0 ? earned / most : 0;
            reason += Invariant($", times {earned:0.##}/{most:0.##} for this worksheet's exercises");
        }

        // Earlier exercises have cost their points already, so each counts alike, and for little.
        int earlierCauses = held.Length - ownCauses;
        if (earlierCauses > 0)
        {
            int sound = Math.Max(0, EarlierExercises - earlierCauses);
            share *= (double)sound / (sound + earlierCauses);
            reason += Invariant($", times {sound}/{sound + earlierCauses} for the earlier worksheets'");
        }

        double score = Math.Round(points * share, 2);
        return score > OwnScore
            ? (Math.Min(score, points), $"{OwnMessage}\nFollow-through credit: {reason}.")
            : (OwnScore, OwnMessage);
    }
}
