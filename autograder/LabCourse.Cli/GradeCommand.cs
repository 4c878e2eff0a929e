using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class GradeCommand
{
    public static Command Create()
    {
        var id = Flags.Worksheet();
        var submissions = new Argument<string>("SUBMISSIONS")
        {
            Description = "A folder or ZIP with an entry for each submission",
        };
        var seed = Flags.Optional<int?>(
            "--seed", "N", "Draws the checks' inputs [default: the one stored in DIR, or else a fresh one]");
        var jobs = Flags.Jobs("submissions are graded");
        var shard = Flags.Optional<string?>("--shard", "K/N", "Grade the Kth of N parts of the class");
        var command = new Command("grade", "Grade a class. Example: labcourse grade ws1 download.zip --out grades/ws1")
        {
            id, submissions, seed, jobs, shard,
        };
        var flags = new GradesFlags(command);
        var graders = new GraderFlags(command);
        command.SetAction(parsed =>
        {
            var course = parsed.LoadCourse();
            var worksheet = course.Worksheet(parsed.GetRequiredValue(id));
            var job = new GradingJob(worksheet.Id, worksheet.Title, parsed.GetRequiredValue(submissions), flags.Out(parsed))
            {
                Seed = parsed.GetValue(seed),
                Jobs = parsed.Jobs(jobs),
                Shard = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null,
                Flags = graders.Given(parsed),
                Gradebooks = flags.Gradebooks(parsed),
            };
            var grades = ClassGrading.Run(job, graders.Choose(parsed, course, worksheet, job), parsed.Error());
            return GradesFlags.Show(grades, parsed);
        });
        return command;
    }
}
