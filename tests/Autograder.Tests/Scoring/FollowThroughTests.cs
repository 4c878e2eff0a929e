using LabCourse.Checks;
using LabCourse.Grading;
using static LabCourse.Tests.SmallWorksheet;

namespace LabCourse.Tests;

/// <summary>What a slip costs. Every expected score is worked out by hand from the rule in the instructor's guide.</summary>
public sealed class FollowThroughTests : IDisposable
{
    private static readonly (string Right, string Wrong) Lid = ("2 * lidSpeed - u[i, jmax]", "lidSpeed - u[i, jmax]");
    private static readonly (string Right, string Wrong) Gravity = ("+ flow.Gy)", "+ flow.Gx)");
    private static readonly (string Right, string Wrong) Upwind = ("gamma * Math.Abs(speed)", "Math.Abs(speed)");

    // Of 60 points for exercises, and 4 for the scenario.
    private static readonly Worksheet Small = With(Tall);
    private static readonly Worksheet Waiting = Small with { FollowThrough = null, ScenariosWait = true };

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_scenario_that_comes_out_right_earns_its_points_beside_a_wrong_exercise()
    {
        var results = Grader(With(Wide)).Grade([Edited("ws1", Gravity)]);

        results.Where(result => !result.Passed).Select(result => result.Id).Should().Equal("1.3");
        results[^1].Score.Should().Be(6, "this cavity has no gravity");
    }

    [Fact]
    public void One_that_fails_earns_the_share_of_the_exercises()
    {
        var scenario = Grader(Small).Grade([Edited("ws1", Lid, Upwind)])[^1];

        scenario.Status.Should().Be(CheckStatus.Wrong);
        scenario.Score.Should().Be(2.16, "that is 4 × 0.9 × (60 − 8 − 16) / 60");
        scenario.Message.Should().Contain("Mend 1.2 and 1.3 first.").And.Contain("90% of its points, times 36/60");
        scenario.Comparison.Should().NotBeNull();
    }

    [Theory]
    [InlineData("", 52 + 3.12)]
    [InlineData("[submissions.team-01]\nchecks = { '1.2' = 5 }", 57 + 3.42)]
    [InlineData("[submissions.team-01]\nchecks = { '1.2' = 8 }", 64)]
    [InlineData("[submissions.team-01]\nchecks = { '1.2' = 8, cavity-tall = 1 }", 61)]
    [InlineData("[submissions.team-01]\nforgive = ['1.2']", 64)]
    [InlineData("[submissions.team-01]\nforgive = ['1.4']", 52 + 3.12)]
    [InlineData("forgive = ['1.2']", 64)]
    public void The_scenarios_follow_the_instructors_adjustments(string adjustments, double score) =>
        GradeClass(Small, adjustments, Edited("ws1", Lid)).Grades[0].Score.Should().BeApproximately(score, 1e-9);

    [Theory]
    [InlineData("", 52)]
    [InlineData("[submissions.team-01]\nchecks = { '1.2' = 8 }", 60)]
    [InlineData("[submissions.team-01]\nforgive = ['1.2']", 64)]
    public void Where_scenarios_wait_only_an_express_pardon_frees_them(string adjustments, double score) =>
        GradeClass(Waiting, adjustments, Edited("ws1", Lid)).Grades[0].Score.Should().Be(score);

    [Fact]
    public void A_slip_in_an_earlier_worksheet_costs_little_and_can_be_forgiven()
    {
        var ws2 = BuiltIn.Course.Worksheet("ws2");
        var worksheet = ws2 with { Scenarios = [new("bend", 40) { Hidden = true }] };
        SourceFile[] files = [Edited("ws1", Upwind), BuiltIn.Solution(ws2)];

        var grade = GradeClass(worksheet, "forgive = ['1,3']", files);

        grade.Grades[0].Score.Should().Be(90.86, "that is 60 + 40 × 0.9 × 6/7");
        grade.Grades[0].Checks[^1].Message.Should().Contain("1.3 Fluxes: F is wrong").And.Contain("times 6/7");
        grade.Warnings.Should().ContainSingle(warning => warning.Contains("Forgiving 1,3 changes nothing"));

        var forgiven = GradeClass(worksheet, "forgive = ['1.3']", files);

        forgiven.Grades[0].Score.Should().Be(100);
        forgiven.Grades[0].Checks[^1].Message.Should().Contain("forgiven").And.NotContain("Follow-through");
        forgiven.Warnings.Should().NotContain(warning => warning.Contains("Forgiving"));
    }

