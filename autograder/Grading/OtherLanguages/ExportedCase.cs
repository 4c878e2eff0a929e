using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>
/// A scenario as solvers in other languages get it. Right solvers differ in the steps that they take and the frames that
/// they write, so its steps are too short for that to matter, and its frames are many.
/// </summary>
internal sealed class ExportedCase
{
    // Of the tolerance, the steps' length may use up this much, and a flow that changes by less than this is steady.
    private const double StepShare = 0.25, SteadyShare = 0.1;
    private const double MostShortening = 100;

    private readonly ExpectedFlow[] accepted;
    private readonly double tolerance;

    /// <param name="variants">The scenario, and then those whose results are as right, all fitted to the dialect.</param>
    /// <param name="tolerance">The rubric's.</param>
    /// <param name="dialect">What the file can say.</param>
    /// <param name="solutions">The reference.</param>
    public ExportedCase(IReadOnlyList<Scenario> variants, double tolerance, DatTemplate dialect, SolutionSet solutions)
    {
        this.tolerance = tolerance;
        var written = variants[0];
        var flow = new ExpectedFlow(written, solutions);
        var time = written.Time;
        if (time.Tau > 0 && flow.LateChange() > SteadyShare * tolerance)
            time = time with { Tau = HarmlessTau(written, flow, solutions) };
        if (time.Tau > 0 && !dialect.Has("tau"))
            time = WithFixedStep(time, flow.ShortestStep * time.Tau / written.Time.Tau);
        if (time.Tau <= 0 && !dialect.Has("t_end"))
            time = WithFixedStep(time, time.Step);

        double interval = time.End / ExpectedFlow.FramesAskedFor;
        Scenario = written with { Time = time with { OutputInterval = interval } };
        accepted =
        [
            time == written.Time ? flow : new ExpectedFlow(Scenario, solutions),
            .. variants.Skip(1).Select(variant => new ExpectedFlow(variant with { Time = time }, solutions)),
        ];
    }

    public Scenario Scenario { get; }

    public ExpectedFlow Flow => accepted[0];

    public CheckResult Judge(Worksheet worksheet, GradedScenario graded, GridData result) =>
        ScenarioJudge.Judge(worksheet, graded, accepted.Select(flow => flow.Compare(result, tolerance)));

    /// <summary>A whole number of steps between frames, so that a solver which counts its steps writes the last one.</summary>
    private static TimeSettings WithFixedStep(TimeSettings time, double longest)
    {
        double steps = ExpectedFlow.FramesAskedFor * Math.Ceiling(time.End / ExpectedFlow.FramesAskedFor / longest);
        return time with { Tau = -1, Step = time.End / steps };
    }

    /// <summary>The scheme's error is proportional to τ, so halving τ shows half of it.</summary>
    private double HarmlessTau(Scenario written, ExpectedFlow flow, SolutionSet solutions)
    {
        double tau = written.Time.Tau;
        var halved = new ExpectedFlow(written with { Time = written.Time with { Tau = tau / 2 } }, solutions);
        double error = 2 * flow.Distance(halved.Final);
        double shortening = Math.Min(error / (StepShare * tolerance), MostShortening);
        if (shortening <= 1)
            return tau;

        // Two digits, so that rounding on another machine exports the same case.
        int digits = 1 - (int)Math.Floor(Math.Log10(tau / shortening));
        return Math.Round(tau / shortening, digits);
    }
}
