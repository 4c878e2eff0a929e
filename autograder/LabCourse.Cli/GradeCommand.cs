using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class GradeCommand
{
    private const int MaxJobs = 1024;

    public static Command Create()
    {
        var id = new Argument<string>("WS") { Description = "The worksheet, such as ws1" };
        var submissions = new Argument<string>("SUBMISSIONS")
        {
            Description = "A folder or ZIP with an entry for each submission",
        };
        var seed = new Option<int?>("--seed")
        {
            Description = "Draws the checks' inputs; by default the one stored in DIR, or else a fresh one",
            HelpName = "N",
        };
        var jobs = new Option<int?>("--jobs")
        {
            Description = "Submissions graded at once; by default one a core",
            HelpName = "N",
        };
        var shard = new Option<string?>("--shard") { Description = "Grade the Kth of N parts of the class", HelpName = "K/N" };
        var command = new Command("grade", "Grade a class. Example: labcourse grade ws1 download.zip --out grades/ws1")
        {
            id, submissions, seed, jobs, shard,
        };
        var flags = new GradesFlags(command);
        var graders = new GraderFlags(command);
        command.SetAction(parsed =>
        {
            var course = Course.Load(parsed.CourseFolder());
            var worksheet = course.Worksheet(parsed.GetRequiredValue(id));
            var job = new GradingJob(worksheet.Id, worksheet.Title, parsed.GetRequiredValue(submissions), flags.Out(parsed))
            {
                Seed = parsed.GetValue(seed),
                Jobs = Jobs(parsed.GetValue(jobs)),
                Shard = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null,
                Gradebooks = flags.Gradebooks(parsed),
            };
            var grades = ClassGrading.Run(job, graders.Choose(parsed, course, worksheet, job), parsed.Error());
            return GradesFlags.Show(grades, parsed);
        });
        return command;
    }

    private static int Jobs(int? asked) => asked is < 1 or > MaxJobs
        ? throw new InputException(
            "--jobs", Invariant($"{asked} is out of range."), Invariant($"Give a number from 1 to {MaxJobs}."))
        : asked ?? Environment.ProcessorCount;
}
