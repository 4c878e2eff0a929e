using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Cli;

internal static class ImportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A parameter file: Fluidchen's, classic, numsim's or NuSiF's" };
        var folder = new Option<string>("--out") { Description = "Where to write it", HelpName = "DIR", Required = true };
        var changes = Flags.Changes();
        var command = new Command(
            "import", "Turn a .dat file into a scenario.toml to complete. Example: labcourse import Channel.dat --out channel")
        {
            file, folder, changes,
        };
        command.SetAction(parsed =>
        {
            string target = parsed.GetRequiredValue(folder);
            var tasks = DatImport.Import(
                parsed.GetRequiredValue(file),
                parsed.GetValue(changes) ?? [],
                target,
                warning => parsed.Error().WriteLine($"Warning: {warning}"));
            string state = tasks.Count == 0 ? "It is ready to run." : "Complete it before you run it:";
            parsed.Output().WriteLine($"Wrote {Path.Combine(target, ScenarioLibrary.FileName)}. {state}");
            foreach (string task in tasks)
                parsed.Output().WriteLine($"- {task}");
            return ExitCode.Success;
        });
        return command;
    }
}
