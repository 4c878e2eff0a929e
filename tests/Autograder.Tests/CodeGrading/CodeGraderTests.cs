using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Tests;

public class CodeGraderTests
{
    private static readonly SourceFile Solved = BuiltIn.Solution(BuiltIn.Course.Worksheet("ws1"));

    [Theory]
    [MemberData(nameof(BuiltIn.WorksheetIds), MemberType = typeof(BuiltIn))]
    public void A_skeleton_scores_nothing_even_on_top_of_the_earlier_solutions(string id)
    {
        SourceFile[] files = [.. BuiltIn.Course.UpTo(BuiltIn.Course.Worksheet(id)).Select(BuiltIn.Solution)];
        files[^1] = files[^1] with { Text = Skeleton.Of(files[^1].Text, files[^1].Name) };

        var results = BuiltIn.Grader(id).Grade(files);

        results.Sum(result => result.MaxScore).Should().Be(100);
        results.Should().OnlyContain(result => result.Score == 0)
            .And.OnlyContain(result =>
                result.Status == (result.Kind == CheckKind.Exercise ? CheckStatus.NotImplemented : CheckStatus.Blocked));
    }

    [Theory]
    [InlineData("1.4", "rhs[i, j] = ((f[i, j]", "rhs[i, j] = ((ff[i, j]", "'ff' does not exist")]
    [InlineData("1.4", "/ grid.Dy) / dt;", "/ grid.Dy) / dt", "; expected")]
    [InlineData("1.4", "rhs[i, j] = ((f[i, j]", "{ rhs[i, j] = ((f[i, j]", "} expected")]
    [InlineData("1.4", "/ grid.Dy) / dt;", "/ grid.Dy) / dt; }", "line")]
    [InlineData("1.4", "rhs[i, j] = ((f[i, j]", "rhs[i, j] = \"((f[i, j]", "line")]
    [InlineData("1.4", "rhs[i, j] = ((f[i, j]", "/* rhs[i, j] = ((f[i, j]", "line")]
    [InlineData(
        "1.4", "void RightHandSide(Grid grid, double dt,", "void RightHandSide(Grid grid, float dt,", "skeleton's signature")]
    [InlineData(
        "1.4", "void RightHandSide(Grid grid, double dt,", "void RightHandSide(Grid grid double dt,", "skeleton's signature")]
    [InlineData("1.4", "public void RightHandSide(", "public static void RightHandSide(", "skeleton's signature")]
    [InlineData("1.6", "return Math.Sqrt(sum / (grid.IMax * grid.JMax));", "", "not all code paths return")]
    [InlineData("1.7", "v[i, j] = g[i, j] - dt", "{ v[i, j] = g[i, j] - dt", "} expected")]
    [InlineData("1.1", "double uMax = uWall;", "double uMax;", "unassigned")]
    public void A_method_that_does_not_compile_costs_its_own_points_and_holds_up_the_scenarios(
        string id, string right, string wrong, string message)
    {
        var results = Grade(Edited(right, wrong));

        results.Where(result => result.Kind == CheckKind.Exercise && !result.Passed).Should().ContainSingle()
            .Which.Should()
            .Match<CheckResult>(result => result.Id == id && result.Status == CheckStatus.CompileError && result.Score == 0)
            .And.Subject.As<CheckResult>().Message.Should().Contain(message);
        results.Where(result => result.Kind == CheckKind.Scenario)
            .Should().OnlyContain(result => result.Message.StartsWith($"waits for {id}\nFollow-through credit"));
    }

    [Fact]
    public void Lines_keep_their_numbers_behind_a_method_that_was_cut_out()
    {
        var file = Edited("double uMax = uWall;", "double uMax = (uWall;");
        file = file with { Text = file.Text.Replace("u[i, j] = f[i, j] -", "u[i, -j] = f[i, j] -", StringComparison.Ordinal) };
        int line = file.Text[..file.Text.IndexOf("u[i, -j]", StringComparison.Ordinal)].Count(letter => letter == '\n') + 1;

        Grade(file).Single(result => result.Id == "1.7").Message
            .Should().StartWith($"NavierStokes.cs, line {line}: u[1, -1] is outside the field: i runs from 0 to");
    }

    [Fact]
    public void A_broken_helper_costs_the_exercises_that_call_it()
    {
        var helper =
            new SourceFile("Helper.cs", "static class Helper\n{\n    public static double Root(double x) => Math.Root(x);\n}");

        Grade(Edited("return Math.Sqrt(", "return Helper.Root("), helper)
            .Where(result => result.Kind == CheckKind.Exercise && !result.Passed)
            .Should().ContainSingle().Which.Message.Should().StartWith("Helper.cs, line 3:");
    }

