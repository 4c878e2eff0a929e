using System.Text.Json.Serialization;

namespace LabCourse;

/// <summary>
/// The flow solver as a coupled time loop sees it. Every length, time, temperature and flux here is dimensional.
/// </summary>
[JsonDerivedType(typeof(Rehearsal), "rehearsal")]
public interface IFluidSolver
{
    /// <summary>What the configuration calls this fluid's interface.</summary>
    string MeshName { get; }

    /// <summary>What the configuration calls the data that this fluid writes.</summary>
    string TemperatureName { get; }

    /// <summary>What the configuration calls the data that this fluid reads.</summary>
    string HeatFluxName { get; }

    /// <summary>Reads the configuration, and returns this fluid's participant. Call it once.</summary>
    IParticipant CreateParticipant();

    /// <summary>The interface's vertices, from exercise 5.1.</summary>
    double[] Vertices();

    /// <summary>The pairs of neighbours among the vertices with these ids.</summary>
    int[] Edges(int[] ids);

    /// <summary>The present temperature at each vertex, from exercises 5.3 and 5.4.</summary>
    double[] Temperatures();

    /// <summary>Takes the heat flux at each vertex for the steps to come, through exercise 5.2.</summary>
    void SetHeatFlux(double[] heatFlux);

    /// <summary>A step at which the flow is stable. It may reach beyond the time window.</summary>
    double StableStep();

    /// <summary>One step of worksheets 1 to 3.</summary>
    void Step(double dt);

    /// <summary>Keeps the present state, through exercise 5.5.</summary>
    void SaveCheckpoint();

    /// <summary>Returns to the kept state, through exercise 5.6.</summary>
    void RestoreCheckpoint();

    /// <summary>Records the result of a time window that is complete.</summary>
    void Output();
}
