namespace LabCourse.Authoring;

/// <summary>
/// Judges an exercise that has many right answers by what it achieves. In worksheets/ID/code, write a static method of the
/// exercise's name that takes the worksheet's interface and an outcome, calls the exercise as often as it likes, and states
/// what must hold. The grader runs that method itself, and only the calls go to the submission.
/// </summary>
public sealed class Outcome
{
    private readonly Func<long> work;

    internal Outcome(Trial trial, Func<long> work)
    {
        Trial = trial;
        this.work = work;
    }

    /// <summary>Where to draw the inputs from.</summary>
    public Trial Trial { get; }

    /// <summary>How often the solution has gone through the body of a loop or a lambda, in this trial's calls so far.</summary>
    public long Work => work();

    /// <summary>A sentence on each bound that was missed.</summary>
    internal List<(string What, string Sentence)> Misses { get; } = [];

    internal int Bounds { get; private set; }

    /// <summary>Fails the exercise unless the value reaches the bound.</summary>
    /// <param name="what">Begins a sentence, as in <c>The order of convergence</c>.</param>
    /// <param name="value">What was measured. NaN fails.</param>
    /// <param name="bound">The least that passes.</param>
    public void AtLeast(string what, double value, double bound) => Require(value >= bound, what, value, "at least", bound);

    /// <summary>Fails the exercise unless the value stays within the bound.</summary>
    /// <param name="what">Begins a sentence, as in <c>The residual</c>.</param>
    /// <param name="value">What was measured. NaN fails.</param>
    /// <param name="bound">The most that passes.</param>
    public void AtMost(string what, double value, double bound) => Require(value <= bound, what, value, "at most", bound);

    private void Require(bool holds, string what, double value, string relation, double bound)
    {
        Bounds++;
        if (!holds)
            Misses.Add((what, Invariant($"{what} is {value:G3}, and must be {relation} {bound:G3}.")));
    }
}
