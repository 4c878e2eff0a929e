using System.Diagnostics;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Benchmarks;

/// <summary>
/// The time from a save in a ws1 kit to the last exercise's verdict, with a mistake to diagnose in every other save.
/// </summary>
internal static class WatchCase
{
    private const int Saves = 6;

    public static IEnumerable<Figure> Measure()
    {
        using var scratch = new Scratch();
        string kit = scratch.NewFolder();
        var course = Course.Load(Path.Combine(AppContext.BaseDirectory, "course"));
        var worksheet = course.Worksheet("ws1");
        new Handout(new ReferenceAnswers(course), worksheet) { Solved = true }.Write(kit);
        Programs.Seconds(new("dotnet", ["build", "-nodeReuse:false"]) { WorkingDirectory = kit });

        string path = Path.Combine(kit, SolutionFiles.FolderName, worksheet.SolutionFile), solved = File.ReadAllText(path);
        using var watch = Process.Start(new ProcessStartInfo("dotnet", ["bin/Release/net10.0/Kit.dll", "check", "--watch"])
        {
            WorkingDirectory = kit,
            RedirectStandardOutput = true,
        })!;
        var seconds = new List<double>();
        try
        {
            AwaitLastExercise();
            for (int save = 0; save < Saves; save++)
            {
                // The next save comes while the scenario is still running, as a student's may.
                Thread.Sleep(1000);
                File.WriteAllText(
                    path, save % 2 == 0 ? solved.Replace("Math.Abs(speed)", "speed", StringComparison.Ordinal) : solved);
                var clock = Stopwatch.StartNew();
                AwaitLastExercise();
                seconds.Add(clock.Elapsed.TotalSeconds);
            }
        }
        finally
        {
            watch.Kill(entireProcessTree: true);
            watch.WaitForExit();
        }

        return [new("from a save to the verdicts, median", seconds.Order().ElementAt(Saves / 2), "s"),
            new("the slowest of them", seconds.Max(), "s") { AtMost = 1.5 }];

        void AwaitLastExercise()
        {
            while (!(watch.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The watcher ended."))
                .Contains(worksheet.Exercises[^1].Title, StringComparison.Ordinal))
            {
            }
        }
    }
}
