namespace LabCourse;

/// <summary>The vertices and edges that a participant has set for one mesh.</summary>
internal sealed class InterfaceMesh
{
    public List<(double X, double Y)> Vertices { get; } = [];

    public List<(int First, int Second)> Edges { get; } = [];
}

/// <summary>The rules of <see cref="IParticipant"/>: the order of the calls, their arguments, and the time in a window.</summary>
/// <param name="meshes">The names of the meshes that it provides.</param>
/// <param name="reads">The data that it reads.</param>
/// <param name="writes">The data that it writes.</param>
internal abstract class CheckedParticipant(
    IEnumerable<string> meshes, IReadOnlyList<(string Mesh, string Data)> reads, IReadOnlyList<(string Mesh, string Data)> writes)
    : IParticipant
{
    // A sum of steps misses the window's end by rounding alone.
    private const double Rounding = 1e-12;

    private readonly Dictionary<(string Mesh, string Data), double[]> written = [];
    private bool isInitialized, askedForInitialData, isWindowComplete, mustSave, mustRestore, askedToSave, askedToRestore;

    public Dictionary<string, InterfaceMesh> Meshes { get; } = meshes.ToDictionary(name => name, _ => new InterfaceMesh());

    public bool IsFinished { get; private set; }

    /// <summary>The time since the window began.</summary>
    public double Elapsed { get; private set; }

    /// <summary>The steps that were reported since the window began.</summary>
    public int Steps { get; private set; }

    protected abstract bool IsImplicit { get; }

    protected abstract bool IsOngoing { get; }

    protected abstract bool NeedsInitialData { get; }

    protected abstract double WindowSize { get; }

    public int[] SetMeshVertices(string mesh, double[] coordinates)
    {
        var vertices = Defining(nameof(SetMeshVertices), mesh).Vertices;
        Require(coordinates.Length % 2 == 0, "SetMeshVertices got an odd number of coordinates. Give x and y for each vertex.");
        Require(coordinates.All(double.IsFinite), "SetMeshVertices got a coordinate that is not a finite number.");
        int[] ids = [.. Enumerable.Range(vertices.Count, coordinates.Length / 2)];
        vertices.AddRange(coordinates.Chunk(2).Select(point => (point[0], point[1])));
        return ids;
    }

    public void SetMeshEdges(string mesh, int[] ids)
    {
        var edges = Defining(nameof(SetMeshEdges), mesh).Edges;
        Require(ids.Length % 2 == 0, "SetMeshEdges got an odd number of ids. Give two for each edge.");
        CheckIds(nameof(SetMeshEdges), mesh, ids);
        edges.AddRange(ids.Chunk(2).Select(pair => (pair[0], pair[1])));
    }

    public bool RequiresInitialData()
    {
        Require(!isInitialized, "RequiresInitialData came after Initialize. Ask it before.");
        askedForInitialData = true;
        return NeedsInitialData;
    }

    public void Initialize()
    {
        Require(!isInitialized, "Initialize was called twice. Call it once, before the time loop.");
        foreach (var (name, mesh) in Meshes)
            Require(mesh.Vertices.Count > 0, $"Initialize came while {name} had no vertices. Call SetMeshVertices first.");
        Require(
            askedForInitialData || !NeedsInitialData,
            "Initialize came before RequiresInitialData. Ask it first, and write the data if it says so.");
        Start();
        written.Clear();
        (isInitialized, mustSave) = (true, IsImplicit);
    }

    public bool IsCouplingOngoing() => Running(nameof(IsCouplingOngoing)) && IsOngoing;

    public bool IsTimeWindowComplete() => Running(nameof(IsTimeWindowComplete)) && isWindowComplete;

    public bool RequiresWritingCheckpoint() => (askedToSave = Running(nameof(RequiresWritingCheckpoint))) && mustSave;

    public bool RequiresReadingCheckpoint() => (askedToRestore = Running(nameof(RequiresReadingCheckpoint))) && mustRestore;

    public double GetMaxTimeStepSize() => Running(nameof(GetMaxTimeStepSize)) && IsOngoing ? WindowSize - Elapsed : 0;

    public void ReadData(string mesh, string data, int[] ids, double relativeReadTime, double[] values)
    {
        Running(nameof(ReadData));
        CheckData(nameof(ReadData), "reads", reads, mesh, data, ids, values);
        if (!(relativeReadTime >= 0 && FitsInWindow(relativeReadTime)))
            throw new CouplingException(Invariant($"ReadData asks for {relativeReadTime:G6} ahead, {BeyondWindow()}"));
        double[] all = Received(mesh, data, IsOngoing ? Math.Min(1, (Elapsed + relativeReadTime) / WindowSize) : 0);
        for (int k = 0; k < ids.Length; k++)
            values[k] = all[ids[k]];
    }

    public void WriteData(string mesh, string data, int[] ids, double[] values)
    {
        Require(!IsFinished, "WriteData came after Finish.");
        CheckData(nameof(WriteData), "writes", writes, mesh, data, ids, values);
        double[] all = written.GetValueOrDefault((mesh, data), []);
        Array.Resize(ref all, Meshes[mesh].Vertices.Count);
        for (int k = 0; k < ids.Length; k++)
            all[ids[k]] = values[k];
        written[(mesh, data)] = all;
    }

    public void Advance(double dt)
    {
        Running(nameof(Advance));
        Require(IsOngoing, "Advance came after the coupling had ended. Loop while IsCouplingOngoing.");
        Require(askedToSave || !mustSave, "Advance came before RequiresWritingCheckpoint. Ask it before every step.");
        Require(askedToRestore || !mustRestore, "RequiresReadingCheckpoint wasn't asked. Ask it after every Advance.");
        CheckStep(nameof(Advance), dt);
        (Elapsed, Steps) = (Elapsed + dt, Steps + 1);
        isWindowComplete = mustSave = mustRestore = askedToSave = askedToRestore = false;
        bool endsWindow = WindowSize - Elapsed <= Rounding * WindowSize;
        Stepped(dt, endsWindow);
        if (endsWindow)
        {
            isWindowComplete = EndWindow();
            (Elapsed, Steps) = (0, 0);
            (mustSave, mustRestore) = (isWindowComplete && IsImplicit && IsOngoing, !isWindowComplete);
        }

        written.Clear();
    }

    public virtual void Finish()
    {
        Running(nameof(Finish));
        Require(!IsOngoing, "Finish came while the coupling was still going on. Loop while IsCouplingOngoing.");
        IsFinished = true;
    }

    /// <summary>The values of the present step, or the initial ones.</summary>
    public double[] Written(string mesh, string data) => written.GetValueOrDefault((mesh, data)) ?? throw new CouplingException(
        isInitialized
            ? $"Advance ended a window, but WriteData hadn't given {data} for that step. Write before Advance."
            : $"Initialize came before WriteData gave the initial {data}. Write it if RequiresInitialData says so.");

    /// <summary>Refuses a step that is no positive time within the window.</summary>
    public void CheckStep(string call, double dt)
    {
        if (!(dt > 0))
            throw new CouplingException(Invariant($"{call} got dt = {dt:G6}. A step must be longer than 0."));
        if (!FitsInWindow(dt))
            throw new CouplingException(Invariant($"{call} got dt = {dt:G6}, {BeyondWindow()}"));
    }

    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new CouplingException(otherwise);
    }

    /// <summary>Meets the partners, once the meshes and the initial data are set.</summary>
    protected abstract void Start();

    /// <summary>The values at all vertices, at a share of the window from 0 to 1.</summary>
    protected abstract double[] Received(string mesh, string data, double share);

    protected virtual void Stepped(double dt, bool endsWindow)
    {
    }

    /// <summary>Exchanges the data; false if the window must be repeated.</summary>
    protected abstract bool EndWindow();

    private bool FitsInWindow(double time) => time <= GetMaxTimeStepSize() + Rounding * WindowSize;

    private string BeyondWindow() => IsOngoing
        ? Invariant($"but {GetMaxTimeStepSize():G6} is left of the window. Limit the step by GetMaxTimeStepSize.")
        : "but the coupling has ended. Loop while IsCouplingOngoing.";

    private bool Running(string call) =>
        !isInitialized ? throw new CouplingException($"{call} came before Initialize.")
        : IsFinished ? throw new CouplingException($"{call} came after Finish.")
        : true;

    private InterfaceMesh Defining(string call, string mesh) =>
        isInitialized ? throw new CouplingException($"{call} came after Initialize. Set the mesh up first.")
        : Meshes.GetValueOrDefault(mesh) ?? throw new CouplingException(
            $"{call} names the mesh {mesh}, but this participant provides {string.Join(" and ", Meshes.Keys)}.");

    private void CheckData(
        string call, string verb, IReadOnlyList<(string Mesh, string Data)> allowed,
        string mesh, string data, int[] ids, double[] values)
    {
        if (!allowed.Contains((mesh, data)))
            throw new CouplingException(
                $"{call} names {data} on {mesh}, but this participant {verb} "
                + $"{string.Join(" and ", allowed.Select(use => $"{use.Data} on {use.Mesh}").DefaultIfEmpty("nothing"))}.");
        if (values.Length != ids.Length)
            throw new CouplingException(
                Invariant($"{call} got {values.Length} values for {ids.Length} vertices. {data} has one number at each."));
        CheckIds(call, mesh, ids);
    }

    private void CheckIds(string call, string mesh, int[] ids)
    {
        int count = Meshes[mesh].Vertices.Count;
        foreach (int id in ids)
            if (id < 0 || id >= count)
                throw new CouplingException(
                    Invariant($"{call} got the id {id}, which {mesh} doesn't have. Use the ids that SetMeshVertices returns."));
    }
}
