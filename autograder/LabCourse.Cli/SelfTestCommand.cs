using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Cli;

internal static class SelfTestCommand
{
    private const int MostSeeds = 100;

    public static Command Create()
    {
        var worksheets = new Argument<string[]>("WS") { Description = "The worksheets to test; all by default" };
        var seed = new Option<int>("--seed")
        {
            Description = "Draws the exercises' inputs",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };
        var seeds = new Option<int>("--seeds")
        {
            Description = "Try this many seeds in a row",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };
        var quick = new Option<bool>("--quick") { Description = "Exercises only: run no scenario, and build no kit" };
        var full = new Option<bool>("--full")
        {
            Description = "Run every scenario, not the quickest, for alternatives with other outputs",
        };
        var verbose = new Option<bool>("--verbose") { Description = "Print each mistake's diagnosis" };
        var command = new Command("selftest", "Show that the course grades rightly. Example: labcourse selftest ws1 --verbose")
        {
            worksheets, seed, seeds, quick, full, verbose,
        };
        command.SetAction(parsed =>
        {
            var options = new SelfTestOptions(
                Seeds(parsed.GetValue(seed), parsed.GetValue(seeds)), Depth(parsed.GetValue(quick), parsed.GetValue(full)));
            var course = Course.Load(parsed.CourseFolder());
            var reference = new ReferenceAnswers(course);
            IReadOnlyList<Worksheet> chosen =
                parsed.GetValue(worksheets) is { Length: > 0 } ids
                    ? [.. ids.Select(course.Worksheet).Distinct()]
                    : course.Worksheets;

            var failed = new List<string>();
            foreach (var worksheet in chosen)
            {
                parsed.Error().WriteLine($"Testing {worksheet.Id}…");
                var report = SelfTest.Run(reference, worksheet, options);
                report.Print(parsed.Output(), parsed.GetValue(verbose));
                if (!report.Passed)
                    failed.Add(worksheet.Id);
            }

            parsed.Output().WriteLine("Mildest and Worst are errors in units of the check's tolerance: a check passes up to 1.");
            parsed.Output()
                .WriteLine(failed.Count == 0 ? "The self-test passed." : $"The self-test failed in {Words.List(failed)}.");
            return failed.Count == 0 ? ExitCode.Success : ExitCode.Failed;
        });
        return command;
    }

    private static int[] Seeds(int first, int count) => count is >= 1 and <= MostSeeds
        ? [.. Enumerable.Range(0, count).Select(step => unchecked(first + step))]
        : throw new InputException("--seeds", Invariant($"It is {count}."), Invariant($"Give a number from 1 to {MostSeeds}."));

    private static SelfTestDepth Depth(bool quick, bool full) => (quick, full) switch
    {
        (true, true) => throw new InputException("--quick", "It contradicts --full.", "Leave out one of them."),
        (true, _) => SelfTestDepth.Quick,
        (_, true) => SelfTestDepth.Full,
        _ => SelfTestDepth.Usual,
    };
}
