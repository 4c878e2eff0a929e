using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class HandoutCommand
{
    public static Command Create()
    {
        var worksheet = new Argument<string>("WS") { Description = "The last worksheet that the kit holds" };
        var folder = new Option<string>("--out") { Description = "A new folder for the kit", HelpName = "DIR", Required = true };
        var solved = new Option<bool>("--solved") { Description = "Keep all solutions, with their markers: for tutors only" };
        var give = Flags.Optional<string?>("--give", "WS", "Fill in the solutions up to this earlier worksheet");
        var command = new Command("handout", "Make a student's kit. Example: labcourse handout ws2 --give ws1 --out kit")
        {
            worksheet, folder, solved, give,
        };
        command.SetAction(parsed =>
        {
            var course = parsed.LoadCourse();
            var handout = new Handout(new ReferenceAnswers(course), course.Worksheet(parsed.GetRequiredValue(worksheet)))
            {
                Solved = parsed.GetValue(solved),
                GivenUpTo = parsed.GetValue(give) is { } id ? course.Worksheet(id) : null,
            };
            handout.Write(parsed.GetRequiredValue(folder));
            if (handout.Given.Count > 0)
                parsed.Output().WriteLine($"Filled in: {Words.List(handout.Given.Select(sheet => sheet.SolutionFile))}.");
            parsed.Output().WriteLine($"The kit is in {parsed.GetRequiredValue(folder)}. There, try: dotnet run -- check");
        });
        return command;
    }
}
