using System.Collections.Concurrent;
using System.Security.Cryptography;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>
/// What the reference makes of a course's exercises and scenarios. Each scenario runs once, when it is first asked for.
/// </summary>
internal sealed class ReferenceAnswers(Course course)
{
    private readonly ConcurrentDictionary<GradedScenario, Lazy<ScenarioAnswer>> scenarios = new();

    public Course Course => course;

    public ReferenceSolutions Solutions { get; } = new(course);

    /// <summary>Changes with everything that a grade of this worksheet depends on, but the seed and the submission.</summary>
    public string Fingerprint(Worksheet worksheet)
    {
        var tool =
            new[] { typeof(Grid), typeof(VtkReader), typeof(Analysis.Comparison), typeof(Course), typeof(ReferenceAnswers) }
            .Select(type => type.Module.ModuleVersionId);
        return Convert.ToHexStringLower(SHA256.HashData(Wire.Encode(new object[]
        {
            tool.ToList(), course.WithNeeds(worksheet), Solutions.Sources,
                worksheet.Scenarios.Select(graded => Load(graded, [])).ToList(),
        })));
    }

    /// <summary>Fresh trials for every exercise, and the results of the worksheet's scenarios.</summary>
    public Answers For(Worksheet worksheet, int seed) => new(
        worksheet,
        worksheet.Exercises.ToDictionary(
            exercise => exercise.Id, exercise => new TrialRecorder(Solutions, worksheet, exercise).Record(seed)),
        worksheet.Scenarios.ToDictionary(graded => graded.Name, Scenario));

    public ScenarioAnswer Scenario(GradedScenario graded) => scenarios.GetOrAdd(graded, _ => new(() => Run(graded))).Value;

    public Scenario Load(GradedScenario graded, IReadOnlyList<string> changes) =>
        ScenarioFile.Load(
            Path.Combine(course.ScenariosFolder, graded.Name, "scenario.toml"), [.. graded.Shortcuts, .. changes], warn: _ => { });

    private ScenarioAnswer Run(GradedScenario graded)
    {
        var scenario = Load(graded, []);
        var solutions = SolutionSet.In(Solutions.Assembly);
        var called = new HashSet<(string Interface, string Method)>();
        var watched =
            new SolutionSet(worksheet => CallSpy.Around(worksheet, solutions.Fresh().Get(worksheet), (method, _, call) =>
        {
            lock (called)
                called.Add((worksheet.Name, method.Name));
            return call();
        }));

        try
        {
            var started = Environment.CpuUsage.TotalTime;
            byte[] result = SolutionServer.RunToVtk(scenario, watched);
            double seconds = (Environment.CpuUsage.TotalTime - started).TotalSeconds;
            var uses =
                from worksheet in course.Worksheets
                from exercise in worksheet.Exercises
                where called.Contains((worksheet.Interface, exercise.Method))
                select exercise.Id;
            var others = graded.AlsoAccept.Select(changes => SolutionServer.RunToVtk(Load(graded, changes), solutions));
            return new ScenarioAnswer(scenario, [result, .. others], [.. uses], seconds);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(
                $"scenarios/{graded.Name}", $"The reference fails this scenario. {Failures.From(error, Solutions.Assembly).Message}", "Mend it before grading.");
        }
    }
}
