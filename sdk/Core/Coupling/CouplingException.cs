namespace LabCourse;

/// <summary>
/// A coupled run that cannot go on: a call out of order, a lost partner or an unstable scheme. Commands exit with 1.
/// </summary>
internal sealed class CouplingException(string message) : Exception(message)
{
    public bool IsUnstable { get; init; }
}
