using System.Diagnostics;
using System.Text.Json;
using LabCourse.Cli;

namespace LabCourse.Tests;

public sealed class GradeFlagsTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string[] Grade => ["grade", "ws1", folder.PathOf("class"), "--out", folder.PathOf("grades")];

    [NeedsFact(OptionalTool.Numpy)]
    public void A_python_solver_earns_full_marks_and_one_with_a_mistake_does_not()
    {
        string solver = File.ReadAllText(Repository.PathOf("tests", "Samples", "python-solver", "solver.py"));
        folder.Write("class/team-01/solver.py", solver);
        folder.Write("class/team-02/solver.py", solver.Replace("cavity.run()", "cavity.t_end /= 50; cavity.run()"));
        string[] sandbox = OptionalTools.SkipReason(OptionalTool.Bubblewrap) is null ? [] : ["--no-sandbox"];

        var finished = Labcourse.Run([.. Grade, "--run", OptionalTools.Python + " solver.py '{dat}' {out}", .. sandbox]);

        finished.ExitCode.Should().Be(0, finished.Error);
        using var grades = JsonDocument.Parse(File.ReadAllText(folder.PathOf("grades", "grades.json")));
        grades.RootElement.GetProperty("submissions").EnumerateArray()
            .Select(team => team.GetProperty("score").GetDouble() / team.GetProperty("max_score").GetDouble())
            .Should().Equal(1, 0);
    }

    [Theory]
    [InlineData("belongs to --run", "--build", "make")]
    [InlineData("can't be combined", "--results", "--run", "sim {dat}")]
    [InlineData("no {dat}", "--no-sandbox", "--run", "sim")]
    [InlineData("out of range", "--no-sandbox", "--run", "sim {dat}", "--cpu-factor", "0")]
    [InlineData("There is no 'absent'", "--no-sandbox", "--run", "sim {dat}", "--allow-read", "absent")]
    public void Flags_that_make_no_sense_are_refused_before_anything_is_written(string message, params string[] flags)
    {
        folder.Write("class/team-01/main.c", "");
        var finished = Labcourse.Run([.. Grade, .. flags]);
        finished.ExitCode.Should().Be(2);
        finished.Error.Should().Contain(message);
        Directory.Exists(folder.PathOf("grades")).Should().BeFalse();
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public void Where_bubblewrap_does_not_work_a_command_needs_consent()
    {
        folder.Write("class/team-01/main.c", "");
        File.SetUnixFileMode(
            folder.Write("bin/bwrap", "#!/bin/sh\necho 'No permissions' >&2; exit 1\n"), (UnixFileMode)0b111_000_000);
        var path =
            new Dictionary<string, string> { ["PATH"] = $"{folder.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}" };

        var finished = Shell.Run("dotnet", [typeof(Tool).Assembly.Location, .. Grade, "--run", "true {dat}"], environment: path);

        finished.ExitCode.Should().Be(2);
        finished.Error.Should().Match("*doesn't work here (No permissions)*--no-sandbox*");
    }

    [NeedsTheory(OptionalTool.Bubblewrap)]
    [InlineData]
    [InlineData("--no-sandbox")]
    public void A_killed_grader_leaves_no_process(params string[] flags)
    {
        string mark = RunningProcesses.NewMark();
        folder.Write("class/team-01/build.sh", $"sleep {mark} & sleep {mark}");
        string[] arguments =
            [typeof(Tool).Assembly.Location, .. Grade, "--build", "sh build.sh", "--run", "true {dat}", .. flags];
        using var grader = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardError = true,
            Environment = { ["TMPDIR"] = folder.Root },
        })!;
        bool started = RunningProcesses.Eventually(() => RunningProcesses.With(mark).Count == 2);

        grader.Kill();

        started.Should().BeTrue();
        RunningProcesses.Eventually(() => RunningProcesses.With(mark).Count == 0).Should().BeTrue();
    }

    public void Dispose() => folder.Dispose();
}
