using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>One participant's solver, which runs on either back end.</summary>
internal abstract class CoupledSolver(string name) : IDisposable
{
    /// <summary>Raised when a window is complete, with the solver at its end.</summary>
    public event Action? WindowCompleted;

    public string Name => name;

    /// <summary>Dimensional, as the configuration counts it.</summary>
    public abstract double Time { get; }

    public abstract void Run(IParticipant participant);

    /// <summary>The present fields in the solver's own units, unless it writes its own files.</summary>
    public abstract GridData? Fields();

    public virtual void Dispose()
    {
    }

    protected void CompleteWindow() => WindowCompleted?.Invoke();
}
