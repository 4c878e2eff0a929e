using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>A run that knows more than its fields, as one with partners does.</summary>
internal interface IHasDetails
{
    /// <summary>Later steps leave them alone.</summary>
    RunDetails Details();
}

/// <param name="Quantities">By the names that probes ask for.</param>
/// <param name="Overview">What to draw in place of the run's own fields.</param>
internal sealed record RunDetails(IReadOnlyDictionary<string, Func<Reading>> Quantities, Func<GridData> Overview);
