using System.CommandLine;
using LabCourse.Checks;

namespace LabCourse.Cli;

/// <summary><c>labcourse run</c>: the kits' command, on the course's own engines.</summary>
internal static class EngineRunCommand
{
    private const int MostThreads = 256;

    public static Command Create()
    {
        var engine = Flags.Engine();
        var threads = Flags.Optional<int?>(
            "--threads", "N", "The most threads that the fast engine uses [default: by the grid's size; 1 for each rank]");
        return RunCommand.Create(
            Tool.ScenariosFolder,
            parsed => Engines.For(parsed).Choose(parsed.GetRequiredValue(engine), Threads(parsed)),
            new RankedRun(parsed => Engines.For(parsed).ChooseOnRanks(parsed.GetRequiredValue(engine), Threads(parsed))),
            new CoupledOptions(typeof(EngineRunCommand).Assembly, parsed => Engines.For(parsed).Textbook()),
            "labcourse run cavity --out out/cavity --set fluid.reynolds=400",
            [engine, threads]);

        int? Threads(ParseResult parsed) => parsed.Within(threads, 1, MostThreads);
    }
}