    [Fact]
    public void A_pardon_for_the_class_gives_nothing_to_a_team_without_code() =>
        GradeClass(Small, "forgive = ['1.2']", new SourceFile("notes.txt", "")).Grades[0].Score.Should().Be(0);

    [Theory]
    [InlineData("forgive = [2.10]", "in quotes")]
    [InlineData("forgive = ['cavity-tall']", "is a scenario")]
    public void A_pardon_that_could_be_misread_is_refused(string adjustments, string message) =>
        FluentActions.Invoking(() => GradeClass(Small, adjustments, Edited("ws1")))
            .Should().Throw<InputException>().WithMessage($"*{message}*");

    [Theory]
    [MemberData(nameof(BuiltIn.WorksheetIds), MemberType = typeof(BuiltIn))]
    public void No_single_slip_leaves_under_70_and_none_in_an_earlier_worksheet_under_90(string id)
    {
        var worksheet = BuiltIn.Course.Worksheet(id);
        var earlier = BuiltIn.Course.WithNeeds(worksheet).SkipLast(1).SelectMany(sheet => sheet.Exercises).ToList();

        worksheet.Exercises.Select(AtWorst).Should().OnlyContain(score => score >= 70);
        earlier.Select(AtWorst).Should().NotContain(score => score < 90);

        double AtWorst(Exercise wrong)
        {
            var scores = worksheet.Exercises.Select(one => new ExerciseScore(one.Id, one == wrong ? 0 : one.Points, one.Points));
            var rule = new FollowThrough(worksheet.FollowThrough!.Value, [wrong.Id], 0, "")
            {
                CallsOwnExercises = true,
                EarlierExercises = earlier.Count,
            };
            return scores.Sum(one => one.Score)
                + worksheet.Scenarios.Sum(scenario => rule.Assess(scenario.Points, [.. scores], []).Score);
        }
    }

    [Fact]
    public void A_rubric_without_the_key_lets_its_scenarios_wait_and_one_with_both_is_refused()
    {
        using var course = new TinyCourse();
        (double?, bool) Rule() =>
            Course.Load(course.Folder).Worksheets.Select(one => (one.FollowThrough, one.ScenariosWait)).Single();

        Rule().Should().Be((null, true));
        course.Edit(TinyCourse.Rubric, "format = 1", "format = 1\nfollow_through = 0.5");
        Rule().Should().Be((0.5, false));
        course.Edit(TinyCourse.Rubric, "format = 1", "format = 1\nscenarios_wait = true");
        FluentActions.Invoking(Rule).Should().Throw<InputException>().WithMessage("*Keep one of the two*");
    }

    private static CodeGrader Grader(Worksheet worksheet) => new(BuiltIn.Reference, worksheet, seed: 11, Sandbox.Detect());

    private static SourceFile Edited(string id, params (string Right, string Wrong)[] slips)
    {
        var file = BuiltIn.Solution(BuiltIn.Course.Worksheet(id));
        foreach (var (right, wrong) in slips)
        {
            file.Text.Should().Contain(right);
            file = file with { Text = file.Text.Replace(right, wrong, StringComparison.Ordinal) };
        }

        return file;
    }

    private ClassGrades GradeClass(Worksheet worksheet, string adjustments, params SourceFile[] files)
    {
        foreach (var file in files)
            temp.Write($"class/team-01/{file.Name}", file.Text);
        temp.Write("grades/adjustments.toml", $"format = 1\n{adjustments}");
        var job = new GradingJob(worksheet.Id, worksheet.Title, temp.PathOf("class"), temp.PathOf("grades")) { Seed = 11 };
        return ClassGrading.Run(job, _ => Grader(worksheet), TextWriter.Null);
    }
}
