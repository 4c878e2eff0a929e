using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>The part of a self-test that runs scenarios, which cost seconds where an exercise costs milliseconds.</summary>
internal sealed class ScenarioTrials(ReferenceAnswers reference, Worksheet worksheet, Bench bench, SelfTestOptions options)
{
    // Only the runs themselves are on trial here, so none waits, and none is cut short or paid for failing.
    private readonly Answers answers =
        reference.For(worksheet with { ScenariosWait = false, FollowThrough = null }, options.Seeds[0]);

    /// <summary>
    /// Whether a solution leaves every value as the reference does, free ones too, so that no scenario could tell them apart.
    /// </summary>
    public static bool IsReferenceToRounding(Answers answers, Exercise exercise, ISolutionRunner runner)
    {
        RecordedTrial[] strict =
        [
            .. from trial in answers.Trials[exercise.Id]
               where trial.Simplification is null
               let exact = trial.Expectations.Select(expected => expected with { Free = null, Alternatives = null })
               select trial with { Expectations = [.. exact] },
        ];
        var narrowed = answers with { Trials = new Dictionary<string, RecordedTrial[]> { [exercise.Id] = strict } };
        return strict.Length > 0 && ExerciseJudge.Check(narrowed, exercise with { Tolerance = 1e-12 }, runner).Passed;
    }

    /// <summary>The reference has run them all to give the answers; here it takes a submission's way to them.</summary>
    public IReadOnlyList<CheckResult> OfReference() => Run([bench.Solution.Solved], Affordable(worksheet.Scenarios));

    public IReadOnlyList<CheckResult> OfSkeleton() => Run([bench.Solution.Untouched], worksheet.Scenarios);

    public IEnumerable<Evidence> OfMistakes(IEnumerable<Variant> mistakes) =>
        from mistake in mistakes
        from result in Run(bench.Solution.With(mistake), mistake.Scenarios)
        select new Evidence(mistake, result);

    /// <summary>
    /// Alternatives of different exercises share a run. Only if that fails does each get its own, to find the cause.
    /// </summary>
    /// <param name="alternatives">All of them.</param>
    /// <param name="distinctive">Those whose outputs aren't the reference's.</param>
    public IEnumerable<Evidence> OfAlternatives(IReadOnlyList<Variant> alternatives, IReadOnlyList<Variant> distinctive)
    {
        IEnumerable<GradedScenario> Due(Variant variant) => variant.Scenarios.Union(
            distinctive.Contains(variant) ? Affordable(worksheet.Scenarios.Where(scenario => Uses(scenario, variant))) : []);

        foreach (var scenario in worksheet.Scenarios)
        {
            var rounds = alternatives.Where(variant => Due(variant).Contains(scenario))
                .GroupBy(variant => variant.Exercise.Id).SelectMany(same => same.Index())
                .GroupBy(entry => entry.Index, entry => entry.Item);
            foreach (var round in rounds)
            {
                var shared = Run(bench.Solution.With(round), [scenario])[0];
                foreach (var variant in round)
                    yield return new(
                        variant, shared.Passed || round.Count() == 1 ? shared : Run(bench.Solution.With(variant), [scenario])[0]);
            }
        }
    }

    private bool Uses(GradedScenario scenario, Variant variant) =>
        answers.Scenarios[scenario.Name].Uses.Contains(variant.Exercise.Id);

    private List<GradedScenario> Affordable(IEnumerable<GradedScenario> scenarios) => options.Depth == SelfTestDepth.Full
        ? [.. scenarios]
        : [.. scenarios.OrderBy(scenario => answers.Scenarios[scenario.Name].CpuSeconds).Take(1)];

    private List<CheckResult> Run(IReadOnlyList<SourceFile> files, IReadOnlyList<GradedScenario> scenarios)
    {
        if (scenarios.Count == 0)
            return [];
        var loaded = bench.Load(files, forScenarios: true);
        var checker = new SolutionChecker([answers], bench.Runner) { Workbench = bench.Workbench };
        return
        [
            .. scenarios.Select(scenario => loaded.Code is null
                ? ScenarioJudge.Unchecked(worksheet, scenario, loaded.Problems[0])
                : checker.Scenario(answers, scenario)),
        ];
    }
}
