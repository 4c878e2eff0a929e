using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>An instructor's worksheet in the layout of release 0.1.</summary>
public sealed class OwnWorksheetTests : IDisposable
{
    private const string Rubric = "course/worksheets/vorticity/worksheet.toml";

    private readonly TempFolder temp = new();

    public OwnWorksheetTests()
    {
        temp.Write("course/worksheets/vorticity/IVorticity.cs", """
            using LabCourse;

            public interface IVorticity
            {
                void Curl(Grid grid, Field u, Field v, Field omega);
            }
            """);
        temp.Write("course/reference/Solutions/Vorticity.cs", """
            using LabCourse;

            public sealed class Vorticity : IVorticity
            {
                /// <summary>Exercise V.1: the vorticity at the corners i = 0..imax, j = 0..jmax.</summary>
                public void Curl(Grid grid, Field u, Field v, Field omega)
                {
                    // BEGIN SOLUTION
                    for (int j = 0; j <= grid.JMax; j++)
                        for (int i = 0; i <= grid.IMax; i++)
                            omega[i, j] = (v[i + 1, j] - v[i, j]) / grid.Dx - (u[i, j + 1] - u[i, j]) / grid.Dy;
                    // END SOLUTION
                }
            }
            """);
        temp.Write("course/reference/Solutions/Inputs/VorticityInputs.cs", """
            using LabCourse;

            static class VorticityInputs
            {
                public static void Curl(IVorticity solver, Trial trial)
                {
                    var grid = trial.Grid();
                    var omega = trial.Stale(grid, Location.Corner);
                    trial.Free(omega, (i, j) => i > grid.IMax || j > grid.JMax);
                    var u = trial.Field(grid, Location.EastFace, -1, 1);
                    solver.Curl(grid, u, trial.Field(grid, Location.NorthFace, -1, 1), omega);
                }
            }
            """);
        temp.Write("course/worksheets/vorticity/worksheet.toml", """
            format = 1
            title = "Vorticity"
            interface = "IVorticity"
            solution = "Vorticity.cs"

            [[exercise]]
            id = "V.1"
            method = "Curl"
            title = "Curl"
            points = 10
            hint = "Both differences are centred on the corner."
            """);
        temp.Write("course/Index", """
            bool leftwards = trial.Index % 2 == 1;
            trial.Situation = leftwards ? "a < 0" : "a > 0";
            double a = (leftwards ? -1 : 1) * trial.Number(0.5, 2);
            """);
        temp.Write("course/course.toml", "format = 1\ntitle = \"Mine\"\nworksheets = [\"vorticity\"]\n");
    }

    public void Dispose() => temp.Dispose();

    [Fact]
    public void An_instructors_own_worksheet_is_handed_out_and_graded()
    {
        Labcourse.Run("handout", "vorticity", "--course", temp.PathOf("course"), "--out", temp.PathOf("kit"), "--solved")
            .Error.Should().BeEmpty();
        var course = Course.Load(temp.PathOf("course"));
        var grader = new CodeGrader(course, course.Worksheet("vorticity"), seed: 3, Sandbox.Detect());

        grader.Grade(temp.PathOf("kit")).Should().ContainSingle().Which.Score.Should().Be(10);
        new KitFolder(temp.PathOf("kit")).Compile().Problems.Should().BeEmpty();

        Edit("kit/solution/Vorticity.cs", "/ grid.Dy", "/ grid.Dx");
        grader.Grade(temp.PathOf("kit")).Single().Message.Should().Contain("when dx = dy");
    }

    [Fact]
    public void A_regrade_that_forgets_the_course_changes_nothing()
    {
        Directory.Move(temp.PathOf("course/worksheets/vorticity"), temp.PathOf("course/worksheets/ws1"));
        Edit("course/course.toml", "vorticity", "ws1");
        temp.Write("class/team-01/notes.txt", "No code yet.");
        string[] grade = ["grade", "ws1", temp.PathOf("class"), "--out", temp.PathOf("grades")];
        Labcourse.Run([.. grade, "--course", temp.PathOf("course")]).Output.Should().Contain("0 / 10 ");
        string grades = File.ReadAllText(temp.PathOf("grades/grades.json"));

        Labcourse.Run(grade).Error.Should().Contain("were made with --course");

        File.ReadAllText(temp.PathOf("grades/grades.json")).Should().Be(grades);
        Labcourse.Run([.. grade, "--course", temp.PathOf("course")]).ExitCode.Should().Be(0);
    }

    [Fact]
    public void A_changed_rubric_changes_the_fingerprint()
    {
        string Fingerprint()
        {
            var course = Course.Load(temp.PathOf("course"));
            return new CodeGrader(course, course.Worksheets[0], seed: 3, Sandbox.None).Fingerprint;
        }

        string before = Fingerprint();
        Fingerprint().Should().Be(before);
        Edit(Rubric, "points = 10", "points = 10\ntolerance = 1e-3");
        Fingerprint().Should().NotBe(before);
    }

    [Theory]
    [InlineData(Rubric, "points = 10", "ponts = 10", "points")]
    [InlineData(Rubric, "points = 10", "points = -1", "negative")]
    [InlineData(Rubric, "points = 10", "points = 10\ntolerance = 5", "between 0 and 1")]
    [InlineData(Rubric, "\"Vorticity.cs\"", "\"../Vorticity.cs\"", "no plain name")]
    [InlineData(Rubric, "\"IVorticity\"", "\"IVortex\"", "no interface IVortex")]
    [InlineData(Rubric, "\"Curl\"", "\"Rot\"", "exactly one method Rot")]
    [InlineData(Rubric, "format = 1", "format = 2", "format")]
    [InlineData(Rubric, "points = 10", "points = 10\nscenarios_wait = false", "above the first [[exercise]]")]
    [InlineData(Rubric, "hint =", "[exercise.hints]\nhint =", "above [exercise.hints]")]
    [InlineData(Rubric, "hint =", "[exercise.hints]\ntolerance = 1e-6\nsign =", "above [exercise.hints]")]
    [InlineData(Rubric, "Both differences", @"\Delta", "in single quotes")]
    [InlineData("course/course.toml", "[\"vorticity\"]", "[]", "course.toml doesn't list")]
    [InlineData("course/reference/Solutions/Vorticity.cs", "// END SOLUTION", "", "no partner")]
    [InlineData("course/reference/Solutions/Vorticity.cs", "grid.Dy", "dy", "Vorticity.cs:")]
    [InlineData("course/reference/Solutions/Inputs/VorticityInputs.cs", "void Curl", "void Other", "has no trials")]
    public void A_fault_in_a_course_gets_one_message_and_no_kit(string file, string right, string wrong, string message)
    {
        Edit(file, right, wrong);

        var result = Labcourse.Run("handout", "vorticity", "--course", temp.PathOf("course"), "--out", temp.PathOf("kit"));

        result.ExitCode.Should().Be(2);
        result.Error.TrimEnd().Should().Contain(message).And.NotContain("\n");
        Directory.GetDirectories(temp.Root).Should().Equal(temp.PathOf("course"));
    }

    private void Edit(string file, string right, string wrong)
    {
        string text = File.ReadAllText(temp.PathOf(file));
        text.Should().Contain(right);
        temp.Write(file, text.Replace(right, wrong, StringComparison.Ordinal));
    }
}
