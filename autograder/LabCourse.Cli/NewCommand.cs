using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class NewCommand
{
    public static Command Create()
    {
        var id = new Argument<string>("ID") { Description = "The new worksheet's id, such as shallow-water" };
        var template = Flags.WithDefault(
                "--template", "exercises|solver", "Functions alone, or a solver with a time loop", NewWorksheet.Exercises)
            .AcceptOnlyFromAmong(NewWorksheet.Exercises, NewWorksheet.Solver);
        var command = new Command(
            "new", "Add a working worksheet to a course. Example: labcourse new plume --course my-course --template solver")
        {
            id, template,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(Tool.CourseOption) is not { Length: > 0 } course)
                throw new InputException(
                    "new", "It needs a course to add to.", "Add --course DIR: a copy from labcourse init, or a new folder.");
            string name = parsed.GetRequiredValue(id);
            foreach (string file in new NewWorksheet(name, course).Write(parsed.GetRequiredValue(template)))
                parsed.Output().WriteLine(Path.Combine(course, file));
            parsed.Output().WriteLine($"It is listed in course.toml. Try: labcourse selftest {name} --course \"{course}\"");
        });
        return command;
    }
}
