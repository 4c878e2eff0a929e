using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>Grades C# submissions: compiles each, and checks it in a process of its own.</summary>
internal sealed class CodeGrader : ISubmissionGrader
{
    private readonly Worksheet worksheet;
    private readonly Sandbox sandbox;
    private readonly SourceFile[] given;
    private readonly Lazy<Answers[]> answers;

    public CodeGrader(Course course, Worksheet worksheet, int seed, Sandbox sandbox)
        : this(new ReferenceAnswers(course), worksheet, seed, sandbox)
    {
    }

    public CodeGrader(ReferenceAnswers reference, Worksheet worksheet, int seed, Sandbox sandbox)
    {
        (this.worksheet, this.sandbox) = (worksheet, sandbox);
        var course = reference.Course;
        given = [.. Course.GivenCode(course.Folder, course.UpTo(worksheet))];
        Fingerprint = Invariant($"code {reference.Fingerprint(worksheet)} {seed}");
        answers = new(() =>
            [.. course.WithNeeds(worksheet)
                .Select(sheet => reference.For(sheet.Id == worksheet.Id ? sheet : sheet with { Scenarios = [] }, seed))]);
    }

    public string Fingerprint { get; }

    /// <summary>Those of the worksheets that this one needs, and then its own.</summary>
    public IReadOnlyList<Answers> Answers => answers.Value;

    public IReadOnlyList<CheckResult> Refused(string reason) =>
        SolutionChecker.Unchecked(worksheet, new Failure(CheckStatus.Missing, reason));

    public IReadOnlyList<CheckResult> Grade(string folder)
    {
        IReadOnlyList<SourceFile> files;
        try
        {
            files = SolutionFiles.In(folder);
        }
        catch (InputException refusal)
        {
            return Refused(refusal.Message);
        }

        return files.Count == 0 ? Refused("The submission holds no C# file.") : Grade(files);
    }

    public IReadOnlyList<CheckResult> Grade(IReadOnlyList<SourceFile> files)
    {
        var expected = Answers;
        using var runner = new WorkerRunner(sandbox);
        var compiled = GuardedCompiler.Compile([.. given, .. files], sandbox);
        if (compiled.Code is null)
            return SolutionChecker.Unchecked(worksheet, compiled.Problems[0]);
        runner.Use(compiled.Code);
        CheckResult[] results = [.. new SolutionChecker(expected, runner).Check(expected[^1]).Select(compiled.Explain)];
        ShowWhatTheMistakesDo(results, expected[^1], runner);
        return results;
    }

    /// <summary>
    /// Where wrong values hold up every scenario, the quickest still runs, for the report's picture and no points.
    /// </summary>
    private void ShowWhatTheMistakesDo(CheckResult[] results, Answers expected, WorkerRunner runner)
    {
        if (!results.All(result => result.Kind == CheckKind.Exercise
                ? result.Status is CheckStatus.Passed or CheckStatus.Wrong
                : result.Status == CheckStatus.Blocked)
            || worksheet.Scenarios.MinBy(scenario => expected.Scenarios[scenario.Name].CpuSeconds) is not { } quickest)
            return;

        // A wrong solver may never converge, and a picture isn't worth waiting for.
        var answer = expected.Scenarios[quickest.Name];
        var reply = runner.Send(new Request(Scenario: answer.Scenario), TimeSpan.FromSeconds(1.5 + 3 * answer.CpuSeconds));
        int index = Array.FindIndex(results, result => result.Kind == CheckKind.Scenario && result.Id == quickest.Name);
        results[index] = reply.Failure is { } failure
            ? results[index] with { Details = failure.Status == CheckStatus.Timeout ? null : failure.Message }
            : results[index] with { Comparison = ScenarioJudge.Judge(worksheet, quickest, answer, reply.Vtk).Comparison };
    }
}
