using System.Text;

namespace LabCourse.Tests;

public sealed class DownloadTests : IDisposable
{
    private readonly Classroom room = new();

    public void Dispose() => room.Dispose();

    [Theory]
    [InlineData("Student Ü_12_assignsubmission_file/A.cs", "Student Ü_12", "Student Ü_12_assignsubmission_file/")]
    [InlineData("Student Ü_12_assignsubmission_file_/A.cs", "Student Ü_12", "Student Ü_12_assignsubmission_file_/")]
    [InlineData("Student Ü_12_assignsubmission_file_A_3_b.cs", "Student Ü_12", "Student Ü_12_assignsubmission_file_")]
    [InlineData("Team 7_3_assignsubmission_file/deep/er/A.cs", "Team 7_3", "Team 7_3_assignsubmission_file/")]
    [InlineData("student_ü_4711_90001_A.cs", "student_ü_4711", null)]
    [InlineData("team_1_LATE_4711_90001_A.cs", "team_1_4711", null)]
    [InlineData("team_1_4711_90001_A.cs", "team_1_4711", null)]
    [InlineData("team-01/solution/A.cs", "team-01", null)]
    [InlineData("team-01.cs", "team-01", null)]
    public void Each_layout_is_read_alike_from_a_folder_and_from_a_zip(string path, string id, string? feedbackPrefix)
    {
        room.HandIn(path);
        string zip = room.Temp.Write("download.zip", Classroom.Zip($"{path}=right", "__MACOSX/x/._A.cs=junk", ".DS_Store=junk"));

        foreach (string source in (string[])[room.Job.Submissions, zip])
        {
            var grade = room.Grade(room.Job with { Submissions = source }).Grades.Should().ContainSingle().Subject;
            (grade.Id, grade.Score, grade.Submitter.FeedbackPrefix).Should().Be((id, 10.0, feedbackPrefix));
            grade.Submitter.MarkedLate.Should().Be(path.Contains("LATE", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_canvas_upload_replaces_the_earlier_one_of_its_name()
    {
        room.HandIn("student_4711_900_A.cs", "wrong");
        room.HandIn("student_4711_1000_A-1.cs", "right");
        room.HandIn("student_4711_901_B.cs", " and more");

        room.Grade().Grades.Single().Result.Notes.Should().Equal("A.cs was replaced by the later upload A-1.cs.");
        room.Grader.Graded.Should().Equal("right and more");
    }

    [Fact]
    public void Archives_that_only_look_like_one_canvas_user_stay_apart()
    {
        room.HandIn("lab_1_101_a.zip", Classroom.Zip("A.cs=right"));
        room.HandIn("lab_1_102_b.zip", Classroom.Zip("A.cs=wrong"));

        room.Scores().Values.Should().Equal(10, 0);
    }

    [Theory]
    [InlineData("ws1/team-01/A.cs", "ws1/team-02/A.cs")]
    [InlineData("./team-01/A.cs", "./team-02/A.cs")]
    [InlineData(@"team-01\solution\A.cs", @"team-02\A.cs")]
    public void A_zipped_class_may_have_a_folder_on_top_or_backslashes(string first, string second)
    {
        string zip = room.Temp.Write("class.zip", Classroom.Zip($"{first}=right", $"{second}=wrong"));

        room.Scores(room.Job with { Submissions = zip }).Keys.Should().Equal("team-01", "team-02");
    }

    [Theory]
    [InlineData("A_1_assignsubmission_file/A.cs", "B_2_assignsubmission_file/A.cs")]
    [InlineData("a_101_901_A.cs", "b_102_902_A.cs")]
    public void A_folder_with_only_the_download_in_it_is_the_class(string first, string second)
    {
        room.HandIn("download.zip", Classroom.Zip($"{first}=right", $"{second}=wrong"));

        room.Scores().Values.Should().Equal(10, 0);
    }

    [Theory]
    [InlineData(850)]
    [InlineData(437)]
    [InlineData(65001)]
    public void Names_in_a_zip_are_read_in_the_code_pages_that_systems_write(int codePage)
    {
        // Through Latin-1, the bytes are stored as they are and the UTF-8 flag stays off.
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        string raw = Encoding.Latin1.GetString(encoding.GetBytes("grüße/A.cs"));
        string zip = room.Temp.Write("class.zip", Classroom.Zip([(raw, "right"u8.ToArray())], Encoding.Latin1));

        room.Scores(room.Job with { Submissions = zip }).Keys.Should().Equal("grüße");
    }

    [Fact]
    public void Ids_that_clash_get_grades_and_pages_of_their_own()
    {
        string[] names =
            ["team", "Team", "te am", "te_am", "te\u0001am", "te\u0002am", "con", "é", "e\u0301", new string('ü', 120)];
        var files =
            names.Select(name => ($"{name}/A.cs", Encoding.UTF8.GetBytes(name))).Append(("team.zip", Classroom.Zip("A.cs=z")));
        string zip = room.Temp.Write("class.zip", Classroom.Zip(files));

        var grades = room.Grade(room.Job with { Submissions = zip }).Grades;

        grades.Should().HaveCount(11).And.OnlyHaveUniqueItems(grade => grade.Id);
        grades.Single(grade => grade.Id == "team.zip").Checks[0].Message.Should().Be("z");
        grades.Select(grade => grade.Files.Name.ToUpperInvariant()).Should().OnlyHaveUniqueItems().And.NotContain("CON");
        grades.Where(grade => grade.Id is "é" or "e\u0301").Should().OnlyContain(grade => grade.Files.Name.StartsWith("é-"));
        Directory.GetFiles(room.Temp.PathOf("grades", "feedback")).Should().HaveCount(11);
    }

    [Fact]
    public void Teams_come_in_natural_order_and_stray_files_are_named()
    {
        foreach (string name in (string[])["team-10/A.cs", "team-2/A.cs", "notes.txt"])
            room.HandIn(name);

        var all = room.Grade();

        all.Grades.Select(grade => grade.Id).Should().Equal("team-2", "team-10");
        all.Warnings.Should().ContainSingle().Which.Should().StartWith("Ignored notes.txt");
    }

    [Fact]
    public void A_kit_in_place_of_a_class_is_one_submission()
    {
        room.HandIn("Kit.csproj");
        room.HandIn("solution/A.cs");
        room.HandIn("sdk/readme.txt");

        room.Scores().Should().Equal(new Dictionary<string, double> { ["class"] = 10 });
    }

    [Theory]
    [InlineData("nowhere", "no such folder")]
    [InlineData("class", "no submissions")]
    [InlineData("class/notes.txt", "can't be read as a ZIP")]
    public void What_is_no_class_is_bad_input_and_writes_nothing(string path, string problem)
    {
        room.HandIn("notes.txt");

        room.Invoking(it => it.Grade(it.Job with { Submissions = it.Temp.PathOf(path) }))
            .Should().Throw<InputException>().WithMessage($"*{problem}*");
        Directory.Exists(room.Job.Out).Should().BeFalse();
    }
}
