using System.Reflection;
using System.Text.Json;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>Answers requests with the solutions in one assembly, in this process.</summary>
internal sealed class SolutionServer(Assembly assembly)
{
    public static Type? FindInterface(Assembly assembly, string name) =>
        assembly.GetTypes().Concat(typeof(Grid).Assembly.GetExportedTypes())
            .FirstOrDefault(type => type.IsInterface && type.Name == name);

    public static byte[] RunToVtk(Scenario scenario, SolutionSet solutions)
    {
        using var run = new Simulator(solutions).Start(scenario);
        run.RunToEnd();
        using var file = new MemoryStream();
        VtkWriter.WriteVti(file, GridData.From(run.Frame()));
        return file.ToArray();
    }

    /// <summary>Calls an exercise, and returns all the numbers in its arguments and its result afterwards.</summary>
    public static CallResult Invoke(object solution, MethodInfo method, object?[] arguments)
    {
        object? result = method.Invoke(solution, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        var quantities = Quantity.InArguments(method, arguments).Concat(Quantity.In(Quantity.ResultName, result));
        return new CallResult(quantities.ToDictionary(entry => entry.Quantity.Name, entry => entry.Quantity.Values));
    }

    public Reply Answer(Request request)
    {
        try
        {
            return request switch
            {
                { Calls: { } calls } => new Reply { Calls = Call(calls) },
                { Scenario: { } scenario } => new Reply { Vtk = RunToVtk(scenario, SolutionSet.In(assembly)) },
                { Experiment: { } experiment } =>
                    new Reply { Recording = experiment.Run(new Simulator(SolutionSet.In(assembly))) },
                _ => new Reply(),
            };
        }
        catch (Exception error) when (error is not ThreadAbortException)
        {
            return new Reply { Failure = Failures.From(error, assembly) };
        }
    }

    private CallResult[] Call(ExerciseCalls calls)
    {
        var worksheet = FindInterface(assembly, calls.Interface);
        var method = worksheet?.GetMethod(calls.Method)
            ?? throw new MissingSolutionException($"The kit has no {calls.Interface}.{calls.Method}. Fetch the newest kit.");

        if (RankPlace.ParameterIn(method) is { } communicator)
            return new RankReplay(assembly, method, communicator).Replay(calls.Arguments);

        // One object takes all the calls, as in a run: state that is left from an earlier call shows.
        object solution = SolutionSet.In(assembly).Get(worksheet!);
        return calls.Probe
            ? [.. calls.Arguments.Select(arguments => new CallResult(Influences.Measure(method, solution, arguments)))]
            : [.. calls.Arguments.Select(arguments => Call(solution, method, arguments))];
    }

    private CallResult Call(object solution, MethodInfo method, string[] json)
    {
        object?[] arguments =
            [.. method.GetParameters().Select(parameter =>
                JsonSerializer.Deserialize(json[parameter.Position], parameter.ParameterType, Wire.Options))];
        try
        {
            return Invoke(solution, method, arguments);
        }
        catch (Exception error) when (error is not (ThreadAbortException or OutOfMemoryException))
        {
            return new CallResult([], Failures.From(error, assembly));
        }
    }
}
