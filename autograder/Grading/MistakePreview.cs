using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>Where wrong values hold up every scenario, the quickest still runs, for a picture and no points.</summary>
internal sealed class MistakePreview(Worksheet worksheet, GradedScenario quickest, ScenarioAnswer answer)
{
    // A wrong solver's pressure often never converges, and would take all of the scenario's sweeps in every step.
    private const int FewSweeps = 500;

    /// <summary>Null for a worksheet without scenarios.</summary>
    public static MistakePreview? For(ReferenceAnswers reference, Answers answers)
    {
        if (answers.Worksheet.Scenarios.MinBy(scenario => answers.Scenarios[scenario.Name].CpuSeconds) is not { } quickest)
            return null;
        var answer = answers.Scenarios[quickest.Name];
        return new(answers.Worksheet, quickest, answer with { Scenario = WithFewSweeps(reference, answer) });
    }

    public static bool IsDue(IEnumerable<CheckResult> results) => results.All(result => result.Kind == CheckKind.Exercise
        ? result.Status is CheckStatus.Passed or CheckStatus.Wrong
        : result.Status == CheckStatus.Blocked);

    /// <summary>The scenario with a low limit on sweeps, unless that would change the reference's result.</summary>
    public static Scenario WithFewSweeps(ReferenceAnswers reference, ScenarioAnswer answer)
    {
        var scenario = answer.Scenario;
        if (scenario.Pressure.MaxIterations <= FewSweeps)
            return scenario;
        var limited = scenario with { Pressure = scenario.Pressure with { MaxIterations = FewSweeps } };
        var reply = new SolutionServer(reference.Solutions.Assembly).Answer(new Request(Scenario: limited));
        return reply.Vtk.AsSpan().SequenceEqual(answer.Results[0]) ? limited : scenario;
    }

    public void AddTo(CheckResult[] results, ISolutionRunner runner)
    {
        // A picture isn't worth waiting for.
        var reply = runner.Send(new Request(Scenario: answer.Scenario), TimeSpan.FromSeconds(1.5 + 3 * answer.CpuSeconds));
        int index = Array.FindIndex(results, result => result.Kind == CheckKind.Scenario && result.Id == quickest.Name);
        results[index] = reply.Failure is { } failure
            ? results[index] with { Details = failure.Status == CheckStatus.Timeout ? null : failure.Message }
            : results[index] with { Comparison = ScenarioJudge.Judge(worksheet, quickest, answer, reply.Vtk).Comparison };
    }
}
