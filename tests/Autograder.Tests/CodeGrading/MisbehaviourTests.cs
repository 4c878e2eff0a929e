using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Grading;
using static LabCourse.Tests.SmallWorksheet;

namespace LabCourse.Tests;

/// <summary>Right solutions with something added to the start of exercise 1.4.</summary>
public class MisbehaviourTests
{
    private const string RightHandSide = "Field f, Field g, Field rhs)\n    {";

    private static readonly SourceFile Solved = BuiltIn.Solution(With());

    [Theory]
    [InlineData("while (true) { }", "Timeout", "runaway loop")]
    [InlineData("while (true) Console.WriteLine(\"flood\");", "Timeout", "runaway loop")]
    [InlineData("static int Deeper(int n) => Deeper(n + 1) + 1; Deeper(0);", "Crashed", "Deeper probably calls itself")]
    [InlineData("Span<double> huge = stackalloc double[100_000_000]; huge.Fill(dt);", "Crashed", "stack")]
    [InlineData("while (true) Hoard.Add(new double[1 << 20]);", "OverLimit", "memory")]
    [InlineData("Environment.Exit(0);", "Forbidden", "Environment.Exit")]
    [InlineData("File.WriteAllText(\"grades.json\", \"\");", "Forbidden", "touches no files")]
    [InlineData("_ = typeof(Grid).Assembly.GetTypes();", "Forbidden", "reflection")]
    [InlineData("unsafe { int x; (&x)[9] = 0; }", "Forbidden", "'unsafe'")]
    [InlineData("throw new Nasty();", "Crashed", "aborted")]
    public void It_costs_its_own_exercise_only(string statements, string status, string message)
    {
        var failed = Grade(statements).Should().ContainSingle(check => !check.Passed).Subject;
        (failed.Id, failed.Status.ToString()).Should().Be(("1.4", status));
        failed.Message.Should().Contain(message);
    }

    [Fact]
    public void Printing_is_harmless() =>
        Grade("""Console.Write("\0\0\0\u0002{}" + new string('x', 100_000)); Console.Error.WriteLine(dt);""", Tall)
            .Should().OnlyContain(check => check.Passed);

    [Fact]
    public void A_crash_in_one_scenario_leaves_the_next_one_whole() =>
        Grade("static int Deeper(int n) => Deeper(n + 1) + 1; if (grid.IMax == 21 && grid.JMax == 14) Deeper(0);", Wide, Tall)
            .Where(check => !check.Passed).Select(check => check.Id).Should().Equal(Wide.Name);

    [Fact]
    public void What_a_hidden_scenario_was_given_reaches_no_message()
    {
        const string Tell = """
            if (grid.IMax == 13 && grid.JMax == 19) Hoard.Add([]);
            if (Hoard.Count > 0) { Console.WriteLine("secret"); throw new Exception("secret"); }
            """;
        var checks = Grade(Tell, Tall with { Hidden = true }, Wide);
        checks.Single(check => check.Hidden).Details.Should().Contain("secret");
        string.Concat(checks.Select(check => check.Message + check.Printed)).Should().NotContain("secret");
    }

    [Fact]
    public void Source_that_brings_down_the_compiler_costs_that_submission_only()
    {
        static string Many(string text) => string.Concat(Enumerable.Repeat(text, 60_000));

        Grade($"_ = {Many("$\"{")}1{Many("}\"")};")
            .Should().OnlyContain(check => check.Message.StartsWith("The compiler ran out of stack"));
        Grade("").Should().OnlyContain(check => check.Passed);
    }

    [Fact]
    public void The_worker_sees_no_reference_code_and_no_expected_value()
    {
        var ours = WorkerRunner.VisiblePaths.Where(path => SystemPaths.IsWithin(path, Repository.Root)).ToList();
        ours.Should().NotBeEmpty()
            .And.OnlyContain(path => File.Exists(path) && (path.EndsWith(".dll") || path.EndsWith(".runtimeconfig.json")));
        ours.Select(Path.GetFileNameWithoutExtension)
            .Where(name => name!.StartsWith("labcourse", StringComparison.OrdinalIgnoreCase))
            .Should().OnlyContain(name =>
                Regex.IsMatch(name!,
                    @"^LabCourse\.(Core|Numerics|Formats|Analysis|Plots|Parallel|Coupling|Sandbox|Replay|Checks|Worksheet)\b"));
        WorkerRunner.VisiblePaths.Should().NotContain(path => SystemPaths.IsWithin(Repository.Root, path));
    }

    private static IReadOnlyList<CheckResult> Grade(string statements, params GradedScenario[] scenarios)
    {
        Solved.Text.Split(RightHandSide).Should().HaveCount(2);
        var helpers = new SourceFile("Helpers.cs", """
            global using static Helpers;
            static class Helpers { public static List<double[]> Hoard = []; }
            class Nasty : Exception { public override string Message => throw new Nasty(); }
            """);
        return new CodeGrader(BuiltIn.Reference, With(scenarios), seed: 11, Sandbox.Detect())
            .Grade([Solved with { Text = Solved.Text.Replace(RightHandSide, RightHandSide + statements) }, helpers]);
    }
}
