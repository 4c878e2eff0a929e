namespace LabCourse.Formats;

/// <summary>Follows a run's numbers, beside its frames.</summary>
internal interface IRunRecorder
{
    /// <summary>Called after each step.</summary>
    void Observe();

    /// <summary>Writes its files, and returns the run's main measures. A run that has diverged has none.</summary>
    IReadOnlyList<Measurement> Complete(bool hasDiverged);
}
