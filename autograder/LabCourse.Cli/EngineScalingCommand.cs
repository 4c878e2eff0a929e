using System.CommandLine;
using LabCourse.Checks;

namespace LabCourse.Cli;

/// <summary><c>labcourse scaling</c>: the kits' command, on the course's own engines with one thread to a rank.</summary>
internal static class EngineScalingCommand
{
    public static Command Create()
    {
        var engine = Flags.Engine();
        var ranked = new RankedRun(parsed => Engines.For(parsed).ChooseOnRanks(parsed.GetRequiredValue(engine), threads: 1));
        return new ScalingCommand(Tool.ScenariosFolder, ranked)
            .Create("labcourse scaling cavity --ranks 1,2,4 --set \"domain.cells=[512,512]\"", engine);
    }
}
