using static LabCourse.CheckedParticipant;

namespace LabCourse.Coupling;

/// <summary>
/// This process's participant in real preCICE. The library checks the order of the calls; the lengths of the arrays, which it
/// can't see, are checked here.
/// </summary>
internal sealed class PreciceParticipant : IParticipant
{
    private readonly string name;
    private readonly TimeSpan patience;

    /// <param name="name">Which participant this is.</param>
    /// <param name="configuration">The path of the precice-config.xml.</param>
    /// <param name="patience">How long the partners may take to start.</param>
    public PreciceParticipant(string name, string configuration, TimeSpan patience)
    {
        (this.name, this.patience) = (name, patience);
        PreciceLibrary.Require();
        PreciceLibrary.CreateParticipant(name, configuration, rank: 0, ranks: 1);
    }

    public int[] SetMeshVertices(string mesh, double[] coordinates)
    {
        Require(PreciceLibrary.GetMeshDimensions(mesh) == 2, $"The solvers are two-dimensional. Give {mesh} dimensions=\"2\".");
        int[] ids = new int[coordinates.Length / 2];
        PreciceLibrary.SetMeshVertices(mesh, ids.Length, coordinates, ids);
        return ids;
    }

    public void SetMeshEdges(string mesh, int[] ids) => PreciceLibrary.SetMeshEdges(mesh, ids.Length / 2, ids);

    public bool RequiresInitialData() => PreciceLibrary.RequiresInitialData() != 0;

    /// <summary>
    /// The library would wait for ever, and can't be called back. So it waits on a thread that can be left behind.
    /// </summary>
    public void Initialize()
    {
        var meeting = new Thread(PreciceLibrary.Initialize) { IsBackground = true };
        meeting.Start();
        Require(
            meeting.Join(patience),
            Invariant($"{name} waited {patience.TotalSeconds:G4} s for a partner that never came. Start every participant, ")
            + "with the same exchange-directory, or raise coupling.patience.");
    }

    public bool IsCouplingOngoing() => PreciceLibrary.IsCouplingOngoing() != 0;

    public bool IsTimeWindowComplete() => PreciceLibrary.IsTimeWindowComplete() != 0;

    public bool RequiresWritingCheckpoint() => PreciceLibrary.RequiresWritingCheckpoint() != 0;

    public bool RequiresReadingCheckpoint() => PreciceLibrary.RequiresReadingCheckpoint() != 0;

    public double GetMaxTimeStepSize() => PreciceLibrary.GetMaxTimeStepSize();

    public void ReadData(string mesh, string data, int[] ids, double relativeReadTime, double[] values) =>
        PreciceLibrary.ReadData(mesh, data, Count(mesh, data, ids, values), ids, relativeReadTime, values);

    public void WriteData(string mesh, string data, int[] ids, double[] values) =>
        PreciceLibrary.WriteData(mesh, data, Count(mesh, data, ids, values), ids, values);

    public void Advance(double dt) => PreciceLibrary.Advance(dt);

    public void Finish() => PreciceLibrary.Finish();

    private static int Count(string mesh, string data, int[] ids, double[] values) =>
        values.Length == ids.Length && PreciceLibrary.GetDataDimensions(mesh, data) == 1
            ? ids.Length
            : throw new CouplingException($"{data} must be a <data:scalar>, with one value for each id.");
}
