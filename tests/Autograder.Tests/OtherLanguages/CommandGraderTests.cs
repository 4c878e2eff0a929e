using LabCourse.Checks;
using LabCourse.Grading;
using static LabCourse.Tests.SmallWorksheet;

namespace LabCourse.Tests;

/// <summary>
/// The solvers here are shell scripts. Those that are right copy a result from a folder that they are allowed to read.
/// </summary>
public sealed class CommandGraderTests : IDisposable
{
    private static readonly byte[] RightWide = ExportedResultOf(Wide), RightTall = ExportedResultOf(Tall);

    private readonly TempFolder folder = new();

    public CommandGraderTests()
    {
        folder.Write("tools/cavity-wide.vti", RightWide);
        folder.Write("tools/cavity-tall.vti", RightTall);
    }

    [NeedsTheory(OptionalTool.Bubblewrap)]
    [InlineData("cp \"$right\" \"$2\"")]
    [InlineData("mkdir \"${1%.dat}_Output\"; cp \"$right\" \"${1%.dat}_Output\"")]
    [InlineData("cp \"$right\" .")]
    [InlineData("cp \"$right\" \"$2\"; exit 255")]
    [InlineData("cat; seq 100000; cp \"$right\" \"$2\"; mkfifo \"$2/z.vtk\"")]
    public void A_right_result_counts_wherever_solvers_put_it(string script) =>
        Grade(script, scenarios: [Wide, Tall]).Select(check => check.Score).Should().Equal(6, 4);

    [NeedsTheory(OptionalTool.Bubblewrap)]
    [InlineData("echo starting; kill -SEGV $$", "Crashed", "segmentation fault*starting")]
    [InlineData("./absent", "Crashed", "exit code 127*not found")]
    [InlineData("echo done", "Missing", "wrote no VTK file*done")]
    [InlineData("echo '# vtk DataFile' > \"$2/a.vtk\"", "Missing", "out/a.vtk")]
    [InlineData("ln -s \"$right\" \"$2/a.vti\"", "Missing", "wrote no VTK file")]
    [InlineData("rmdir \"$2\"; ln -s \"${right%/*}\" \"$2\"", "Missing", "wrote no VTK file")]
    [InlineData("yes", "OverLimit", "printed more")]
    public void A_failed_run_costs_its_scenario_only(string script, string status, string message)
    {
        var checks = Grade($"case $1 in *wide*) {script};; *) cp \"$right\" \"$2\";; esac", scenarios: [Wide, Tall]);
        checks[0].Status.ToString().Should().Be(status);
        checks[0].Message.Should().Match($"*{message}*").And.NotContain("labcourse-");
        checks[1].Passed.Should().BeTrue();
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void An_endless_loop_is_stopped_at_the_cpu_limit() =>
        Grade("while :; do :; done", commands => commands with { CpuFactor = 0.001, StartTime = TimeSpan.FromSeconds(0.2) })
            .Single().Status.Should().Be(CheckStatus.Timeout);

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void A_result_that_came_with_the_entry_is_not_graded()
    {
        folder.Write("entry/final.vti", RightWide);
        Grade("true").Single().Status.Should().Be(CheckStatus.Missing);
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void What_is_built_serves_every_run_and_the_entry_stays_as_it_was()
    {
        const string Build = "cp solver.sh sim; chmod +x sim; ln -s \"$PWD/sim\" link; mkfifo pipe; rm solver.sh";
        Grade("cp \"$right\" \"$2\"", commands => commands with { Build = Build, Run = "./link {dat} {out}" }, [Wide, Tall])
            .Should().OnlyContain(check => check.Passed);
        Directory.GetFileSystemEntries(folder.PathOf("entry")).Select(Path.GetFileName).Should().Equal("solver.sh");
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void A_failed_build_shows_its_errors() =>
        Grade("", commands => commands with { Build = "echo 'main.c:3: error'; false" }, [Wide, Tall]).Should().HaveCount(2)
            .And.OnlyContain(check => check.Status == CheckStatus.CompileError && check.Message.EndsWith("main.c:3: error"));

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void Nothing_of_a_hidden_run_reaches_the_team_or_a_later_run()
    {
        const string Script = """
            for place in . .. "$HOME" "$2" "${1%/*}" /tmp /dev/shm; do
                grep ylength "$1" >> "$place/stash"; cat "$place/stash"
            done
            exit 13
            """;
        var checks = Grade(Script, scenarios: [Tall with { Hidden = true }, Wide]);
        checks[0].Details.Should().Contain("1.3");
        (checks[0].Title + checks[0].Message).Should().NotContainAny("1.3", "13", "tall");
        checks[1].Message.Should().Contain("0.8").And.NotContain("1.3");
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void The_course_the_tool_and_the_class_stay_hidden_inside_a_readable_folder()
    {
        string[] secrets =
        [
            folder.Write("tools/class/team-02/solver.sh", "theirs"), Repository.PathOf("course.toml"),
            typeof(CommandGrader).Assembly.Location,
        ];
        var check = Grade(
            $"for file in \"$right\" '{string.Join("' '", secrets)}'; do [ -e \"$file\" ] && echo seen || echo hidden; done",
            commands => commands with
            {
                Readable = [.. commands.Readable, Repository.Root],
                Secrets = [folder.PathOf("tools", "class")],
            });
        check.Single().Message.Should().EndWith("seen\nhidden\nhidden\nhidden");
    }

    [Fact]
    public void A_scenario_that_a_dat_file_cannot_express_is_left_out()
    {
        string wide = File.ReadAllText(Repository.Scenario(Wide.Name));
        folder.Write("scenarios/slippery/scenario.toml", wide
            .Replace("top = \"lid\"", "top = \"lid\"\nbottom = \"ice\"") + "\n[boundaries.ice]\nkind = \"free-slip\"\n");
        folder.Write("scenarios/cavity-wide/scenario.toml", wide);
        Directory.CreateDirectory(folder.PathOf("reference", "Solutions"));
        var reference = new ReferenceAnswers(BuiltIn.Course with { Folder = folder.Root });

        var grader = new CommandGrader(reference, With(Wide, new("slippery", 9)), new SolverCommands("sim {dat}"), Sandbox.None);

        grader.Refused("").Select(check => check.Id).Should().Equal(Wide.Name);
        grader.LeftOut.Should().ContainSingle().Which.Should().Match("*slippery is left out*free-slip*");
    }

    public void Dispose() => folder.Dispose();

    private IReadOnlyList<CheckResult> Grade(
        string script, Func<SolverCommands, SolverCommands>? change = null, GradedScenario[]? scenarios = null)
    {
        string tools = folder.PathOf("tools");
        folder.Write("entry/solver.sh", $"#!/bin/sh\nright='{tools}'/$(basename \"$1\" .dat).vti\n{script}\n");
        var commands = new SolverCommands("sh solver.sh {dat} {out}") { Readable = [tools] };
        return new CommandGrader(
            BuiltIn.Reference, With(scenarios ?? [Wide]), change?.Invoke(commands) ?? commands, Sandbox.Detect())
            .Grade(folder.PathOf("entry"));
    }
}
