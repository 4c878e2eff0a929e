using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly Classroom room = new();

    public ShardTests()
    {
        for (int team = 1; team <= 5; team++)
            room.HandIn(Invariant($"team-{team}/A.cs"), team % 2 == 0 ? "right" : "wrong");
    }

    public void Dispose() => room.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    public void Merged_shards_equal_the_class_graded_whole(int count)
    {
        var job = room.Job with { Gradebooks = new(room.Temp.Write("mine.toml", "format = 1\nsubmissions.team-4.points = 2")) };
        string[] shards = [.. Enumerable.Range(1, count).Reverse().Select(number => GradeShard(number, count, job))];
        room.Grade(job with { Seed = 3 });

        var merged = Merge(shards);

        (merged.ExitCode, merged.Error).Should().Be((0, ""));
        merged.Output.Should().Contain("team-4      12 / 10");
        foreach (string file in (string[])["grades.json", "grades.csv", "report.html", "feedback/team-1.html"])
            File.ReadAllText(room.Temp.PathOf("merged", file)).Should().Be(room.Read(file));

        room.Grade(room.Job with { Out = room.Temp.PathOf("merged") });
        room.Grader.Graded.Should().BeEmpty();
    }

    [Fact]
    public void Merge_names_the_missing_shards() =>
        Merge(GradeShard(2, 3, room.Job)).Should().Match<Finished>(run => run.ExitCode == 2 && run.Error.Contains("1/3, 3/3"));

    [Theory]
    [InlineData("seed")]
    [InlineData("worksheet")]
    [InlineData("course")]
    [InlineData("download")]
    [InlineData("finished")]
    public void Merge_refuses_shards_that_do_not_belong_together(string difference)
    {
        string first = GradeShard(1, 2, room.Job);
        if (difference == "course")
            room.Grader.Rubric = "another";
        if (difference == "download")
            room.HandIn("team-0/A.cs");
        if (difference == "finished")
            room.Grader.BeforeGrading = _ => throw new IOException();
        var job = room.Job with { Seed = difference == "seed" ? 4 : 3, Worksheet = difference == "worksheet" ? "ws2" : "ws1" };

        var merged = Merge(first, GradeShard(2, 2, job));

        merged.ExitCode.Should().Be(2);
        merged.Error.Should().Contain(difference);
        Directory.Exists(room.Temp.PathOf("merged")).Should().BeFalse();
    }

    [Fact]
    public void A_shard_needs_a_seed() => room.Invoking(it => it.Grade(it.Job with { Shard = new Shard(1, 2) }))
        .Should().Throw<InputException>().WithMessage("*--seed*");

    [Theory]
    [InlineData("0/2")]
    [InlineData("3/2")]
    [InlineData("2")]
    [InlineData("a/b")]
    public void What_is_no_shard_is_refused(string text) =>
        FluentActions.Invoking(() => Shard.Parse(text)).Should().Throw<InputException>();

    private string GradeShard(int number, int count, GradingJob job)
    {
        string folder = room.Temp.PathOf(Invariant($"part-{number}"));
        room.Grade(job with { Out = folder, Shard = new Shard(number, count), Seed = job.Seed ?? 3 });
        return folder;
    }

    private Finished Merge(params string[] shards) => Labcourse.Run(["merge", .. shards, "--out", room.Temp.PathOf("merged")]);
}
