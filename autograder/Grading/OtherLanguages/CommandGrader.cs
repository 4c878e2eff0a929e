using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>
/// Grades solvers in any language: builds each, runs it on every scenario's .dat file, and judges its VTK output.
/// </summary>
internal sealed class CommandGrader : ISubmissionGrader
{
    private static readonly TimeSpan BuildTime = TimeSpan.FromMinutes(10), IdleTime = TimeSpan.FromSeconds(30);

    private static readonly ResourceLimits Limits = new()
    {
        MemoryBytes = 2048 * ResourceLimits.Megabyte,
        Processes = 128,
        DiskBytes = 1024 * ResourceLimits.Megabyte,
    };

    private readonly Worksheet worksheet;
    private readonly SolverCommands commands;
    private readonly Sandbox sandbox;
    private readonly Toolchain toolchain;
    private readonly SourceFolder sourceFolder;
    private readonly List<GradedScenario> scenarios = [];
    private readonly Dictionary<string, Lazy<ExportedCase>> cases = [];
    private readonly List<string> leftOut = [];

    public CommandGrader(ReferenceAnswers reference, Worksheet worksheet, SolverCommands commands, Sandbox sandbox)
    {
        (this.worksheet, this.commands, this.sandbox) = (worksheet, commands, sandbox);
        if (!commands.Run.Contains(ShellCommand.Dat))
            throw new InputException(
                "--run", "The command has no {dat}, so no scenario would reach it.", "Write it like './sim {dat} {out}'.");
        toolchain = new Toolchain(commands.Readable, [reference.Course.Folder, .. commands.Secrets]);
        sourceFolder = new SourceFolder(commands);
        foreach (var graded in worksheet.Scenarios)
            Export(graded.AsWritten(), reference);
        if (scenarios.Count == 0)
            throw new InputException(
                worksheet.Id,
                $"It has no scenario that a parameter file in the dialect {commands.Dialect.Name} can express.",
                "Add one, choose another --dialect, or grade with --results.");

        string settings = string.Join(
            '\0', [commands.Run, commands.Build, Invariant($"{commands.CpuFactor} {commands.Dialect}"), .. commands.Readable]);
        Fingerprint = $"run {reference.Fingerprint(worksheet)} {Digest.Of(settings)} {sandbox.IsIsolated}";
    }

    public string Fingerprint { get; }

    /// <summary>For the instructor: a sentence on each scenario that can't be graded this way.</summary>
    public IReadOnlyList<string> LeftOut => leftOut;

    public IReadOnlyList<CheckResult> Refused(string reason) => Unchecked(new Failure(CheckStatus.Missing, reason));

    public IReadOnlyList<string> Inspect(string folder) => sourceFolder.Find(folder).Note is { } note ? [note] : [];

    public IReadOnlyList<CheckResult> Grade(string folder)
    {
        using var workspace = new Workspace(sourceFolder.Find(folder).Path);
        workspace.Load(folder);
        if (commands.Build is null)
            return RunAll(workspace);

        BuildLeftovers.Remove(new DirectoryInfo(workspace.Entry));
        var build = Execute(commands.Build, workspace, dat: null, BuildTime, Limits);
        var results = build.Verdict.Succeeded ? RunAll(workspace) : Unchecked(build.AsBuildFailure());
        results[0] = results[0] with { Log = build.Log("The build") + results[0].Log };
        return results;
    }

    private void Export(GradedScenario graded, ReferenceAnswers reference)
    {
        var known = worksheet.Scenarios.FirstOrDefault(scenario => !scenario.Hidden) ?? graded;
        var fit = new DialectFit(commands.Dialect, reference.Load(known.AsWritten(), []));
        Scenario[] variants = [.. graded.AlsoAccept.Prepend([]).Select(changes => fit.Apply(reference.Load(graded, changes)))];
        if (DatWriter.Unsupported(variants[0], commands.Dialect) is { } what)
        {
            leftOut.Add($"Scenario {graded.Name} is left out of the score: the parameter file can't express {what}.");
            return;
        }

        scenarios.Add(graded);
        cases[graded.Name] = new(() =>
            reference.Running(graded, solutions => new ExportedCase(variants, graded.Tolerance, commands.Dialect, solutions)));
    }

