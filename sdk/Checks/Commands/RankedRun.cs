using System.CommandLine;
using LabCourse.Formats;
using LabCourse.Mpi;

namespace LabCourse.Checks;

/// <summary>What <c>run</c> does on ranks: embedded ones with <c>--ranks</c>, and real ones under mpirun or srun.</summary>
/// <param name="engine">What takes each rank's steps.</param>
/// <param name="explain">Words for an exception from a student's code, or null.</param>
internal sealed class RankedRun(Func<ParseResult, RankStepperFactory> engine, Func<Exception, string?>? explain = null)
{
    public Option<int?> Ranks { get; } = new("--ranks")
    {
        Description = "Split the grid among N ranks in this process. Under mpirun or srun, the launcher gives the number.",
        HelpName = "N",
    };

    public RankStepperFactory Engine(ParseResult parsed) => engine(parsed);

    /// <summary>How many embedded ranks the command line or else the scenario asks for; null for a serial run.</summary>
    public int? Embedded(ParseResult parsed, Scenario scenario) => (parsed.GetValue(Ranks) ?? scenario.Ranks?.Size) switch
    {
        int count and (< 1 or > EmbeddedRanks.Most) => throw new InputException(
            parsed.GetValue(Ranks) is null ? scenario.Name : Ranks.Name,
            Invariant($"It asks for {count} ranks."),
            Invariant($"One process takes 1 to {EmbeddedRanks.Most}; for more, use mpirun.")),
        var count => count,
    };

    public int InThisProcess(ParseResult parsed, ScenarioRun run, int count)
    {
        var (pieces, decomposition, stepper) = (InPieces(run), Split(run.Scenario, count, parsed.Error()), engine(parsed));
        return RunCommand.Execute(pieces, parsed.Output(), parsed.Error(), (shown, interrupt) => EmbeddedRanks.Run(count, ranks =>
            (ranks.Rank == 0 ? shown : pieces).Execute(new RankHost(pieces, decomposition, stepper, ranks), interrupt))[0]);
    }

    /// <param name="launcher">What started this process.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="plan">Reads the run from the command line, and writes its warnings.</param>
    public int Under(Launcher launcher, ParseResult parsed, Func<TextWriter, ScenarioRun> plan) => NativeRanks.Run(
        launcher,
        ranks =>
        {
            var (output, error) = ranks.Rank == 0 ? (parsed.Output(), parsed.Error()) : (TextWriter.Null, TextWriter.Null);
            if (parsed.GetValue(Ranks) is { } asked && asked != ranks.Size)
                throw new InputException(
                    Ranks.Name, Invariant($"It is {asked}, but {launcher.Name} started {ranks.Size}."), "Leave it out.");
            var run = InPieces(plan(error));
            var host = new RankHost(run, Split(run.Scenario, ranks.Size, error), engine(parsed), ranks);
            return RunCommand.Execute(run, output, error, (shown, interrupt) => shown.Execute(host, interrupt));
        },
        LastWords,
        parsed.Error());

    /// <summary>What a real rank says of an exception, before the job ends.</summary>
    public LastWords LastWords(Exception failure, int rank)
    {
        int? status = CommandRunner.StatusOf(failure);
        string message = explain?.Invoke(failure) ?? (status is null ? failure.ToString() : failure.Message);
        bool needsRank = failure is not InputException && !message.Contains(Invariant($"Rank {rank} "), StringComparison.Ordinal);
        return new LastWords(needsRank ? Invariant($"Rank {rank}: {message}") : message, status ?? ExitCode.Failed);
    }

    private static ScenarioRun InPieces(ScenarioRun run) => run.Format == FrameFormat.Vtk
        ? throw new InputException("--format", "Legacy VTK files can't be joined from the pieces of ranks.", "Leave it out.")
        : run with { Format = FrameFormat.Pvti };

    private static Decomposition Split(Scenario scenario, int count, TextWriter error)
    {
        var decomposition = Decomposition.Among(scenario, count);
        if (scenario.Ranks is { } own && own != decomposition.Layout)
            error.WriteLine(
                $"Warning: the scenario's layout {own} has another number of ranks, so {decomposition.Layout} is used.");
        return decomposition;
    }
}
