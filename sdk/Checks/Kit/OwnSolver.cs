using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;

namespace LabCourse.Checks;

/// <summary>A student's solutions for a run, with the reasons to doubt what that run shows.</summary>
internal sealed class OwnSolver
{
    private readonly ConcurrentDictionary<string, bool> warnings = new();
    private readonly Assembly assembly;
    private readonly Lazy<FailingExercise[]> failing;

    /// <param name="assembly">The solutions.</param>
    /// <param name="findFailing">Called once, when the first solution is needed.</param>
    public OwnSolver(Assembly assembly, Func<FailingExercise[]> findFailing)
    {
        this.assembly = assembly;
        failing = new(findFailing);
        Solutions = new SolutionSet(Watched);
    }

    public SolutionSet Solutions { get; }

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

        var checker = new SolutionChecker(kit.Worksheets, new InProcessRunner(copy) { IsQuiet = true });
        return
        [
            .. from answers in kit.Worksheets
               from exercise in answers.Worksheet.Exercises
               where checker.Exercise(exercise.Id).Status is not (CheckStatus.Passed or CheckStatus.NotImplemented)
               select new FailingExercise(answers.Worksheet.Interface, exercise),
        ];
    }

    /// <summary>The solutions with their checks made, so that no rank keeps the others waiting for those.</summary>
    public SolutionSet Ready()
    {
        _ = failing.Value;
        return Solutions;
    }

    public IStepper Stepper(Scenario scenario, Boundaries boundaries, FlowState start)
    {
        var stepper = TextbookStepper.For(Solutions)(scenario, boundaries, start);
        if (scenario.Pressure.Method is not (PressureMethod.Auto or PressureMethod.Sor))
            Warn("The pressure comes from the kit's fast solver, and not from your sweep. "
                + "Set pressure.solver to sor to use yours.");
        return stepper;
    }

    private void Warn(string warning) => warnings.TryAdd(warning, true);

    private object Watched(Type worksheet)
    {
        object solution = SolutionSet.In(assembly).Get(worksheet);
        var suspects = failing.Value.Where(one => one.Interface == worksheet.Name).ToDictionary(one => one.Exercise.Method, Doubt);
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