    private CheckResult[] RunAll(Workspace workspace)
    {
        workspace.KeepBuild();
        return [.. scenarios.Select(scenario => Grade(scenario, workspace))];
    }

    private CheckResult Grade(GradedScenario scenario, Workspace workspace)
    {
        var exported = cases[scenario.Name].Value;
        if (!workspace.TryStartRun())
            return Failed(scenario, new Failure(CheckStatus.CompileError, "The build left files that can't be read."));
        string dat = DatWriter.Write(exported.Scenario, workspace.Case, commands.Dialect);
        string parameters = File.ReadAllText(dat);
        var cpuTime = commands.StartTime + TimeSpan.FromSeconds(commands.CpuFactor * exported.Flow.CpuSeconds);
        var run = Execute(commands.Run, workspace, dat, cpuTime, WithRoomFor(exported));

        bool brokeALimit = run.Verdict.Status != CheckStatus.Crashed;
        var result = brokeALimit ? Failed(scenario, run.AsRunFailure()) : Judge(scenario, exported, workspace, run);
        return result with { Log = $"=== {Path.GetFileName(dat)}\n{parameters}" + run.Log($"The run of {scenario.Name}") };
    }

    /// <summary>
    /// Many course solvers end with "return -1", or crash while freeing memory. Their result counts all the same.
    /// </summary>
    private CheckResult Judge(GradedScenario scenario, ExportedCase exported, Workspace workspace, Execution run)
    {
        GridData frame;
        try
        {
            if (workspace.FindResults() is not { } results)
                return WithoutResult("The solver wrote no VTK file.");
            frame = VtkResult.ReadFinal(results, root: workspace.Work);
        }
        catch (Exception unreadable) when (unreadable is InputException or IOException or UnauthorizedAccessException)
        {
            return WithoutResult(PlainText.RelativeTo(workspace.Work, unreadable.Message));
        }

        var result = exported.Judge(worksheet, scenario, frame);
        if (result.Passed || run.Verdict.Succeeded)
            return result;

        bool stoppedEarly = result.Comparison?.Verdict is Agreement.WrongTime or Agreement.AtRest;
        string findings = $"{(scenario.Hidden ? result.Details : result.Message)}\n{run.AsRunFailure().Message}";
        var told = Failed(scenario, new Failure(stoppedEarly ? CheckStatus.Crashed : result.Status, findings));
        return result with { Status = told.Status, Message = told.Message, Details = told.Details };

        CheckResult WithoutResult(string reason) => Failed(scenario, run.Verdict.Succeeded
            ? new Failure(CheckStatus.Missing, reason + Printout.LastWords(run.Printed))
            : new Failure(CheckStatus.Crashed, $"{reason} {run.AsRunFailure().Message}"));
    }

    /// <summary>Some courses have their solvers write a frame after every step.</summary>
    private static ResourceLimits WithRoomFor(ExportedCase exported)
    {
        const long BytesPerPoint = 150, MostBytes = 8192 * ResourceLimits.Megabyte;
        var grid = exported.Scenario.Grid;
        long everyStep = exported.Flow.Steps * (grid.IMax + 1) * (grid.JMax + 1) * BytesPerPoint;
        return Limits with { DiskBytes = Math.Clamp(everyStep, Limits.DiskBytes, MostBytes) };
    }

    private Execution Execute(string command, Workspace workspace, string? dat, TimeSpan cpuTime, ResourceLimits limits)
    {
        using var process = sandbox.Start(toolchain.Prepare(command, workspace, dat, limits));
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
        private string Ending => Verdict.Description + (Verdict.Ending == Checks.Ending.Cpu ? CpuSeconds : "");

        private string CpuSeconds => Invariant($" ({CpuLimit.TotalSeconds:F0} s)");

        public Failure AsRunFailure() => new(Verdict.Status, $"The solver {Ending}.{Printout.LastWords(Printed)}");

        public Failure AsBuildFailure() => new(
            Verdict.Status == CheckStatus.Crashed ? CheckStatus.CompileError : Verdict.Status,
            $"The build {Ending}.{Printout.FirstErrors(Printed)}");

        public string Log(string subject) => $"=== {subject} {Ending}\n{Printed}\n";
    }
}
