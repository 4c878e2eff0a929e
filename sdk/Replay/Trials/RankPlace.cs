using System.Reflection;
using System.Text.Json;

namespace LabCourse.Checks;

/// <summary>
/// What stands for a communicator among a call's recorded arguments. A trial on ranks is recorded as a call for each rank, one
/// after the other from rank 0, and these are replayed together. Messages are not recorded, so any right pattern of them passes.
/// </summary>
internal sealed record RankPlace(int Rank, int Size)
{
    /// <summary>The position of an exercise's communicator; null if it has none.</summary>
    public static int? ParameterIn(MethodInfo method) =>
        Array.Find(method.GetParameters(), parameter => parameter.ParameterType == typeof(Communicator))?.Position;

    public static RankPlace Parse(string json) => JsonSerializer.Deserialize<RankPlace>(json) ?? throw new JsonException("null");

    /// <summary>
    /// The outcomes on all the ranks that this one was called together with; itself alone for an ordinary call.
    /// </summary>
    public static TrialOutcome[] Together(TrialOutcome[] all, TrialOutcome one) =>
        one.Trial.Place is { } place ? all.AsSpan(Array.IndexOf(all, one) - place.Rank, place.Size).ToArray() : [one];

    public string Json() => JsonSerializer.Serialize(this);
}
