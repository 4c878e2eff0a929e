using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly Classroom room = new();

    public void Dispose() => room.Dispose();

    [Fact]
    public void Nothing_that_reaches_a_team_tells_of_hidden_scenarios_the_seed_or_others()
    {
        room.HandIn("Mine_1_assignsubmission_file/A.cs", "wrong");
        room.HandIn("Theirs_2_assignsubmission_file/A.cs", "wrong");
        room.Adjust($"submissions.Mine.checks.{FakeGrader.HiddenScenario} = 1");
        string worksheet =
            room.Temp.Write("moodle.csv", "Identifier,Grade,Maximum Grade,Feedback comments\nParticipant 1,,10,\n");

        var mine = room.Grade(room.Job with { Seed = 987654321, Gradebooks = new(MoodleWorksheet: worksheet) }).Grades[0];

        string[] secrets = ["secret", Base64("<svg>secret picture</svg>"), "987654321", "Theirs"];
        foreach (string file in (string[])[mine.Files.Page, mine.Files.JUnit, mine.Files.Gradescope, "moodle-grades.csv"])
            room.Read(file).Should().Contain("Time step").And.NotContainAny(secrets);
        room.Read(mine.Files.Page).Should().Contain(Base64("<svg>public picture</svg>"));
        room.Read("report.html").Should().ContainAll(secrets).And.Contain("secret details");
    }

    [Fact]
    public void Names_and_messages_stay_text()
    {
        const string Name = "=1+1;=2 <img src=x>\"'\u001b[2J\u202e";
        string zip = room.Temp.Write("class.zip", Classroom.Zip([($"{Name}/A.cs", "<script>]]>\0\u001b\uFFFF"u8.ToArray())]));

        var all = room.Grade(room.Job with { Submissions = zip });
        using var terminal = new StringWriter();
        GradeTable.Print(all, terminal, terminal);

        foreach (string page in (string[])["report.html", all.Grades[0].Files.Page])
            room.Read(page).Should().Contain("&lt;script&gt;")
                .And.NotContainAny("<script", "<img src=x", "\u001b", "http:", "https:");
        XElement.Parse(room.Read(all.Grades[0].Files.JUnit)).Value.Should().Contain("<script>]]>");
        room.Read("grades.csv").Split('\n')[1].Should().StartWith("\"'=1+1;=2");
        terminal.ToString().Should().Contain("=1+1").And.NotContainAny("\u001b", "\u202e");
    }

    [Fact]
    public void The_report_counts_mistakes_and_stores_equal_pictures_once()
    {
        for (int team = 1; team <= 12; team++)
            room.HandIn(Invariant($"team-{team}/A.cs"), team <= 9 ? "wrong" : "right");

        room.Grade();

        string report = room.Read("report.html");
        report.Should().Contain(">9</td><td>1.1 Time step</td><td>sign flipped</td>").And.Contain("and 1 more");
        Regex.Matches(report, @"<li><b>(\d+)</b>").Select(bin => bin.Groups[1].Value)
            .Should().Equal("9", "0", "0", "0", "0", "0", "0", "0", "0", "3");
        report.Split(Base64("<svg>public picture</svg>")).Should().HaveCount(2);
        report.Split("role=\"img\"").Should().HaveCount(2 * 9 + 1);
    }

    private static string Base64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
}
