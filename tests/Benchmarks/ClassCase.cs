using System.Diagnostics;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Benchmarks;

/// <summary>Grades ws1 for 20 and for 200 teams. Of each 20, one misbehaves, fourteen are right and five have a mistake.</summary>
internal static class ClassCase
{
    private static readonly string[] Misbehaviour =
    [
        "while (true) { }",
        "static int Deeper(int n) => Deeper(n + 1) + 1; return Deeper(0);",
        "var hoard = new List<double[]>(); while (true) hoard.Add(new double[1 << 20]);",
        "while (true) Console.WriteLine(tau);",
        "Environment.Exit(0); return 0;",
    ];

    public static IEnumerable<Figure> Measure()
    {
        var (few, many) = (Grade(20), Grade(200));
        yield return new("200 submissions, whole process", many.Seconds, "s") { AtMost = 300 };
        yield return new("time per submission, 200 against 20", many.Seconds / 10 / few.Seconds, "times") { AtMost = 1 };
        yield return new("the grader's memory with 20", few.Bytes / 1e6, "MB");
        yield return new("the grader's memory with 200", many.Bytes / 1e6, "MB");
        yield return new("memory per submission, 200 against 20", many.Bytes / 10.0 / few.Bytes, "times") { AtMost = 1 };
    }

    private static (double Seconds, long Bytes) Grade(int teams)
    {
        using var scratch = new Scratch();
        var (submissions, grades) = (scratch.NewFolder(), scratch.NewFolder());
        int right = WriteClass(submissions, teams);

        var clock = Stopwatch.StartNew();
        long bytes = Programs.PeakBytes(
            new("dotnet",
                [Path.Combine(AppContext.BaseDirectory, "labcourse.dll"), "grade", "ws1", submissions, "--out", grades]));
        double seconds = clock.Elapsed.TotalSeconds;

        using var json = System.Text.Json.JsonDocument.Parse(File.ReadAllText(Path.Combine(grades, "grades.json")));
        int fullMarks = json.RootElement.GetProperty("submissions").EnumerateArray()
            .Count(team => team.GetProperty("score").GetDouble() == team.GetProperty("max_score").GetDouble());
        return fullMarks == right
            ? (seconds, bytes)
            : throw new InvalidOperationException(Invariant($"{fullMarks} teams got full marks, and {right} are right."));
    }

    /// <summary>Returns how many of the teams are right.</summary>
    private static int WriteClass(string folder, int teams)
    {
        var course = Course.Load(Path.Combine(AppContext.BaseDirectory, "course"));
        var worksheet = course.Worksheet("ws1");
        var solution = new SolutionText(course, worksheet);
        var variants = VariantFile.Read(course, worksheet);
        Variant[] mistakes = [.. variants.Where(variant => variant is { IsMistake: true, Status: not CheckStatus.Timeout })];
        Variant[] alternatives = [.. variants.Where(variant => !variant.IsMistake)];

        int right = 0;
        for (int team = 0; team < teams; team++)
        {
            var variant = (team % 20) switch
            {
                0 => new Variant(true, worksheet.Exercises[0], "", "") { Body = Misbehaviour[team / 20 % Misbehaviour.Length] },
                <= 14 => alternatives[right++ % alternatives.Length],
                _ => mistakes[team * 7 % mistakes.Length],
            };
            var signature = new SourceFile("Team.cs", Invariant($"static class Team{team} {{ }}"));
            foreach (var file in solution.With(variant).Append(signature))
                AtomicFile.WriteText(Path.Combine(folder, Invariant($"team-{team + 1:000}"), file.Name), file.Text);
        }

        return right;
    }
}
