using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class InitCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A new folder for the copy" };
        var command = new Command("init", "Copy the course, to adapt it. Example: labcourse init my-course") { folder };
        command.SetAction(parsed =>
        {
            string target = parsed.GetRequiredValue(folder);
            CourseCopy.Write(parsed.LoadCourse(), target);
            parsed.Output().WriteLine(
                $"The course is in {target}; pass that to --course. It holds the solutions, so keep it from students.");
        });
        return command;
    }
}
