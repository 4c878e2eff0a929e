using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>A student's solutions for a run, with the reasons to doubt what that run shows.</summary>
/// <param name="assembly">The solutions.</param>
/// <param name="findFailing">Their failing exercises.</param>
internal sealed class OwnSolver(Assembly assembly, Func<FailingExercise[]> findFailing)
{
    public const string BypassedSweep =
        "The pressure comes from the kit's fast solver, and not from your sweep. Set pressure.solver to sor to use yours.";

    private readonly ConcurrentDictionary<string, bool> warnings = new();

    /// <summary>Those that have come up so far.</summary>
    public IEnumerable<string> Warnings => warnings.Keys.Order(StringComparer.Ordinal);

    /// <summary>An exercise that is still missing needs no warning: it stops any run that calls it.</summary>
    /// <param name="kit">With the recorded checks.</param>
    /// <param name="copy">The solutions loaded once more, so that the trials leave nothing in a run's static fields.</param>
    public static FailingExercise[] FindFailing(KitFolder kit, Assembly copy)
    {
        // The trials would stop at the breakpoints that are meant for the run.
        if (Debugger.IsAttached || !File.Exists(Path.Combine(kit.Root, AnswersFile.PathInKit)))
            return [];

        var checker = kit.Checker(() => copy, new InProcessRunner(copy) { IsQuiet = true });
        return
        [
            .. from answers in kit.Worksheets
               from exercise in answers.Worksheet.Exercises
               where checker.Exercise(exercise.Id).Status
                   is not (CheckStatus.Passed or CheckStatus.NotImplemented or CheckStatus.Blocked)
               select new FailingExercise(answers.Worksheet.Interface, exercise),
        ];
    }

    public Simulator Simulator()
    {
        var failing = findFailing();
        var solutions = SolutionSet.In(assembly).Wrapped((worksheet, solution) => Watched(worksheet, solution, failing));
        return new Simulator(solutions) { Adjust = (scenario, _) => NoteBypass(scenario) };
    }

    private Scenario NoteBypass(Scenario scenario)
    {
        if (scenario.Pressure.Method is not (PressureMethod.Auto or PressureMethod.Sor))
            Warn(BypassedSweep);
        return scenario;
    }

    private void Warn(string warning) => warnings.TryAdd(warning, true);

    private object Watched(Type worksheet, object solution, FailingExercise[] failing)
    {
        var suspects = failing.Where(one => one.Interface == worksheet.Name).ToDictionary(one => one.Exercise.Method, Doubt);
        return suspects.Count == 0 ? solution : CallSpy.Around(worksheet, solution, (method, _, call) =>
        {
            if (suspects.TryGetValue(method.Name, out string? doubt))
                Warn(doubt);
            return call();
        });

        static string Doubt(FailingExercise one) =>
            $"This run used your exercise {one.Exercise.Id} ({one.Exercise.Title}), which fails its check, so its result may be "
            + $"wrong. See why with: dotnet run -- check {one.Exercise.Id}";
    }
}

internal sealed record FailingExercise(string Interface, Exercise Exercise);
