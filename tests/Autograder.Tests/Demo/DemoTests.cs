using System.Text.Json;

namespace LabCourse.Tests;

public sealed class DemoTests : IDisposable
{
    private readonly TinyCourse course = new();

    private string Out => course.Temp.PathOf("demo");

    public void Dispose() => course.Dispose();

    [Fact]
    public void The_class_is_graded_for_real_and_again_in_the_same_folder()
    {
        course.Run("demo", "--out", Out).ExitCode.Should().Be(0);
        var again = course.Run("demo", "--out", Out);

        again.ExitCode.Should().Be(0);
        again.Output.Should().Contain("team-03  1: The width is squared.").And.Contain("Report: ");
        using var grades = JsonDocument.Parse(File.ReadAllText(Path.Combine(Out, "grades", "grades.json")));
        grades.RootElement.GetProperty("submissions").EnumerateArray()
            .Select(team =>
                string.Join(' ', team.GetProperty("checks").EnumerateArray().Select(check => check.GetProperty("status"))))
            .Should().Equal(
                "passed passed", "passed passed", "wrong passed", "passed compile_error", "timeout passed",
                "not_implemented not_implemented");
    }

    [Fact]
    public void Somebody_elses_folder_is_left_alone()
    {
        string work = course.Temp.Write("demo/submissions/work.cs", "mine");

        course.Run("demo", "--out", Out).ExitCode.Should().Be(2);

        Directory.GetFiles(Out, "*", SearchOption.AllDirectories).Select(Path.GetFullPath).Should().Equal(Path.GetFullPath(work));
    }
}
