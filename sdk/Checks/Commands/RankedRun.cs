using System.CommandLine;
using LabCourse.Formats;
using LabCourse.Mpi;

namespace LabCourse.Checks;

/// <summary>What <c>run</c> does on ranks: embedded ones with <c>--ranks</c>, and real ones under mpirun or srun.</summary>
internal sealed class RankedRun(CommandHost host)
{
    public Option<int?> Ranks { get; } = new("--ranks")
    {
        Description = "Split the grid among N ranks in this process. Under mpirun or srun, the launcher gives the number.",
        HelpName = "N",
    };

    /// <summary>How many embedded ranks the command line or else the scenario asks for; null for a serial run.</summary>
    public int? Embedded(ParseResult parsed, Scenario scenario) => (parsed.GetValue(Ranks) ?? scenario.Ranks?.Size) switch
    {
        int count and (< 1 or > EmbeddedRanks.Most) => throw new InputException(
            parsed.GetValue(Ranks) is null ? scenario.Name : Ranks.Name,
            Invariant($"It asks for {count} ranks."),
            Invariant($"One process takes 1 to {EmbeddedRanks.Most}; for more, use mpirun.")),
        var count => count,
    };

    public static int InThisProcess(ParseResult parsed, ScenarioRun run, int count)
    {
        var (pieces, decomposition, stepper) = (InPieces(run), Split(run, count, parsed.Error()), run.Simulator.OnRanks);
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
            var share = new RankHost(run, Split(run, ranks.Size, error), run.Simulator.OnRanks, ranks);
            return RunCommand.Execute(run, output, error, (shown, interrupt) => shown.Execute(share, interrupt));
        },
        LastWords,
        parsed.Error());

    /// <summary>What a real rank says of an exception, before the job ends.</summary>
    public LastWords LastWords(Exception failure, int rank)
    {
        int? status = CommandRunner.StatusOf(failure);
        string message = host.Explain(failure) ?? (status is null ? failure.ToString() : failure.Message);
        bool needsRank = failure is not InputException && !message.Contains(Invariant($"Rank {rank} "), StringComparison.Ordinal);
        return new LastWords(needsRank ? Invariant($"Rank {rank}: {message}") : message, status ?? ExitCode.Failed);
    }

    public static Decomposition Split(Scenario scenario, int count, Simulator simulator) => simulator.OwnerOf(scenario) is null
        ? Decomposition.Among(scenario, count, simulator.OnRanks)
        : throw new InputException(scenario.Name, "Only a plain flow can be split among ranks.", "Run it in one process.");

    private static ScenarioRun InPieces(ScenarioRun run) => run.Format == FrameFormat.Vtk
        ? throw new InputException("--format", "Legacy VTK files can't be joined from the pieces of ranks.", "Leave it out.")
        : run with { Format = FrameFormat.Pvti, Recorder = null };

    private static Decomposition Split(ScenarioRun run, int count, TextWriter error)
    {
        var decomposition = Split(run.Scenario, count, run.Simulator);
        if (run.Scenario.Probes.Count > 0)
            error.WriteLine("Warning: ranks follow no probes and write no forces. Run it in one process for those.");
        if (run.Scenario.Ranks is { } own && own != decomposition.Layout)
            error.WriteLine(
                $"Warning: the scenario's layout {own} has another number of ranks, so {decomposition.Layout} is used.");
        return decomposition;
    }
}
