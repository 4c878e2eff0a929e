using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class GradescopeCommand
{
    public static Command Create()
    {
        var id = Flags.Worksheet();
        var zip = new Option<string>("--out") { Description = "The ZIP to write", HelpName = "FILE", Required = true };
        var seed = Flags.Optional<int?>("--seed", "N", "Draws the checks' inputs [default: a fresh one]");
        var command = new Command(
            "gradescope", "Pack an autograder for Gradescope. Example: labcourse gradescope ws1 --out autograder.zip")
        {
            id, zip, seed,
        };
        command.SetAction(parsed =>
        {
            var course = parsed.LoadCourse();
            var worksheet = course.Worksheet(parsed.GetRequiredValue(id));
            string path = parsed.GetRequiredValue(zip);
            int settled = parsed.GetValue(seed) ?? ClassGrading.FreshSeed();

            // A fault of the course must show here, and not in every student's first submission.
            new ReferenceAnswers(course).For(worksheet, settled);
            GradescopeBundle.Write(path, AppContext.BaseDirectory, course, worksheet, settled);

            double points =
                worksheet.Exercises.Sum(exercise => exercise.Points) + worksheet.Scenarios.Sum(scenario => scenario.Points);
            parsed.Output().WriteLine(Invariant($"Wrote {path}: {worksheet.Id}, {points:0.##} points, seed {settled}."));
            parsed.Output().WriteLine("It holds the solutions, so keep it from students.");
            return ExitCode.Success;
        });
        return command;
    }
}
