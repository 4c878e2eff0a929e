using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>Downloads as the platforms' own sources lay them out.</summary>
public sealed class PlatformTests : IDisposable
{
    private readonly Classroom room = new();

    [Fact]
    public void Ilias_has_a_folder_for_each_team_and_marks_a_second_upload()
    {
        var scores = Grade(
            "Sheet/Abgaben/Team 100/Last_First_login_7/Solver.cs=wrong",
            "Sheet/Abgaben/Team 100/Last_First_login_7/Solver (2).cs=right",
            "Sheet/Abgaben/Team 101/Last_First_other_8/Solver.cs=wrong");

        scores.Should().Equal(new Dictionary<string, double> { ["Team 100"] = 10, ["Team 101"] = 0 });
    }

    [Fact]
    public void Canvas_may_hide_the_names() =>
        Grade("LATE_anon_Qw7Tt_9002_Solver.cs=right", "LATE_anon_Qw7Tt_9003_Helper.cs=right", "anon_b2XyZ_9004_Solver.cs=wrong")
            .Should().HaveCount(2).And.Contain("anon_Qw7Tt", 10).And.Contain("anon_b2XyZ", 0);

    [Fact]
    public void Moodles_default_group_has_no_number()
    {
        room.HandIn("Default group_assignsubmission_file/Solver.cs");
        room.HandIn("Team 1_42_assignsubmission_file/Solver.cs");

        var all = room.Grade();

        all.Grades.Select(grade => grade.Id).Should().Equal("Default group", "Team 1_42");
        all.Warnings.Should().ContainMatch("Default group is Moodle's default group*");
    }

    [Fact]
    public void Gradescopes_metadata_gives_names_and_times()
    {
        room.HandIn("assignment_9_export/submission_123/Solver.cs");
        room.HandIn("assignment_9_export/submission_metadata.yml", """
            ---
            submission_123:
              :submitters:
              - :name: team-01
                :sid: '4711'
              :created_at: 2027-05-04 21:59:07.938335000 Z
            """);
        room.Adjust("[late]\ndue = 2027-05-03T23:59:00Z\npercent_per_day = 10\n");

        room.Scores().Should().Equal(new Dictionary<string, double> { ["team-01_4711"] = 9 });
    }

    [Fact]
    public void A_layout_that_yields_one_huge_submission_is_questioned()
    {
        foreach (string team in (string[])["team-01", "team-02", "team-03"])
            room.HandIn($"export/sheet one/{team}/Solver.cs");

        room.Invoking(it => it.Grade()).Should().Throw<InputException>().WithMessage("*one submission*3 submissions*");
    }

    [NeedsTheory(OptionalTool.Archivers)]
    [InlineData("7z a class/team-01.7z Solver.cs")]
    [InlineData("tar cJf class/team-01.tar.xz Solver.cs")]
    public void Other_programs_archives_are_opened(string command)
    {
        room.HandIn("team-02/Solver.cs", "wrong");
        room.Temp.Write("Solver.cs", "right");
        Shell.Run("sh", ["-c", command], room.Temp.Root).ExitCode.Should().Be(0);

        room.Scores().Should().Contain("team-01", 10);
    }

    [Theory]
    [InlineData("05/05/2027 09:30", "2027-05-05 09:30:00")]
    [InlineData("25/05/2027 09:30", "2027-05-25 09:30:00")]
    [InlineData("5/25/27 9:30 PM", "2027-05-25 21:30:00")]
    [InlineData("03.05.2027 09:30", "2027-05-03 09:30:00")]
    [InlineData("lundi 3 mai 2027, 09:30", "2027-05-03 09:30:00")]
    [InlineData("03/05/2027 09:30", null)]
    public void A_date_is_read_unless_its_order_is_open(string text, string? expected) =>
        MoodleDates.Parse(text).Should().Be(expected is null ? null : ClockTime.Parse(expected));

    [Fact]
    public void A_French_worksheet_is_filled_in()
    {
        room.HandIn("team-01_42_assignsubmission_file/Solver.cs");
        string worksheet = room.Temp.Write(
            "worksheet.csv", "Identifiant,\"Nom complet\",Note,\"Note maximale\"\nParticipant42,team-01,,\"20,00\"\n");

        var all = room.Grade(room.Job with { Gradebooks = new GradebookOptions { MoodleWorksheet = worksheet } });

        room.Read("moodle-grades.csv").Should().MatchRegex("team-01\"?,\"?20");
        all.Advice.Should().ContainMatch("*Allow updating records*");
    }

    [Fact]
    public void Gradescopes_summary_leaves_out_the_hidden_points()
    {
        room.HandIn("team-01/Solver.cs");
        room.Grade();

        ((string)room.Json("gradescope/team-01.json")["output"]!).Should().Contain("6").And.NotContain("10");
    }

    public void Dispose() => room.Dispose();

    private Dictionary<string, double> Grade(params string[] files) =>
        room.Scores(room.Job with { Submissions = room.Temp.Write("download.zip", Classroom.Zip(files)) });
}
