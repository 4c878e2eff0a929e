using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>
/// Grades solvers in any language: builds each, runs it on every scenario's .dat file, and judges its VTK output.
/// </summary>
internal sealed class CommandGrader : ISubmissionGrader
{
    private const int QuotedLines = 12, LongestLine = 200;

    private static readonly TimeSpan BuildTime = TimeSpan.FromMinutes(10), IdleTime = TimeSpan.FromSeconds(30);

    private static readonly ResourceLimits Limits = new()
    {
        MemoryBytes = 2048 * ResourceLimits.Megabyte,
        Processes = 128,
        DiskBytes = 1024 * ResourceLimits.Megabyte,
    };

    private readonly ReferenceAnswers reference;
    private readonly Worksheet worksheet;
    private readonly SolverCommands commands;
    private readonly Sandbox sandbox;
    private readonly Toolchain toolchain;
    private readonly GradedScenario[] scenarios;

    public CommandGrader(ReferenceAnswers reference, Worksheet worksheet, SolverCommands commands, Sandbox sandbox)
    {
        (this.reference, this.worksheet, this.commands, this.sandbox) = (reference, worksheet, commands, sandbox);
        if (!commands.Run.Contains(ShellCommand.Dat))
            throw new InputException(
                "--run", "The command has no {dat}, so no scenario would reach it.", "Write it like './sim {dat} {out}'.");
        toolchain = new Toolchain(commands.Readable, [reference.Course.Folder, .. commands.Secrets]);

        var obstacles = worksheet.Scenarios
            .Select(graded => (Graded: graded, What: DatWriter.Unsupported(reference.Load(graded.AsWritten(), [])))).ToList();
        scenarios = [.. obstacles.Where(entry => entry.What is null).Select(entry => entry.Graded)];
        LeftOut =
        [
            .. from entry in obstacles
               where entry.What is not null
               select $"Scenario {entry.Graded.Name} is left out of the score: a .dat file can't express {entry.What}.",
        ];
        if (scenarios.Length == 0)
            throw new InputException(
                worksheet.Id, "It has no scenario that a .dat file can express.", "Add one, or grade with --results.");

        string settings =
            string.Join('\0', [commands.Run, commands.Build, Invariant($"{commands.CpuFactor}"), .. commands.Readable]);
        Fingerprint = $"run {reference.Fingerprint(worksheet)} {Digest.Of(settings)} {sandbox.IsIsolated}";
    }

    public string Fingerprint { get; }

    /// <summary>For the instructor: a sentence on each scenario that can't be graded this way.</summary>
    public IReadOnlyList<string> LeftOut { get; }

    public IReadOnlyList<CheckResult> Refused(string reason) => Unchecked(new Failure(CheckStatus.Missing, reason));

    public IReadOnlyList<CheckResult> Grade(string folder)
    {
        using var workspace = new Workspace();
        workspace.Load(folder);
        if (commands.Build is { } build && Execute(build, workspace, dat: null, BuildTime) is { Verdict.Succeeded: false } failed)
            return Unchecked(failed.AsFailure("The build") with
            {
                Status = failed.Verdict.Status == CheckStatus.Crashed ? CheckStatus.CompileError : failed.Verdict.Status,
            });

        workspace.KeepBuild();
        return [.. scenarios.Select(scenario => Grade(scenario, workspace))];
    }

    private CheckResult Grade(GradedScenario scenario, Workspace workspace)
    {
        var answer = reference.Scenario(scenario.AsWritten());
        if (!workspace.TryStartRun())
            return Failed(scenario, new Failure(CheckStatus.CompileError, "The build left files that can't be read."));
        string dat = DatWriter.Write(answer.Scenario, workspace.Case);
        var run = Execute(
            commands.Run, workspace, dat, commands.StartTime + TimeSpan.FromSeconds(commands.CpuFactor * answer.CpuSeconds));
        if (run.Verdict.Status != CheckStatus.Crashed)
            return Failed(scenario, run.AsFailure("The solver"));

        // Many course solvers end with "return -1", or crash while freeing memory. A right result counts all the same.
        var result = Judge(scenario, answer, workspace, run);
        return run.Verdict.Succeeded || result.Score > 0 ? result : Failed(scenario, run.AsFailure("The solver"));
    }

    private CheckResult Judge(GradedScenario scenario, ScenarioAnswer answer, Workspace workspace, Execution run)
    {
        GridData result;
        try
        {
            if (workspace.FindResults() is not { } results)
                return Failed(scenario, new Failure(CheckStatus.Missing, "The solver wrote no VTK file." + run.LastWords));
            result = VtkResult.ReadFinal(results, root: workspace.Work);
        }
        catch (Exception unreadable) when (unreadable is InputException or IOException or UnauthorizedAccessException)
        {
            return Failed(scenario, new Failure(CheckStatus.Missing, PlainText.RelativeTo(workspace.Work, unreadable.Message)));
        }

        return ScenarioJudge.Judge(worksheet, scenario, answer, result);
    }

    private Execution Execute(string command, Workspace workspace, string? dat, TimeSpan cpuTime)
    {
        using var process = sandbox.Start(toolchain.Prepare(command, workspace, dat, Limits));
        using var watch = process.Watch(cpuTime, IdleTime);
        process.Input.Close();
        process.Output.CopyTo(Stream.Null);
        return new Execution(process.WaitForExit(), PlainText.RelativeTo(workspace.Work, process.Errors), cpuTime);
    }

    private CheckResult Failed(GradedScenario scenario, Failure failure) => ScenarioJudge.Failed(worksheet, scenario, failure);

    private CheckResult[] Unchecked(Failure failure) =>
        [.. scenarios.Select(scenario => ScenarioJudge.Unchecked(worksheet, scenario, failure))];

    private sealed record Execution(Verdict Verdict, string Printed, TimeSpan CpuLimit)
    {
        public string LastWords => string.IsNullOrWhiteSpace(Printed)
            ? ""
            : " The last that it printed:\n"
                + string.Join('\n', Printed.TrimEnd().Split('\n').TakeLast(QuotedLines)
                    .Select(line => PlainText.Shorten(line, LongestLine)));

        public Failure AsFailure(string subject)
        {
            string limit = Verdict.Ending == Ending.Cpu ? Invariant($" ({CpuLimit.TotalSeconds:F0} s)") : "";
            return new Failure(Verdict.Status, $"{subject} {Verdict.Description}{limit}.{LastWords}");
        }
    }
}
