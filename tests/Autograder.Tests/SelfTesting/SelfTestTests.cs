using static LabCourse.Tests.TinyCourse;

namespace LabCourse.Tests;

/// <summary>Each claim of the self-test fails on a course that is broken in that way.</summary>
public sealed class SelfTestTests : IDisposable
{
    private readonly TinyCourse course = new();

    public void Dispose() => course.Dispose();

    [Fact]
    public void A_sound_course_passes_and_shows_its_diagnoses()
    {
        var result = course.Run("selftest", "--verbose", "--seeds", "2");

        result.Output.Should().NotContain("✗").And.Contain("The error vanishes when it is a square.").And.Contain("✓ The kit");
        result.Output.Should().MatchRegex(@"2 Half +no evidence +1 of 1");
        result.ExitCode.Should().Be(0);
    }

    [Fact]
    public void A_mistake_that_spoils_another_exercise_through_a_shared_field_fails_its_claim()
    {
        course.Edit(TinyCourse.Solution, "return x / 2;", "return x * half;");
        course.Edit(TinyCourse.Solution, "    public double Half(", "    static double half = 0.5;\n    public double Half(");
        course.Edit(Variants, "replace = \"(width)\"", "replace = \"(half = width)\"");

        course.Run("selftest", "--quick").Output.Should().Contain("also fails exercise 2");
    }

    [Theory]
    [InlineData(Variants, "replace = \"(width)\"", "replace = \"(-height)\"", "Each mistake is caught", "It passes 1.")]
    [InlineData(Variants, "replace = \"(width)\"", "replace = \"(wdith)\"", "Each mistake is caught", "compile_error")]
    [InlineData(Variants, "Use both sides.", "Use a ruler.", "Each diagnosis", "lacks 'Use a ruler.'")]
    [InlineData(Variants, "[\"sign\"]", "[\"vanishes\"]", "Each diagnosis", "says 'vanishes'")]
    [InlineData(Variants, "= 0.5;", "= 0.6;", "Each alternative", "2 ends as wrong")]
    [InlineData(Variants, "= 0.5;", "= 0.5000000001;", "Each tolerance", "0.2 times the tolerance")]
    [InlineData(
        Variants, "replace = \"(width)\"", "replace = \"(height * 1.000000005)\"", "Each tolerance", "5 times the tolerance")]
    [InlineData(
        TinyCourse.Solution, "return x / 2;", "return File.Exists(\"\") ? 0 : x / 2;", "The reference scores", "forbidden")]
    [InlineData(TinyCourse.Solution, "double x)\n    {", "double x)\n    { if (x > 0) return 0.5 * x;", "The skeleton",
        "2 gives it 1 of 1")]
    [InlineData(Inputs, "trial.Number(3, 4)", "0", "An empty method", "2 gives it 1 of 1")]
    [InlineData(Rubric, "method = \"Half\"", "method = \"Area\"", "Every method", "ITiny.Half has no")]
    [InlineData(Rubric, "\"it is a square\"", "\"it is square\"", "Every hint", "Did you mean 'it is a square'?")]
    [InlineData(Inputs, "trial.Number(3, 4)", "3 + Random.Shared.NextDouble()", "The seed", "trials of 2 change")]
    [InlineData(Sheet, "Area | 1", "Area | 1.5", "The sheet", "gives 1.5 points for 1, and the rubric 1.")]
    [InlineData(Sheet, "| `2` | **1** |\n", "", "The sheet", "gives 0 points for 2")]
    [InlineData(Sheet, "# Areas", "![A square](figures/square.png)", "The sheet", "'figures/square.png', which isn't")]
    public void A_fault_fails_its_claim(string file, string sound, string broken, string claim, string objection)
    {
        course.Edit(file, sound, broken);

        var result = course.Run("selftest", "--quick");

        result.Output.Should().Contain($"✗ {claim}").And.Contain(objection);
        result.ExitCode.Should().Be(1);
    }

    [Theory]
    [InlineData("selftest", "--quick")]
    [InlineData("handout", "--out")]
    [InlineData("gradescope", "--out")]
    public void A_scenario_that_is_missing_stops_every_command(string command, string flag)
    {
        course.Edit(Rubric, "title = \"Half\"\npoints = 1", "title = 'Half'\npoints = 1\n[[scenario]]\nname = 'box'\npoints = 1");

        var result = flag == "--out" ? course.Run(command, "tiny", flag, course.Temp.PathOf("out")) : course.Run(command, flag);

        result.Error.Should().Contain("A rubric names the scenario box");
        result.ExitCode.Should().Be(2);
    }

    [Fact]
    public void Two_marked_parts_in_one_exercise_do_not_make_up_for_none_in_another()
    {
        course.Write(TinyCourse.Solution, """
            public sealed class Tiny : ITiny
            {
                public double Half(double x) => x / 2;

                public double Area(double width, double height)
                {
                    // BEGIN SOLUTION
                    width = Math.Abs(width);
                    // END SOLUTION
                    // BEGIN SOLUTION
                    return width * Math.Abs(height);
                    // END SOLUTION
                }
            }
            """);

        course.Run("handout", "tiny", "--out", course.Temp.PathOf("kit")).Error.Should().Contain("Tiny.cs:3: Nothing in Half");
    }

    [Fact]
    public void A_sheet_that_quotes_a_solution_is_a_leak()
    {
        course.Write(Sheet, "Write `return Math.Abs( width )\n * Math.Abs( height );`");

        course.Run("selftest").Output.Should().Contain("✗ The kit").And.Contain("README.md holds a line of Tiny.cs");
    }

    [Theory]
    [InlineData("\"(height)\"", "\"Math.Abs\"", "occurs 2 times in Area, not 1")]
    [InlineData("\"(height)\"", "\"x / 2\"", "occurs 0 times in Area")]
    [InlineData("\"(height)\"", "\" \"", "looks for nothing")]
    [InlineData("exercise = \"1\"", "exercise = \"7\"", "has no '7'")]
    [InlineData("never_says", "never_say", "never_says")]
    [InlineData("body =", "find = 'x'\nbody =", "in one way")]
    [InlineData("Factors.cs", "../Factors.cs", "no name for an extra file")]
    [InlineData("format = 1", "format = 2", "format 2")]
    public void A_bad_variant_gets_one_message_with_its_line(string sound, string broken, string message)
    {
        course.Edit(Variants, sound, broken);

        var result = course.Run("selftest", "--quick");

        result.Error.Should().MatchRegex(@"tiny\.toml:\d+").And.Contain(message);
        result.ExitCode.Should().Be(2);
    }

    [Fact]
    public void A_damaged_variants_file_is_read_or_refused()
    {
        var loaded = Checks.Course.Load(course.Folder);
        string text = File.ReadAllText(Path.Combine(course.Folder, Variants));
        var random = new Random(5);
        int refused = 0;
        for (int round = 0; round < 100; round++)
        {
            course.Write(Variants, text.Remove(random.Next(text.Length - 9), random.Next(1, 9)));
            var error = Record.Exception(() => Grading.VariantFile.Read(loaded, loaded.Worksheets[0]));
            error?.Should().BeOfType<InputException>();
            refused += error is null ? 0 : 1;
        }

        refused.Should().BeInRange(1, 99);
    }
}
