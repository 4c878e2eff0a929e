using System.IO.Compression;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class MoodleTests : IDisposable
{
    private const string English = """
        Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
        "Participant 11","Student A",a@example.org,Submitted,,25.00,Yes,"Monday, 3 May 2027, 11:59 PM",-,
        "Participant 12","Student B",b@example.org,Submitted,,25.00,Yes,"Tuesday, 4 May 2027, 12:05 AM",-,
        "Participant 13","Student C",c@example.org,"No submission",3.00,25.00,Yes,-,-,Mine
        """;

    private const string GermanTeams = """
        ID,"Vollständiger Name",Status,Gruppe,Bewertung,Bestwertung,"Zuletzt geändert (Abgabe)","Feedback als Kommentar"
        Teilnehmer/in11,"Student A",Abgegeben,Team_2,,"7,50","Montag, 3. Mai 2027, 23:59",
        Teilnehmer/in12,"Student B",Abgegeben,Team_1,,"7,50","Dienstag, 4. Mai 2027, 08:00",
        Teilnehmer/in13,"Student C",Abgegeben,Team_1,,"7,50","Dienstag, 4. Mai 2027, 08:00",
        Teilnehmer/in14,"Student D",Offen,Team_3,,"7,50",-,
        """;

    private readonly Classroom room = new();

    public MoodleTests() => room.Adjust("[late]\ndue = 2027-05-03\npercent_per_day = 10");

    public void Dispose() => room.Dispose();

    [Fact]
    public void The_instructors_worksheet_is_filled_in_scaled_and_remembered()
    {
        room.HandIn("Student A_11_assignsubmission_file/A.cs");
        room.HandIn("Student B_12_assignsubmission_file_A.cs");

        var rows = FilledIn(English);

        rows.Select(row => row[4]).Should().Equal("Grade", "25.00", "22.50", "3.00");
        rows[2][9].Should().StartWith("<p>9 of 10 points.</p><p>Handed in 2027-05-04 00:05");
        rows[3].Should().Equal(CsvFile.Parse(English, ",")[3].Cells);
        room.Scores().Values.Should().Equal(10, 9);

        using var zip = ZipFile.OpenRead(room.Temp.PathOf("grades/moodle-feedback.zip"));
        zip.Entries.Select(entry => entry.FullName).Should().Equal(
            "Student A_11_assignsubmission_file/feedback.html", "Student B_12_assignsubmission_file_feedback.html");
    }

    [Fact]
    public void Teams_join_by_group_even_where_its_number_is_some_participants()
    {
        room.HandIn("Team 1_11_assignsubmission_file/A.cs", "right");
        room.HandIn("Team 2_14_assignsubmission_file/A.cs", "wrong");

        FilledIn(GermanTeams).Select(row => row[4]).Should().Equal("Bewertung", "0,00", "6,75", "6,75", "");
    }

    [Fact]
    public void Clones_join_by_name_and_a_bonus_stops_at_the_maximum()
    {
        room.HandIn("student-a/A.cs");
        room.HandIn("stranger/A.cs");
        room.Adjust("submissions.student-a.points = 5");

        FilledIn(English).Select(row => row[4]).Should().Equal("Grade", "25.00", "", "3.00");
        room.Grade().Warnings.Should().ContainSingle().Which.Should().Contain("no row for stranger");
    }

    [Fact]
    public void A_failure_of_the_grader_is_not_uploaded_as_a_zero()
    {
        room.HandIn("Student A_11_assignsubmission_file/A.cs");
        room.Grader.BeforeGrading = _ => throw new IOException();

        FilledIn(English)[1][4].Should().BeEmpty();
    }

    [Theory]
    [InlineData("Monday, 3 May 2027, 12:30 PM", "2027-05-03 12:30")]
    [InlineData("Monday, May 3, 2027, 12:30 AM", "2027-05-03 00:30")]
    [InlineData("Monday, 13 December 2027, 1:05\u202Fpm", "2027-12-13 13:05")]
    [InlineData("Montag, 1. März 2027, 09:00", "2027-03-01 09:00")]
    [InlineData("Monday, 31 February 2027, 1:05 PM", null)]
    [InlineData("03/05/2027 12:00", null)]
    public void Dates_are_read_or_refused_but_never_guessed(string text, string? expected) =>
        (MoodleDates.Parse(text)?.ToString()).Should().Be(expected);

    [Theory]
    [InlineData("Maximum Grade", "Scale", "*lacks the columns*")]
    [InlineData("Participant 11", "Participant 99", "*None of its rows*")]
    [InlineData("Student A", "Someone Else", "*None of its rows*")]
    [InlineData("3 May", "3 maggio", "*worksheet.csv:2: The time*")]
    [InlineData("25.00", "many", "*no positive number*")]
    public void A_worksheet_that_does_not_fit_is_bad_input(string text, string changed, string message)
    {
        room.HandIn("Student A_11_assignsubmission_file/A.cs");

        FluentActions.Invoking(() => FilledIn(English.Replace(text, changed, StringComparison.Ordinal)))
            .Should().Throw<InputException>().WithMessage(message);
    }

    [Fact]
    public void A_mutated_worksheet_is_read_or_is_bad_input()
    {
        Submitter[] everyone = [new("Student A_11", "Student A") { Platform = Platform.Moodle, Number = "11" }];
        string path = room.Temp.Write("m.csv", English);

        Fuzz.File(path, () => MoodleWorksheet.Read(path, everyone, needsTimes: true));
    }

    private List<string[]> FilledIn(string worksheet)
    {
        room.Grade(room.Job with { Gradebooks = new(MoodleWorksheet: room.Temp.Write("worksheet.csv", worksheet)) });
        return CsvFile.Parse(room.Read("moodle-grades.csv"), ",").ConvertAll(line => line.Cells);
    }
}
