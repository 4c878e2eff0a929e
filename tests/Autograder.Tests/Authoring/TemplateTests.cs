using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LabCourse.Tests;

/// <summary>The path of docs/writing-a-worksheet.md, from labcourse new to a graded class.</summary>
public sealed class TemplateTests : IDisposable
{
    private const string Rubric = "course/worksheets/dye/worksheet.toml", Solution = "course/reference/dye/Dye.cs";
    private const string Limiter = "(r + Math.Abs(r)) / (1 + Math.Abs(r))";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("exercises")]
    [InlineData("solver")]
    public void A_new_worksheet_passes_its_self_test(string template)
    {
        Run("new", "dye", "--template", template).ExitCode.Should().Be(0);

        var result = Run("selftest");

        result.ExitCode.Should().Be(0, result.Output + result.Error);
    }

    [Theory]
    [InlineData("dye", "taken")]
    [InlineData("time", "taken")]
    [InlineData("../Dye", "small letters")]
    public void An_id_that_cannot_be_used_changes_nothing(string id, string message)
    {
        New();
        string[] before = Directory.GetFiles(temp.Root, "*", SearchOption.AllDirectories);

        var result = Run("new", id, "--template", "solver");

        result.ExitCode.Should().Be(2);
        result.Error.Should().Contain(message);
        Directory.GetFiles(temp.Root, "*", SearchOption.AllDirectories).Should().BeEquivalentTo(before);
    }

    [Fact]
    public void Its_scenario_keeps_the_dye_and_converges_to_the_exact_turn()
    {
        New();

        string coarse = Run("run", "dye-turn", "--out", temp.PathOf("coarse")).Output;
        string fine = Run("run", "dye-turn", "--set", "domain.cells=[96,96]", "--out", temp.PathOf("fine")).Output;

        // The integral of exp(-80 r²) is π / 80, and the scheme is of second order away from the peak.
        Measured(fine, "total dye").Should().BeApproximately(Math.PI / 80, 1e-4);
        Math.Log2(Measured(coarse, "error") / Measured(fine, "error")).Should().BeInRange(1.5, 2.3);
        Labcourse.Run("plot", temp.PathOf("fine"), "--field", "dye", "--out", temp.PathOf("dye.png")).ExitCode.Should().Be(0);
    }

    [Fact]
    public void A_mistake_costs_its_own_exercise_and_not_those_that_call_it()
    {
        New();
        Submit("team-01");
        Submit("team-02", Limiter, "0");
        Submit("team-03", "(c[i, j] + twice[i, j]) / 2", "twice[i, j]");

        var failed = Grade();

        failed["team-01"].Should().BeEmpty();
        failed["team-02"].Should().Equal("dye.2", "dye-turn", "dye-swirl");
        failed["team-03"].Should().Equal("dye.4", "dye-turn", "dye-swirl");
    }

    [Fact]
    public void A_given_exercise_is_filled_in_and_not_graded()
    {
        New();
        temp.Write(Rubric, Read(Rubric).Replace("trials = 8", "given = true"));
        temp.Write(
            "course/worksheets/dye/README.md", Read("course/worksheets/dye/README.md").Replace("| dye.2 Limiter | 10 |\n", ""));
        Submit("team-01", $"return {Limiter};", "throw new NotImplementedException();");
        temp.Write("class/team-02/Dye.cs", Read(Solution).Replace("double r)", "double ratio)").Replace(Limiter, "ratio"));

        Run("handout", "dye", "--out", temp.PathOf("kit")).Error.Should().BeEmpty();

        Read("kit/solution/Dye.cs").Should().Contain(Limiter).And.NotContain("fastestU");
        Grade().Values.Should().HaveCount(2).And.OnlyContain(failed => failed.Length == 0);
        JsonNode.Parse(Read("grades/grades.json"))!["submissions"]![0]!["max_score"]!.GetValue<double>().Should().Be(90);
        Run("selftest", "--quick").ExitCode.Should().Be(0);
    }

    [Fact]
    public void A_step_that_works_only_in_its_check_earns_nothing_for_the_scenarios()
    {
        New();
        Submit("team-01", "var twice =", "if (grid.IMax > 40) return; var twice =");

        Grade()["team-01"].Should().Equal("dye-turn", "dye-swirl");

        JsonNode.Parse(Read("grades/grades.json"))!["submissions"]![0]!["score"]!.GetValue<double>().Should().Be(70);
    }

    [Fact]
    public void A_side_that_the_loop_never_looks_at_gets_a_warning()
    {
        const string Loop = "course/worksheets/dye/code/DyeWorksheet.cs";
        New();
        temp.Write(Loop, Read(Loop).Replace("problem.FillRing(dye);", ""));

        Run("run", "dye-turn", "--set", "sides.right=outflow", "--out", temp.PathOf("out")).Error
            .Should().Contain("takes no notice of its sides");
    }

    [Theory]
    [InlineData("course/worksheets/dye/code/DyeWorksheet.cs", "problem.Tau", "tau", @"DyeWorksheet\.cs:\d+")]
    [InlineData("course/worksheets/dye/code/DyeWorksheet.cs", "while (problem", "if (problem", "before dye-turn had ended")]
    [InlineData("course/scenarios/dye-turn/scenario.toml", "exact =", "exakt =", "exact")]
    [InlineData("course/scenarios/dye-turn/scenario.toml", "\nu = ", "\n# u = ", @"dye\.u is missing")]
    public void An_authors_fault_gets_one_message(string file, string right, string wrong, string message)
    {
        New();
        temp.Write(file, Read(file).Replace(right, wrong));

        var result = Run("run", "dye-turn", "--out", temp.PathOf("out"));

        result.ExitCode.Should().Be(2);
        result.Error.TrimEnd().Should().MatchRegex(message).And.NotContain("\n");
    }

    private static double Measured(string output, string name) =>
        double.Parse(Regex.Match(output, $@"{name}: (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private void New() => Run("new", "dye", "--template", "solver").Error.Should().BeEmpty();

    private void Submit(string team, string right = "class", string wrong = "class") =>
        temp.Write($"class/{team}/Dye.cs", Read(Solution).Replace(right, wrong));

    private Dictionary<string, string[]> Grade()
    {
        Run("grade", "dye", temp.PathOf("class"), "--out", temp.PathOf("grades")).ExitCode.Should().Be(0);
        return JsonNode.Parse(Read("grades/grades.json"))!["submissions"]!.AsArray().ToDictionary(
            team => (string)team!["id"]!,
            team => team!["checks"]!.AsArray().Where(check => (string?)check!["status"] != "passed")
                .Select(check => (string)check!["id"]!).ToArray());
    }

    private string Read(string file) => File.ReadAllText(temp.PathOf(file));

    private Finished Run(params string[] args) => Labcourse.Run([.. args, "--course", temp.PathOf("course")]);
}
