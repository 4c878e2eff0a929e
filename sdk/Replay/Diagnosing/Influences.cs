using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>One input's effect on one output value: how much that changed when the input was nudged.</summary>
internal readonly record struct Influence(int OutputIndex, string Input, int InputIndex, double Change);

/// <summary>Finds what each output value of a call depends on, by nudging its inputs one value at a time.</summary>
internal sealed class Influences
{
    private const double Nudge = 1.0 / 64, Rounding = 1e-13;

    // Each value costs a call.
    private const int MostValues = 4000;

    private readonly MethodInfo method;
    private readonly object solution;
    private readonly string[] json;
    private readonly object?[] arguments;
    private readonly List<(Quantity Quantity, object Source)> inputs;
    private readonly (ICellMap Map, byte[] Given)[] maps;
    private readonly Dictionary<string, List<double>> found = [];

    private Influences(MethodInfo method, object solution, string[] json)
    {
        (this.method, this.solution, this.json) = (method, solution, json);
        arguments = [.. method.GetParameters().Select(parameter => Argument(parameter, json[parameter.Position]))];
        inputs = Quantity.InArguments(method, arguments);
        maps = [.. inputs.Select(input => input.Source).OfType<ICellMap>().Select(map => (map, map.Bytes.ToArray()))];
    }

    /// <summary>
    /// For each "output input": the output's index, the input's and the change, in threes. Empty if it can't be done.
    /// </summary>
    public static Dictionary<string, double[]> Measure(MethodInfo method, object solution, string[] json)
    {
        try
        {
            return new Influences(method, solution, json).Measure();
        }
        catch (Exception error) when (error is not (ThreadAbortException or OutOfMemoryException))
        {
            // A nudged input may be one that the solution rightly refuses.
            return [];
        }
    }

    /// <summary>Reads a measurement back. It may come from a submission's process, so it can be trusted in nothing.</summary>
    public static IEnumerable<Influence> On(string output, Dictionary<string, double[]> measured, TrialOutcome trial) =>
        from input in trial.Quantities.Select(outcome => outcome.Quantity)
        from triple in (measured.GetValueOrDefault($"{output} {input.Name}") ?? []).Chunk(3)
        where triple.Length == 3 && triple[1] >= 0 && triple[1] < input.Values.Length
        select new Influence((int)triple[0], input.Name, (int)triple[1], triple[2]);

    private Dictionary<string, double[]> Measure()
    {
        // Only maps and numbers can be put back as they were.
        if (inputs.Exists(input => input.Source is not (ICellMap or IConvertible))
            || inputs.Sum(i => i.Quantity.Values.Length) > MostValues)
            return [];

        var given = inputs.ToDictionary(input => input.Quantity.Name, input => input.Quantity.Values);
        var usual = Call(arguments).Where(output => !output.Values.SequenceEqual(given.GetValueOrDefault(output.Name) ?? []))
            .ToDictionary(output => output.Name, output => output.Values.ToArray());
        foreach (var (input, source) in inputs.Where(input => input.Quantity.Kind == ValueKind.Real))
            for (int index = 0; index < input.Values.Length; index++)
            {
                foreach (var (map, bytes) in maps)
                    bytes.CopyTo(map.Bytes);
                if (source is Field field)
                    field.Values[index] += Nudge;
                foreach (var (name, values) in Call(source is Field ? arguments : WithNudged(input)))
                    if (usual.TryGetValue(name, out double[]? before))
                        Note(name, before, values, input.Name, index);
            }

        return found.ToDictionary(entry => entry.Key, entry => entry.Value.ToArray());
    }

    private void Note(string output, double[] before, double[] after, string input, int inputIndex)
    {
        for (int k = 0; k < before.Length; k++)
            if (before[k] != after[k] && Math.Abs(after[k] - before[k]) > Rounding * Math.Abs(before[k]))
            {
                string key = $"{output} {input}";
                found.TryAdd(key, []);
                found[key].AddRange(k, inputIndex, after[k] - before[k]);
            }
    }

    private List<(string Name, double[] Values)> Call(object?[] given)
    {
        object? result = method.Invoke(solution, BindingFlags.DoNotWrapExceptions, null, [.. given], null);
        return
        [
            .. inputs.Where(input => input.Source is Field).Select(input => (input.Quantity.Name, ((Field)input.Source).Values)),
            .. Quantity.In(Quantity.ResultName, result).Select(part => (part.Quantity.Name, part.Quantity.Values)),
        ];
    }

    /// <summary>A number may sit deep in a record that can't be changed, so its argument is made anew.</summary>
    private object?[] WithNudged(Quantity number)
    {
        string[] path = number.Name.Split('.');
        var parameter = method.GetParameters().First(candidate => candidate.Name == path[0]);
        double value = number.Values[0] == 0 ? Nudge : number.Values[0] * (1 + Nudge);
        var root = JsonNode.Parse(json[parameter.Position])!;
        if (path.Length == 1)
            root = value;
        else
            path[1..^1].Aggregate(root, (node, member) => node[member]!)[path[^1]] = value;

        object?[] nudged = [.. arguments];
        nudged[parameter.Position] = Argument(parameter, root.ToJsonString());
        return nudged;
    }

    private static object? Argument(ParameterInfo parameter, string json) =>
        JsonSerializer.Deserialize(json, parameter.ParameterType, Wire.Options);
}
