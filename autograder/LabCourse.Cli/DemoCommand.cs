using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class DemoCommand
{
    public static Command Create()
    {
        var folder = Flags.WithDefault("--out", "DIR", "A folder for the class and its grades", "labcourse-demo");
        var command = new Command("demo", "Grade a sample class, and point to the report. Example: labcourse demo") { folder };
        command.SetAction(parsed =>
        {
            var course = parsed.LoadCourse();
            var worksheet = course.Worksheets is [var first, ..]
                ? first
                : throw new InputException(course.Folder, "The course has no worksheet.", "List one in course.toml.");
            string root = parsed.GetRequiredValue(folder);
            var teams = DemoClass.Write(course, worksheet, root);
            parsed.Output().WriteLine($"A sample class hands in {worksheet.Id}, {worksheet.Title}:");
            foreach (var team in teams)
                parsed.Output().WriteLine($"{team.Id}  {team.What}");
            parsed.Output().WriteLine();

            var sandbox = Sandbox.Detect();
            var job = new GradingJob(worksheet.Id, worksheet.Title, DemoClass.SubmissionsIn(root), DemoClass.GradesIn(root));
            return GradesFlags.Show(
                ClassGrading.Run(job, seed => new CodeGrader(course, worksheet, seed, sandbox), parsed.Error()), parsed);
        });
        return command;
    }
}
