using System.Text.RegularExpressions;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class AdjustmentsTests : IDisposable
{
    private const string Policy =
        "[late]\ndue = 2027-05-03 12:00:00\ngrace_minutes = 15\npercent_per_day = 10\nmax_percent = 50\n";

    private readonly Classroom room = new();

    public void Dispose() => room.Dispose();

    [Theory]
    [InlineData("submitted = 2027-05-03 12:15:00", 10)]
    [InlineData("submitted = 2027-05-03T12:15:01", 9)]
    [InlineData("submitted = '2027-05-04 12:16'", 8)]
    [InlineData("submitted = 2027-06-01", 5)]
    [InlineData("submitted = 2027-05-05 12:00:00\nextension_days = 2", 10)]
    [InlineData("submitted = 2027-05-06 12:00:00\nextension_days = 2", 9)]
    [InlineData("submitted = 2027-05-10 23:59:00\ndue = 2027-05-10", 10)]
    [InlineData("submitted = 2027-05-03T11:00:00Z\ndue = 2027-05-03T12:00:00+02:00", 9)]
    [InlineData("submitted = 2027-06-01\nexcused = true", 10)]
    [InlineData("submitted = 2027-05-04 00:00:00\npoints = 2.5", 11.5)]
    [InlineData("points = -20", 0)]
    [InlineData("checks = { '1.1' = 1 }", 5)]
    [InlineData("checks.1.1 = 1", 5)]
    public void Adjustments_give_the_score_that_the_manual_promises(string lines, double score)
    {
        room.HandIn("team-01/A.cs");
        room.Adjust($"{Policy}[submissions.team-01]\n{lines}");

        room.Scores()["team-01"].Should().Be(score);
    }

    [Theory]
    [InlineData("", 9)]
    [InlineData("extension_days = 1", 10)]
    [InlineData("due = 2027-05-10", 10)]
    [InlineData("submitted = 2027-05-06 12:00:00", 7)]
    public void Canvas_mark_is_one_day_unless_more_is_known(string line, double score)
    {
        room.HandIn("student_LATE_4711_900_A.cs");
        room.Adjust($"{Policy}[submissions.4711]\n{line}");

        room.Scores().Values.Should().Equal(score);
    }

    [Fact]
    public void A_typed_name_finds_a_folder_from_macOS()
    {
        room.HandIn("U\u0308bung-c\u030C/A.cs");
        room.Adjust("submissions.'Übung-č'.points = 1");

        room.Scores().Values.Should().Equal(11);
    }

    [Fact]
    public void A_files_date_is_no_submission_time()
    {
        File.SetLastWriteTimeUtc(room.HandIn("team-01/A.cs"), new DateTime(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        room.Adjust(Policy);

        var all = room.Grade();

        all.Grades[0].Score.Should().Be(10);
        all.Warnings.Should().ContainSingle().Which.Should().StartWith("No submission time is known for team-01");
    }

    [Fact]
    public void Overrides_survive_a_regrade_and_penalties_do_not_survive_an_extension()
    {
        room.HandIn("team-01/A.cs");
        string toml =
            $"format = 1\n{Policy}[submissions.team-01]\nsubmitted = 2027-05-04 00:00:00\npoints = 1\ncomment = 'Neat.'\n";
        room.Scores(room.Job with { Gradebooks = new(room.Temp.Write("mine.toml", toml)) }).Values.Should().Equal(10);

        room.Temp.Write("mine.toml", toml + "extension_days = 1");
        room.Grader.Rubric = "changed";

        room.Scores().Values.Should().Equal(11);
        room.Read("feedback/team-01.html").Should().Contain("Neat.").And.Contain("+1").And.NotContain("late.");

        room.Adjust("submissions.team-01.points = 3");
        room.Invoking(it => it.Grade()).Should().Throw<InputException>().WithMessage("*would be ignored*");

        File.Delete(room.Temp.PathOf("mine.toml"));
        room.Invoking(it => it.Grade()).Should().Throw<InputException>().WithMessage("*it is gone*");
    }

    [Fact]
    public void The_template_works_once_its_examples_are_switched_on()
    {
        room.HandIn("team-01/A.cs");
        room.Grade();
        string template = room.Read(Adjustments.FileName).Replace("\"1.3\"", "\"1.1\"", StringComparison.Ordinal);
        room.Temp.Write("grades/adjustments.toml", Regex.Replace(template, @"(?m)^# (?=\[|\w+ =)", ""));

        room.Scores().Values.Should().Equal(2 + 4 + 1.5);
        room.Grader.Graded.Should().BeEmpty();
    }

    [Theory]
    [InlineData("[submissions.taem-01]", "*adjustments.toml:2:*Did you mean 'team-01'?")]
    [InlineData("[submissions.team-01]\npoint = 1", "*:3:*Did you mean 'points'?")]
    [InlineData("[submissions.team-01]\nchecks.fluxes = 1", "*no check 'fluxes'*")]
    [InlineData("[submissions.team-01]\nchecks.'1.1' = 7", "*from 0 to 6*")]
    [InlineData("[submissions.team-01]\nsubmitted = '04/05/2027'", "*must be a date*")]
    [InlineData("[submissions.team-01]\ndue = 2027-05-10", "*needs a late policy*")]
    [InlineData(Policy + "[submissions.team-01]\nsubmitted = 2027-05-03T11:00:00Z", "*time zone*")]
    [InlineData("[late]\npercent_per_day = 110", "*from 0 to 100*")]
    public void A_slip_stops_the_run_before_anything_is_graded(string toml, string message)
    {
        room.HandIn("team-01/A.cs");
        room.Adjust(toml);

        room.Invoking(it => it.Grade()).Should().Throw<InputException>().WithMessage(message);
        room.Grader.Graded.Should().BeEmpty();
    }
}
