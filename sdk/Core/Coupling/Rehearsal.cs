using static LabCourse.CheckedParticipant;

namespace LabCourse;

/// <summary>
/// A fluid and a participant that follow a script, for the trials of a coupled time loop. They compute nothing, and throw at the
/// first call that would spoil a real run.
/// </summary>
/// <param name="windowSize">The length of each time window.</param>
/// <param name="longestStep">The fluid's stable step at the start. It shrinks a little as the flow speeds up.</param>
/// <param name="iterations">How often each window is computed.</param>
/// <param name="isImplicit">Whether checkpoints are asked for.</param>
/// <param name="hasInitialData">Whether the temperature is asked for before the start.</param>
public sealed class Rehearsal(double windowSize, double longestStep, int[] iterations, bool isImplicit, bool hasInitialData)
    : IFluidSolver
{
    private const string Mesh = "Fluid-Mesh", Temperature = "Temperature", HeatFlux = "Heat-Flux";
    private const int VertexCount = 3;
    private const double LossOfStableStep = 0.15;

    private Script? script;
    private double[] heatFlux = new double[VertexCount];
    private double time, unreported;
    private double? savedTime;
    private int steps;

    /// <summary>The length of each time window.</summary>
    public double WindowSize => windowSize;

    /// <summary>The fluid's stable step at the start. It shrinks a little as the flow speeds up.</summary>
    public double LongestStep => longestStep;

    /// <summary>How often each window is computed.</summary>
    public int[] Iterations => iterations;

    /// <summary>Whether checkpoints are asked for.</summary>
    public bool IsImplicit => isImplicit;

    /// <summary>Whether the temperature is asked for before the start.</summary>
    public bool HasInitialData => hasInitialData;

    /// <summary>The windows whose result was recorded.</summary>
    public int Outputs { get; private set; }

    /// <summary>How often the coupling was left.</summary>
    public int Finishes => script?.IsFinished == true ? 1 : 0;

    string IFluidSolver.MeshName => Mesh;

    string IFluidSolver.TemperatureName => Temperature;

    string IFluidSolver.HeatFluxName => HeatFlux;

    private Script Participant => script ?? throw new CouplingException("The fluid was run before CreateParticipant.");

    private double StableStep => longestStep * (1 - LossOfStableStep * time / (windowSize * iterations.Length));

    // Every step leaves other values, so that stale ones show.
    private double[] Temperatures => [.. Enumerable.Range(0, VertexCount).Select(k => 300.0 + 10 * steps + k)];

    IParticipant IFluidSolver.CreateParticipant() =>
        script is null ? script = new Script(this) : throw new CouplingException("CreateParticipant was called twice.");

    double[] IFluidSolver.Vertices() => [0.25, 0, 0.75, 0, 1.25, 0];

    int[] IFluidSolver.Edges(int[] ids) => [ids[0], ids[1], ids[1], ids[2]];

    double[] IFluidSolver.Temperatures() => Temperatures;

    void IFluidSolver.SetHeatFlux(double[] values) => heatFlux = [.. values];

    double IFluidSolver.StableStep() => StableStep;

    void IFluidSolver.Step(double dt)
    {
        Participant.CheckStep("Step", dt);
        Require(unreported == 0, "Step came twice with no Advance between. Report every step.");
        Require(IsAt(Participant.Time), "Step came before RestoreCheckpoint, though the window had to be repeated.");
        Require(
            dt <= StableStep * (1 + 1e-9),
            "Step got a dt at which the flow is unstable. Limit it by StableStep, asked anew for every step.");
        Require(
            !isImplicit || (savedTime is { } saved && Math.Abs(saved - Participant.WindowStart) < 1e-9),
            "Step came before SaveCheckpoint in a new window. Save when RequiresWritingCheckpoint says so.");
        RequireOutput("The next Step");
        Require(Participant.ReadAhead is not null, "Step came before ReadData. Read the heat flux for every step.");
        Require(Math.Abs(Participant.ReadAhead!.Value - dt) < 1e-9, "ReadData wasn't for the end of this step. Read at dt.");
        Require(heatFlux.SequenceEqual(Participant.LastRead), "Step came before SetHeatFlux had got what ReadData gave.");
        (time, unreported, steps) = (time + dt, dt, steps + 1);
    }

    void IFluidSolver.SaveCheckpoint()
    {
        Require(IsAt(Participant.WindowStart), "SaveCheckpoint came after the window's start. Ask RequiresWritingCheckpoint.");
        savedTime = time;
    }

    void IFluidSolver.RestoreCheckpoint()
    {
        Require(
            Participant.IsRepeating && Participant.Elapsed == 0 && unreported == 0,
            "RestoreCheckpoint came though no window had to be repeated. Ask RequiresReadingCheckpoint after Advance.");
        time = savedTime ?? 0;
    }

    void IFluidSolver.Output()
    {
        Require(
            Outputs == Participant.Window - 1 && IsAt(Participant.WindowStart),
            "Output came though no window had just been completed. Ask IsTimeWindowComplete after Advance.");
        Outputs++;
    }

    private bool IsAt(double moment) => Math.Abs(time - moment) < 1e-9;

    private void RequireOutput(string call) =>
        Require(Outputs == Participant.Window, $"{call} came before the Output of a complete window.");

    private sealed class Script(Rehearsal fluid) : CheckedParticipant([Mesh], [(Mesh, HeatFlux)], [(Mesh, Temperature)])
    {
        private int iteration, reads;

        public int Window { get; private set; }

        public bool IsRepeating => iteration > 0;

        public double WindowStart => Window * WindowSize;

        public double Time => WindowStart + Elapsed;

        /// <summary>How far ahead the heat flux was read for the coming step, if it was.</summary>
        public double? ReadAhead { get; private set; }

        public double[] LastRead { get; private set; } = [];

        protected override bool IsImplicit => fluid.IsImplicit;

        protected override bool IsOngoing => Window < fluid.Iterations.Length;

        protected override bool NeedsInitialData => fluid.HasInitialData;

        protected override double WindowSize => fluid.WindowSize;

        public override void Finish()
        {
            base.Finish();
            fluid.RequireOutput(nameof(Finish));
        }

        protected override void Start()
        {
            Require(Meshes[Mesh].Vertices.Count == VertexCount, "SetMeshVertices didn't get the fluid's vertices, each once.");
            Require(Meshes[Mesh].Edges.Count > 0, "Initialize came before SetMeshEdges. A linear mapping needs the edges.");
            if (NeedsInitialData)
                RequirePresentTemperatures();
        }

        protected override double[] Received(string mesh, string data, double share)
        {
            (ReadAhead, reads) = (share * WindowSize - Elapsed, reads + 1);
            return LastRead = [.. Enumerable.Range(0, VertexCount).Select(k => 10.0 * reads + k)];
        }

        protected override void Stepped(double dt, bool endsWindow)
        {
            Require(fluid.unreported > 0, "Advance came before the fluid's Step.");
            Require(Math.Abs(fluid.unreported - dt) < 1e-9, "Advance got another dt than the fluid's Step.");
            (fluid.unreported, ReadAhead) = (0, null);
            if (endsWindow)
                RequirePresentTemperatures();
        }

        protected override bool EndWindow()
        {
            if (++iteration < fluid.Iterations[Window])
                return false;
            (iteration, Window) = (0, Window + 1);
            return true;
        }

        private void RequirePresentTemperatures() => Require(
            Written(Mesh, Temperature).SequenceEqual(fluid.Temperatures),
            "WriteData didn't give the fluid's present temperatures. Take them after the Step.");
    }
}
