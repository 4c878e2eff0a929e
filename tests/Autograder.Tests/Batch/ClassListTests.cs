using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>A grades folder that is graded again with less than the whole class.</summary>
public sealed class ClassListTests : IDisposable
{
    private readonly Classroom room = new();

    public ClassListTests()
    {
        room.HandIn("team-01/Solver.cs");
        room.HandIn("team-02/Solver.cs", "wrong");
        room.Grade();
    }

    [Theory]
    [InlineData("team-02", 2)]
    [InlineData("team-03", 3)]
    public void One_teams_zip_changes_that_team_alone(string team, int teams)
    {
        var scores = room.Scores(OneZip($"{team}.zip"));

        scores.Should().HaveCount(teams).And.Contain("team-01", 10).And.Contain(team, 10);
        room.Read("feedback/team-01.html").Should().Contain("team-01");
    }

    [Fact]
    public void A_zip_that_names_nobody_needs_its_team()
    {
        var job = OneZip("submission.zip");

        room.Invoking(it => it.Grade(job)).Should().Throw<InputException>().WithMessage("*--team*");
        room.Scores(job with { Team = "team-02" }).Values.Should().Equal(10, 10);
    }

    [Fact]
    public void A_team_leaves_only_when_it_is_removed()
    {
        Directory.Delete(room.Temp.PathOf("class/team-02"), recursive: true);

        room.Grade().Warnings.Should().ContainMatch("Kept the grades of team-02*");
        room.Scores(room.Job with { Removal = new Removal(["team-02"]) }).Keys.Should().Equal("team-01");
    }

    [Fact]
    public void A_stored_result_without_checks_is_no_grade()
    {
        foreach (string path in Directory.GetFiles(room.Temp.PathOf("grades/state/results")))
        {
            var result = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(path))!;
            result["checks"]!.AsArray().Clear();
            File.WriteAllText(path, result.ToJsonString());
        }

        var merged = Labcourse.Run("merge", room.Temp.PathOf("grades"), "--out", room.Temp.PathOf("merged"));

        merged.ExitCode.Should().Be(2);
        room.Grade().Grades.Select(grade => grade.MaxScore).Should().Equal(10, 10);
    }

    public void Dispose() => room.Dispose();

    private GradingJob OneZip(string name) => room.Job with
    {
        Submissions = room.Temp.Write(name, Classroom.Zip("solution/Solver.cs=right")),
        SolutionFiles = ["Solver.cs"],
    };
}
