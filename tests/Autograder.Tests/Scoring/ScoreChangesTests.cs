using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class ScoreChangesTests : IDisposable
{
    private readonly Classroom room = new();

    public ScoreChangesTests()
    {
        room.HandIn("team-01/A.cs");
        room.HandIn("team-02/A.cs", "wrong");
        room.Grade().Changes.Should().BeEmpty("a first grading moves nothing");
    }

    public void Dispose() => room.Dispose();

    [Fact]
    public void A_new_submission_is_named_with_each_check_that_moved_in_the_terminal_and_the_report()
    {
        room.HandIn("team-02/A.cs");
        room.HandIn("team-03/A.cs");
        using var output = new StringWriter();

        GradeTable.Print(room.Grade(), output, TextWriter.Null);

        output.ToString().Should().Contain("moved 1 score:").And.Contain(
            "team-02: 0 → 10. Because the submission changed: 1.1 0 → 6 (was wrong, is passed), secret-channel 0 → 4");
        room.Read("report.html").Should().Contain("Because the submission changed");
        room.Grade().Changes.Should().BeEmpty();
    }

    [Theory]
    [InlineData("points = 2", "10 → 12. Because the adjustments changed: manual points 0 → 2.")]
    [InlineData("checks = { '1.1' = 1 }", "10 → 5. Because the adjustments changed: 1.1 6 → 1.")]
    [InlineData(
        "submitted = 2027-05-04\n[late]\ndue = 2027-05-03\npercent_per_day = 10",
        "10 → 9. Because its days late went from 0 to 1: late penalty 0 → 1.")]
    public void An_adjustment_is_told_from_a_new_result(string lines, string change)
    {
        room.Adjust($"[submissions.team-01]\n{lines}");

        room.Grade().Changes.Should().ContainSingle().Which.ToString().Should().Be($"team-01: {change}");
    }

    [Fact]
    public void Another_course_is_the_cause_only_of_the_scores_that_it_moves()
    {
        room.Grader.Rubric = "second";
        room.Grader.Accepts = _ => true;

        room.Grade().Changes.Should().ContainSingle()
            .Which.ToString().Should().StartWith("team-02: 0 → 10. Because the course or the tool changed: ");
    }

    [Fact]
    public void Another_seed_is_not_taken_for_another_course()
    {
        room.Grader.Accepts = _ => false;

        room.Grade(room.Job with { Seed = -1 }).Changes.Should().ContainSingle()
            .Which.ToString().Should().StartWith("team-01: 10 → 0. Because the seed changed: ");
    }

    [Fact]
    public void The_published_grades_count_even_if_their_results_are_gone()
    {
        Directory.Delete(room.Temp.PathOf("grades", "state", "results"), recursive: true);
        room.HandIn("team-01/A.cs", "wrong");

        room.Grade().Changes.Should().ContainSingle()
            .Which.ToString().Should().StartWith("team-01: 10 → 0. Because it was graded again: ");
    }
}
