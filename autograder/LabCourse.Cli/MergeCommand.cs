using System.CommandLine;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class MergeCommand
{
    public static Command Create()
    {
        var shards = new Argument<string[]>("SHARDS")
        {
            Description = "The --out folders of grade --shard",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("merge", "Join the shards of a class. Example: labcourse merge shards/* --out grades/ws1")
        {
            shards,
        };
        var flags = new GradesFlags(command);
        command.SetAction(parsed => GradesFlags.Show(
            ShardMerge.Run(parsed.GetRequiredValue(shards), flags.Out(parsed), flags.Gradebooks(parsed), flags.Removal(parsed)),
            parsed));
        return command;
    }
}
