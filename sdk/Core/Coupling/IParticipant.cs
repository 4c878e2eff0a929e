namespace LabCourse;

/// <summary>
/// One solver's view of a coupled run, with the names and rules of preCICE 3. Meshes are flat, and data are scalars.
/// </summary>
public interface IParticipant
{
    /// <summary>Adds vertices to a mesh, given as x₀, y₀, x₁, y₁, …, and returns their ids.</summary>
    int[] SetMeshVertices(string mesh, double[] coordinates);

    /// <summary>Joins vertices, given as pairs of ids. A linear mapping interpolates along these edges.</summary>
    void SetMeshEdges(string mesh, int[] ids);

    /// <summary>Whether data must be written before <see cref="Initialize"/>.</summary>
    bool RequiresInitialData();

    /// <summary>Meets the partners. The meshes are final from here on.</summary>
    void Initialize();

    /// <summary>False once the last time window is complete.</summary>
    bool IsCouplingOngoing();

    /// <summary>Whether the last <see cref="Advance"/> ended a time window for good.</summary>
    bool IsTimeWindowComplete();

    /// <summary>Whether a window begins that may have to be repeated.</summary>
    bool RequiresWritingCheckpoint();

    /// <summary>Whether the window that has just ended must be repeated.</summary>
    bool RequiresReadingCheckpoint();

    /// <summary>What is left of the time window.</summary>
    double GetMaxTimeStepSize();

    /// <summary>Fills values with the partner's data, at relativeReadTime after the start of the coming step.</summary>
    void ReadData(string mesh, string data, int[] ids, double relativeReadTime, double[] values);

    /// <summary>Hands over the values at the end of the step that was just computed.</summary>
    void WriteData(string mesh, string data, int[] ids, double[] values);

    /// <summary>Reports a step of length dt. At the end of a window, it exchanges the data and waits for the partners.</summary>
    void Advance(double dt);

    /// <summary>Leaves the coupling. preCICE calls this <c>finalize</c>, which C# reserves.</summary>
    void Finish();
}
