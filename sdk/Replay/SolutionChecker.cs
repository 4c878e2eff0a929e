namespace LabCourse.Checks;

/// <summary>Checks one author's solutions, in a kit and in the grader alike: each exercise, and then each scenario.</summary>
/// <param name="course">The answers of the worksheet to check and of those that it needs.</param>
/// <param name="runner">Where the solutions run.</param>
internal sealed class SolutionChecker(IReadOnlyList<Answers> course, ISolutionRunner runner)
{
    // A right solution may be written for clarity, with LINQ or small objects, and be this much slower than plain loops.
    private const double SlowestRightSolution = 30;
    private const double StartSeconds = 5;

    private readonly Dictionary<string, CheckResult> exercises = [];
    private readonly HashSet<string> repeated = [];

    /// <summary>The other worksheets whose verdicts the reader gets too, so that no scenario needs to repeat them.</summary>
    public IReadOnlyList<Answers> Listed { get; init; } = [];

    /// <summary>Every check of a worksheet, failed for one reason.</summary>
    public static IReadOnlyList<CheckResult> Unchecked(Worksheet worksheet, Failure failure) =>
    [
        .. worksheet.Exercises.Select(exercise => ExerciseJudge.Unchecked(exercise, failure)),
        .. HiddenLast(worksheet).Select(scenario => ScenarioJudge.Unchecked(worksheet, scenario, failure)),
    ];

    /// <summary>Each check is made as its result is asked for.</summary>
    public IEnumerable<CheckResult> Check(Answers answers) =>
        answers.Worksheet.Exercises.Select(exercise => Exercise(exercise.Id))
            .Concat(HiddenLast(answers.Worksheet).Select(scenario => Scenario(answers, scenario)));

    public CheckResult Exercise(string id)
    {
        if (exercises.TryGetValue(id, out var known))
            return known;
        var answers = course.First(worksheet => worksheet.Trials.ContainsKey(id));
        return exercises[id] =
            ExerciseJudge.Check(answers, answers.Worksheet.Exercises.First(exercise => exercise.Id == id), runner);
    }

    public CheckResult Scenario(Answers answers, GradedScenario scenario)
    {
        var (worksheet, answer) = (answers.Worksheet, answers.Scenarios[scenario.Name]);
        if (worksheet.ScenariosWait && Waiting(answers, scenario) is { } waiting)
            return ScenarioJudge.Unchecked(worksheet, scenario, new Failure(CheckStatus.Blocked, waiting));

        var reply = runner.Send(new Request(Scenario: answer.Scenario),
            TimeSpan.FromSeconds(StartSeconds + SlowestRightSolution * answer.CpuSeconds));
        return reply.Failure is { } failure
            ? ScenarioJudge.Failed(worksheet, scenario, failure)
            : ScenarioJudge.Judge(worksheet, scenario, answer, reply.Vtk);
    }

    /// <summary>
    /// A solution could keep a hidden scenario's inputs in a static field, and quote them in a later check's message.
    /// </summary>
    private static IEnumerable<GradedScenario> HiddenLast(Worksheet worksheet) =>
        worksheet.Scenarios.OrderBy(scenario => scenario.Hidden);

    private string? Waiting(Answers answers, GradedScenario scenario)
    {
        // Which exercises a hidden scenario uses would tell what is in it, so it waits for those of all scenarios.
        var used = scenario.Hidden
            ? answers.Scenarios.Values.SelectMany(other => other.Uses)
            : answers.Scenarios[scenario.Name].Uses;
        var inOrder = course.SelectMany(worksheet => worksheet.Worksheet.Exercises)
            .Select(exercise => exercise.Id).Intersect(used);
        CheckResult[] failed = [.. inOrder.Select(Exercise).Where(result => !result.Passed)];
        if (failed.Length == 0)
            return null;

        // A verdict that stands nowhere else is told with the first scenario that waits for it.
        var listed = Listed.Append(answers).SelectMany(shown => shown.Worksheet.Exercises).Select(exercise => exercise.Id);
        var untold = failed.ExceptBy(listed.Concat(repeated), result => result.Id)
            .Where(result => result.Status != CheckStatus.NotImplemented).ToList();
        repeated.UnionWith(untold.Select(result => result.Id));
        var verdicts = untold.Select(result => $"{result.Id} {result.Title}: {result.Message.Split('\n')[0]}");
        return string.Join('\n', verdicts.Prepend($"waits for {Words.List(failed.Select(result => result.Id))}"));
    }
}
