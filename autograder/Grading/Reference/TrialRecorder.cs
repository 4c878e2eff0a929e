using System.Reflection;
using System.Text.Json;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Mpi;

namespace LabCourse.Grading;

/// <summary>Calls the reference on an exercise's seeded trials, and records what goes in and comes out.</summary>
internal sealed class TrialRecorder
{
    private readonly ReferenceSolutions reference;
    private readonly Exercise exercise;
    private readonly Type worksheet;
    private readonly MethodInfo draw;
    private readonly string rubric;

    public TrialRecorder(ReferenceSolutions reference, Worksheet sheet, Exercise exercise)
    {
        (this.reference, this.exercise) = (reference, exercise);
        worksheet = reference.InterfaceOf(sheet);
        rubric = ReferenceSolutions.RubricOf(sheet);
        if (worksheet.GetMethods().Count(method => method.Name == exercise.Method) != 1)
            throw new InputException(
                rubric, $"{worksheet.Name} must have exactly one method {exercise.Method}.", $"Correct exercise {exercise.Id}.");
        draw = reference.Assembly.GetTypes()
            .Select(type =>
                type.GetMethod(exercise.Method, BindingFlags.Public | BindingFlags.Static, [worksheet, typeof(Trial)]))
            .FirstOrDefault(method => method is not null)
            ?? throw new InputException(
                rubric, $"Exercise {exercise.Id} has no trials.",
                $"Add public static void {exercise.Method}({worksheet.Name} solver, Trial trial) "
                    + $"to a class in reference/{sheet.Id}.");
    }

    /// <summary>The trials that count, and then the same ones under each simplification that they offer.</summary>
    public RecordedTrial[] Record(int seed)
    {
        Trial[] Trials(string? simplification) =>
        [
            .. Enumerable.Range(0, exercise.Trials)
                .Select(index => new Trial(Trial.SeedOf(seed, exercise.Method, index), index, simplification)
                {
                    Launch = EmbeddedRanks.Run,
                }),
        ];

        var counted = Trials(null);
        List<RecordedTrial> recorded = [.. counted.SelectMany(Record)];
        recorded[0] = WithInfluences(recorded[0]);
        foreach (string simplification in counted.SelectMany(trial => trial.OfferedSimplifications).Distinct())
            recorded.AddRange(
                Trials(simplification).SelectMany(Record).Select(call => call with { Simplification = simplification }));
        return [.. recorded];
    }

    /// <summary>One trial can't speak for others in another situation, nor one result for the others that are accepted.</summary>
    private RecordedTrial WithInfluences(RecordedTrial trial)
    {
        if (trial.Situation is not null || trial.Place is not null
            || trial.Expectations.Any(expected => expected.Alternatives is not null))
            return trial;
        object solution = SolutionSet.In(reference.Assembly).Get(worksheet);
        return trial with { Influences = Influences.Measure(worksheet.GetMethod(exercise.Method)!, solution, trial.Arguments) };
    }

    /// <summary>The trial's one call, or that of each rank.</summary>
    private RecordedTrial[] Record(Trial trial)
    {
        var calls = new List<RecordedTrial>();
        try
        {
            object spy = CallSpy.Around(worksheet, SolutionSet.In(reference.Assembly).Get(worksheet), (method, arguments, call) =>
                method.Name == exercise.Method ? RecordCall(trial, method, arguments, calls) : call());
            draw.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [spy, trial], null);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(
                rubric,
                $"The reference fails a trial of exercise {exercise.Id}. {Failures.From(error, reference.Assembly).Message}",
                "Mend the solution or its trial.");
        }

        calls = [.. calls.OrderBy(call => call.Place?.Rank)];
        bool isOnceOnEachRank = calls.Index().All(call => call.Item.Place == new RankPlace(call.Index, calls.Count));
        return calls is [{ Place: null }] || (calls.Count > 0 && isOnceOnEachRank)
            ? [.. calls.Select(call => call with { Situation = trial.Situation })]
            : throw new InputException(
                rubric, Invariant($"A trial of exercise {exercise.Id} calls it {calls.Count} times."),
                "Call it once, or once on each rank.");
    }

    private object? RecordCall(Trial trial, MethodInfo method, object?[] arguments, List<RecordedTrial> calls)
    {
        var before = Quantity.InArguments(method, arguments)
            .ToDictionary(entry => entry.Quantity.Name, entry => entry.Quantity.Values);
        var place = arguments.OfType<Communicator>().Select(ranks => new RankPlace(ranks.Rank, ranks.Size)).FirstOrDefault();
        string[] json = Array.ConvertAll(method.GetParameters(), parameter => arguments[parameter.Position] is Communicator
            ? place!.Json()
            : JsonSerializer.Serialize(arguments[parameter.Position], parameter.ParameterType, Wire.Options));

        // Ranks call at the same time, so each call gets an object of its own.
        object solution = SolutionSet.In(reference.Assembly).Get(worksheet);
        object? result = method.Invoke(solution, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        var after = Quantity.InArguments(method, arguments).Concat(Quantity.In(Quantity.ResultName, result));
        var expectations = after
            .Select(entry => Expect(trial, entry.Quantity, entry.Source, before.GetValueOrDefault(entry.Quantity.Name)))
            .ToArray();
        lock (calls)
            calls.Add(new RecordedTrial(json, expectations) { Place = place });
        return result;
    }

    private static Expectation Expect(Trial trial, Quantity after, object source, double[]? before)
    {
        var rules = trial.FreeValues.FindAll(rule => rule.Map == source);
        bool[]? free = rules.Count == 0
            ? null : [.. after.Values.Select((_, k) => rules.Exists(rule => rule.IsFree(k % after.Width, k / after.Width)))];
        double[][] alternatives =
            [.. trial.Alternatives.Where(other => other.Output == source).Select(other => other.Values.Values)];
        bool changed = before is not null && before.Length == after.Values.Length && !before.SequenceEqual(after.Values);
        return new Expectation(after, changed ? before : null, free, alternatives.Length == 0 ? null : alternatives);
    }
}
