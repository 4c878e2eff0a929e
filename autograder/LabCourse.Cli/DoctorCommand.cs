using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var command = new Command("doctor", "Look for the optional tools, and say how to get them. Example: labcourse doctor");
        command.SetAction(parsed =>
        {
            foreach (var tool in Doctor.Examine())
                parsed.Output().WriteLine(tool.IsFound
                    ? $"✓ {tool.Name,-11} {tool.Use}"
                    : $"– {tool.Name,-11} {tool.Use}, and wasn't found. {tool.Advice.TrimEnd()}");
            parsed.Output().WriteLine("Every worksheet can be solved and graded without them.");
        });
        return command;
    }
}
