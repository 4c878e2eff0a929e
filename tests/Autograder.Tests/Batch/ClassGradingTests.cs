using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class ClassGradingTests : IDisposable
{
    private readonly Classroom room = new();

    public ClassGradingTests()
    {
        room.HandIn("team-01/A.cs", "right");
        room.HandIn("team-02/A.cs", "wrong");
        room.HandIn("team-03.zip", Classroom.Zip("A.cs=right too"));
    }

    public void Dispose() => room.Dispose();

    [Fact]
    public void Grades_json_has_the_promised_keys()
    {
        room.Grade(room.Job with { Seed = 7 });

        var json = room.Json("grades.json");
        ((int)json["format"]!, (string)json["worksheet"]!, (int)json["seed"]!).Should().Be((1, "ws1", 7));
        var team = json["submissions"]![1]!;
        ((string)team["id"]!, (double)team["score"]!, (double)team["max_score"]!).Should().Be(("team-02", 0.0, 10.0));
        team["checks"]![0]!.ToJsonString().Should().StartWith(
            """{"id":"1.1","kind":"exercise","status":"wrong","score":0,"max_score":6,"message":"wrong",""");
        JsonFile.Spell(Checks.CheckStatus.NotImplemented).Should().Be("not_implemented");
    }

    [Fact]
    public void A_regrade_redoes_only_what_changed()
    {
        int seed = room.Grade().Manifest.Seed;
        string first = room.Read("grades.json");

        room.Grade().Manifest.Seed.Should().Be(seed);
        room.Grader.Graded.Should().BeEmpty();
        room.Read("grades.json").Should().Be(first);

        room.HandIn("team-02/A.cs", "right now");
        room.Scores()["team-02"].Should().Be(10);
        room.Grader.Graded.Should().Equal("right now");

        room.Grader.Rubric = "a changed tolerance";
        room.Grade();
        room.Grader.Graded.Should().HaveCount(3);

        room.Grade(room.Job with { Seed = seed - 1 });
        room.Grader.Graded.Should().HaveCount(3);
    }

    [Fact]
    public void Each_new_folder_gets_a_fresh_seed() =>
        room.Grade().Manifest.Seed.Should().NotBe(room.Grade(room.Job with { Out = room.Temp.PathOf("other") }).Manifest.Seed);

    [Fact]
    public void A_run_resumes_from_what_a_kill_leaves_on_disk()
    {
        string killed = room.Temp.PathOf("killed");
        room.Grader.BeforeGrading = code =>
        {
            if (code == "right too")
                foreach (string file in Directory.GetFiles(room.Job.Out, "*", SearchOption.AllDirectories))
                    if (Path.GetFileName(file) != "lock")
                        room.Temp.Write($"killed/{Path.GetRelativePath(room.Job.Out, file)}", File.ReadAllBytes(file));
        };
        room.Grade(room.Job with { Jobs = 1 });
        room.Grader.BeforeGrading = _ => { };
        string draft = room.Temp.Write($"killed/.{Guid.NewGuid():N}.tmp", "half a file");

        room.Grade(room.Job with { Out = killed });

        room.Grader.Graded.Should().Equal("right too");
        File.ReadAllText(Path.Combine(killed, "grades.json")).Should().Be(room.Read("grades.json"));
        Path.Exists(draft).Should().BeFalse();
        Path.Exists(Path.Combine(killed, "state", "scratch")).Should().BeFalse();
    }

    [Theory]
    [InlineData("results", 3)]
    [InlineData("pictures", 1)]
    public void A_damaged_result_or_a_lost_picture_is_made_again(string folder, int regraded)
    {
        room.Grade();
        foreach (string file in Directory.GetFiles(room.Temp.PathOf("grades", "state", folder)))
        {
            if (folder == "results")
                File.WriteAllText(file, File.ReadAllText(file)[..100]);
            else
                File.Delete(file);
        }

        room.Scores().Values.Should().Equal(10, 0, 10);
        room.Grader.Graded.Should().HaveCount(regraded);
    }

    [Fact]
    public void One_failure_or_refusal_stops_nobody_else_and_a_failure_is_tried_again()
    {
        room.HandIn("team-04.zip", "no zip at all");
        room.Grader.BeforeGrading = code => _ = code == "wrong" ? throw new InvalidOperationException("secret path") : 0;

        var all = room.Grade();

        all.Grades.Select(grade => grade.Score).Should().Equal(10, 0, 10, 0);
        all.EveryoneHasAGrade.Should().BeFalse();
        all.Warnings.Should().HaveCount(2)
            .And.ContainMatch("*team-02*secret path*").And.ContainMatch("Nothing could be graded*team-04*");
        room.Read("feedback/team-02.html").Should().NotContain("secret");
        room.Read("feedback/team-04.html").Should().Contain("damaged");

        room.Grader.BeforeGrading = _ => { };
        room.Grade().EveryoneHasAGrade.Should().BeTrue();
        room.Grader.Graded.Should().Equal("wrong");
    }

    [Fact]
    public void A_broken_course_is_bad_input_and_leaves_the_old_grades()
    {
        room.Grade();
        string before = room.Read("grades.json");
        room.Grader.Rubric = "broken";
        room.Grader.BeforeGrading = _ => throw new InputException("scenario.toml", "It is wrong.", "Mend it.");

        room.Invoking(it => it.Grade()).Should().Throw<InputException>().WithMessage("scenario.toml*");
        room.Read("grades.json").Should().Be(before);
    }

    [Fact]
    public void Submissions_are_graded_at_once()
    {
        using var together = new Barrier(3);
        room.Grader.BeforeGrading = _ => together.SignalAndWait(TimeSpan.FromMinutes(2)).Should().BeTrue();

        room.Grade(room.Job with { Jobs = 3 }).EveryoneHasAGrade.Should().BeTrue();
    }

    [Fact]
    public void A_second_grader_is_kept_out()
    {
        using (new GradesFolder(room.Job.Out))
            room.Invoking(it => it.Grade()).Should().Throw<InputException>().WithMessage("*Another grader*");

        room.Scores().Should().HaveCount(3);
    }

    [Fact]
    public void Another_worksheets_grades_and_a_newer_format_are_not_overwritten()
    {
        room.Grade();
        room.Invoking(it => it.Grade(it.Job with { Worksheet = "ws2" })).Should().Throw<InputException>().WithMessage("*of ws1*");

        room.Temp.Write("grades/state/manifest.json", """{ "format": 2 }""");
        room.Invoking(it => it.Grade()).Should().Throw<InputException>().WithMessage("*Update LabCourse*");
    }

    [Fact]
    public void The_download_is_never_written_to()
    {
        foreach (string output in (string[])["class", "class/team-01", "class/team-01/grades"])
            room.Invoking(it => it.Grade(it.Job with { Out = it.Temp.PathOf(output) })).Should().Throw<InputException>();
        room.Grade();
        Directory.GetFileSystemEntries(room.Job.Submissions, "*", SearchOption.AllDirectories).Should().HaveCount(5);

        var beside = room.Job with { Out = room.Temp.PathOf("class/graded") };
        room.Grade(beside);
        room.Scores(beside).Should().HaveCount(3);
    }

    [Fact]
    public void A_team_that_is_pruned_takes_its_files_along()
    {
        room.Grade();
        room.Temp.Write("grades/feedback/my-notes.html", "mine");
        Directory.Delete(room.Temp.PathOf("class/team-02"), recursive: true);

        room.Grade(room.Job with { Removal = new Removal([], AllAbsent: true) });

        Directory.GetFiles(room.Temp.PathOf("grades/feedback")).Select(Path.GetFileName)
            .Should().BeEquivalentTo("team-01.html", "team-03.html", "my-notes.html");
        Directory.GetFiles(room.Temp.PathOf("grades/state/pictures")).Should().BeEmpty();
    }
}