    [Theory]
    [InlineData("Program.cs", "Console.WriteLine(\"left from an experiment\");")]
    [InlineData("Notes.cs", "this is { not C# at all")]
    [InlineData("Usings.cs", "using Some.Package;\nclass Unused { Missing field; }")]
    [InlineData("NavierStokes - Copy.cs", null)]
    public void A_stray_file_costs_nothing(string name, string? text) =>
        Grade(Solved, new SourceFile(name, text ?? Skeleton.Of(Solved.Text, name))).Should().OnlyContain(result => result.Passed);

    [Fact]
    public void One_right_output_of_two_earns_its_share_of_the_partial_credit()
    {
        var fluxes = BuiltIn.Course.Worksheet("ws1").Exercises.Single(exercise => exercise.Id == "1.3");

        var result = Grade(Edited("+ flow.Gy)", "+ flow.Gx)")).Single(result => result.Id == "1.3");

        result.Status.Should().Be(CheckStatus.Wrong);
        result.Score.Should().BePositive().And.Be(fluxes.Points * fluxes.PartialCredit / 2);
    }

    [Fact]
    public void Where_scenarios_wait_a_wrong_solver_earns_none_but_the_instructor_sees_what_it_does()
    {
        var scenarios = WaitingGrader("ws1").Grade([Edited("2 * lidSpeed - u[i, jmax]", "lidSpeed - u[i, jmax]")])
            .Where(result => result.Kind == CheckKind.Scenario);

        scenarios.Should().OnlyContain(result => result.Status == CheckStatus.Blocked && result.Score == 0);
        scenarios.Should().ContainSingle(result => result.Comparison != null)
            .Which.Comparison!.WorstError.Should().BeGreaterThan(0.1);
    }

    [Theory]
    [InlineData(1.7, true)]
    [InlineData(0.5, false)]
    public void A_preview_gets_fewer_sweeps_only_where_the_reference_needs_no_more(double omega, bool isLimited)
    {
        var scenario = BuiltIn.Reference.Load(SmallWorksheet.Tall, ["time.end=0.02", Invariant($"pressure.omega={omega}")]);
        byte[] result = SolutionServer.RunToVtk(scenario, SolutionSet.In(BuiltIn.Reference.Solutions.Assembly));

        var chosen = MistakePreview.WithFewSweeps(BuiltIn.Reference, new ScenarioAnswer(scenario, [result], [], 0));

        (chosen.Pressure.MaxIterations < scenario.Pressure.MaxIterations).Should().Be(isLimited);
    }

    [Fact]
    public void A_later_worksheet_says_which_earlier_exercise_holds_up_its_scenarios()
    {
        var results = WaitingGrader("ws2")
            .Grade([Edited("/ grid.Dy) / dt;", "/ grid.Dy) * dt;"), BuiltIn.Solution(BuiltIn.Course.Worksheet("ws2"))]);

        results.Where(result => result.Kind == CheckKind.Exercise).Should().OnlyContain(result => result.Passed);
        string[] messages = [.. results.Where(result => result.Kind == CheckKind.Scenario).Select(result => result.Message)];
        messages[0].Should().StartWith("waits for 1.4\n1.4 Right-hand side: rhs is wrong");
        messages.Skip(1).Should().NotBeEmpty().And.OnlyContain(message => message == "waits for 1.4");
    }

    [Fact]
    public void A_scenario_that_calls_a_worksheet_outside_the_needs_is_refused()
    {
        var worksheet = BuiltIn.Course.Worksheet("ws2") with { Needs = [], Exercises = [], Scenarios = [SmallWorksheet.Tall] };

        BuiltIn.Reference.Invoking(reference => reference.For(worksheet, seed: 1))
            .Should().Throw<InputException>().WithMessage("*Nobody could pass the scenario cavity-tall: it calls INavierStokes*");
    }

    [Fact]
    public void A_seed_fixes_the_trials_and_another_seed_changes_them()
    {
        var worksheet = BuiltIn.Course.Worksheet("ws1");
        byte[] Trials(int seed) =>
            Wire.Encode(new TrialRecorder(BuiltIn.Reference.Solutions, worksheet, worksheet.Exercises[2]).Record(seed));

        Trials(1).Should().Equal(Trials(1)).And.NotEqual(Trials(2));
    }

    private static SourceFile Edited(string right, string wrong)
    {
        Solved.Text.Split(right).Should().HaveCount(2);
        return Solved with { Text = Solved.Text.Replace(right, wrong, StringComparison.Ordinal) };
    }

    private static CodeGrader WaitingGrader(string id) => new(
        BuiltIn.Reference, BuiltIn.Course.Worksheet(id) with { FollowThrough = null, ScenariosWait = true }, 11,
        Sandbox.Detect());

    private static IReadOnlyList<CheckResult> Grade(params SourceFile[] files) => BuiltIn.Grader("ws1").Grade(files);
}
