using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>A vertex of a fluid's interface, in dimensional units. The heat flux is into the fluid.</summary>
internal readonly record struct InterfacePoint(double X, double Y, double Temperature, double HeatFlux);

/// <summary>
/// How a window ended. The temperatures are the interface's, and the heat flows into the fluid, per unit of depth.
/// </summary>
internal readonly record struct WindowRecord(
    double Time, int Iterations, double Coldest, double Mean, double Hottest, double HeatFlow);

/// <summary>A flow on either engine, coupled through the exercises of worksheet 5.</summary>
internal sealed class CoupledFluid : CoupledSolver, IFluidSolver
{
    private const double Rounding = 1e-9;

    private readonly ParticipantConfig config;
    private readonly StepperFactory engine;
    private readonly IConjugateHeat adapter;
    private readonly CellMap<CellFlag> flags;
    private readonly CoupledFaces coupled;
    private readonly Guards guards;
    private readonly FaceValues flux;
    private readonly Field tx, ty;
    private readonly FluidState checkpoint;
    private readonly List<WindowRecord> windows = [];
    private IStepper stepper;
    private IParticipant? participant;
    private Action? restoreTheRest;
    private double[] heatFlux;
    private double time;
    private int repeats;

    public CoupledFluid(ParticipantConfig config, CoupledFlow flow, StepperFactory engine, SolutionSet solutions)
        : base(config.Name)
    {
        (this.config, this.engine, Scales) = (config, engine, flow.Scales);
        var grid = flow.Scenario.Grid;
        (flux, tx, ty) = (FaceValues.Zero("q", grid), new Field("tx", grid), new Field("ty", grid));
        Scenario = WithFlux(flow.Scenario, flux);
        Boundaries = new Boundaries(grid, Scenario.Geometry);
        coupled = new CoupledFaces(grid, Boundaries, MeshName);
        heatFlux = new double[coupled.Faces.Length];
        adapter = solutions.Get<IConjugateHeat>();
        flags = FlaggedDomain.FlagsOf(Scenario, solutions.Get<IGeometryAndHeat>());
        checkpoint = View(new FlowState(Scenario));
        var start = FlowState.Initial(Scenario, Boundaries);
        guards = Guards.Of(Scenario, Boundaries, start);
        stepper = engine(Scenario, Boundaries, start);
    }

    /// <summary>As its engine sees it: the coupled walls have a heat flux that changes with time.</summary>
    public Scenario Scenario { get; }

    public Scales Scales { get; }

    public Boundaries Boundaries { get; }

    public IReadOnlyList<WindowRecord> Windows => windows;

    public override double Time => time * TimeScale;

    /// <summary>Those that led to the present state.</summary>
    public long Steps { get; private set; }

    /// <summary>With those of the iterations that were thrown away, like the counts below.</summary>
    public long StepsTaken { get; private set; }

    public long PressureIterations { get; private set; }

    public long UnconvergedSteps { get; private set; }

    public string MeshName => config.Meshes[0];

    public string TemperatureName => config.Writes[0].Data;

    public string HeatFluxName => config.Reads[0].Data;

    private Grid Grid => Scenario.Grid;

    private double TimeScale => Scales.Length / Scales.Speed;

    public override void Run(IParticipant participant)
    {
        this.participant = participant;
        adapter.TimeLoop(this);
    }

    public IParticipant CreateParticipant() => participant ?? throw new InvalidOperationException("The fluid isn't running.");

    public double[] Vertices()
    {
        double[] coordinates = adapter.Vertices(Grid, flags, Scales);
        CheckedParticipant.Require(
            coordinates.Length == 2 * heatFlux.Length,
            Invariant($"Vertices gave {coordinates.Length} coordinates, but the interface has {heatFlux.Length} faces."));
        return coordinates;
    }

    public int[] Edges(int[] ids) => coupled.Edges(ids);

    public double[] Temperatures()
    {
        var t = stepper.State().T!;
        t.CopyTo(tx);
        t.CopyTo(ty);
        double[] temperatures = new double[heatFlux.Length];
        adapter.FluxBoundary(Grid, flags, flux, tx, ty);
        adapter.WriteTemperature(Grid, flags, Scales, tx, ty, temperatures);
        return temperatures;
    }

    public void SetHeatFlux(double[] heatFlux)
    {
        this.heatFlux = [.. heatFlux];
        adapter.ReadHeatFlux(Grid, flags, Scales, heatFlux, flux);
    }

    /// <summary>
    /// Shortened so that equal steps fill the window. A sliver of a step at its end would leave a pressure that means nothing.
    /// </summary>
    public double StableStep()
    {
        var settings = Scenario.Time;
        double stable = settings.Tau > 0 ? guards.Shorten(stepper.StableStep(time), time) : settings.Step;
        DivergenceWatch.CheckStep(Steps + 1, time, stable);
        double dt = stable * TimeScale, left = CreateParticipant().GetMaxTimeStepSize();
        return dt >= left ? dt : left / Math.Ceiling(left / dt - Rounding);
    }

    public void Step(double dt)
    {
        double step = dt / TimeScale;
        DivergenceWatch.CheckStep(Steps + 1, time, step);
        var report = stepper.Advance(time, step);
        (time, Steps, StepsTaken) = (time + step, Steps + 1, StepsTaken + 1);
        PressureIterations += report.PressureIterations;
        UnconvergedSteps += report.PressureConverged ? 0 : 1;
        guards.Check(Steps, time, step, report);
        guards.Follow(time, step, report);
    }

    public void SaveCheckpoint()
    {
        var state = State();
        adapter.SaveCheckpoint(Grid, View(state), checkpoint);

        // What only the tuned engine has is no part of the exercise.
        var history = state.History.Select(entry => (entry.Key, Values: (double[])[.. entry.Value])).ToList();
        var (scalars, steps) = (state.Scalars.Select(scalar => scalar.Copy()).ToList(), Steps);
        restoreTheRest = () =>
        {
            state.History.Clear();
            history.ForEach(entry => state.History[entry.Key] = [.. entry.Values]);
            foreach (var (saved, scalar) in scalars.Zip(state.Scalars))
                saved.CopyTo(scalar);
            Steps = steps;
        };
    }

    public void RestoreCheckpoint()
    {
        var state = State();
        var view = View(state);
        adapter.RestoreCheckpoint(Grid, checkpoint, view);
        (restoreTheRest ?? throw new CouplingException("RestoreCheckpoint came before SaveCheckpoint."))();
        (time, repeats) = (view.Time, repeats + 1);
        var restored = engine(Scenario, Boundaries, state);
        stepper.Dispose();
        stepper = restored;
    }

    public void Output()
    {
        double[] temperatures = Temperatures(), widths = [.. coupled.Faces.Select(face => Scales.Length * coupled.WidthOf(face))];
        double mean = temperatures.Dot(widths) / widths.Sum();
        windows.Add(new WindowRecord(Time, repeats + 1, temperatures.Min(), mean, temperatures.Max(), heatFlux.Dot(widths)));
        repeats = 0;
        CompleteWindow();
    }

    public InterfacePoint[] Interface() =>
    [
        .. Vertices().Chunk(2).Zip(Temperatures(), heatFlux)
            .Select(at => new InterfacePoint(at.First[0], at.First[1], at.Second, at.Third)),
    ];

    /// <summary>The present fields without dimensions, valid until the next step.</summary>
    public FlowState State()
    {
        var state = stepper.State();
        (state.Time, state.Steps) = (time, Steps);
        return state;
    }

    public Frame Frame() => new(Scenario, Boundaries, State());

    public override GridData Fields() => GridData.From(Frame());

    public override void Dispose()
    {
        stepper.Dispose();
        base.Dispose();
    }

    private static FluidState View(FlowState state) => new(state.U, state.V, state.P, state.T!) { Time = state.Time };

    /// <summary>Any engine evaluates a formula in time anew for each step, so that is how the flux reaches it.</summary>
    private static Scenario WithFlux(Scenario scenario, FaceValues flux)
    {
        var (grid, geometry, conductivity) = (scenario.Grid, scenario.Geometry, scenario.Heat!.Conductivity);
        var received = new Formula("the partner's heat flux", (x, y, _) => conductivity * OnFace(x, y), dependsOnTime: true);
        var legend = geometry.Legend.ToDictionary(
            entry => entry.Key, entry => entry.Value.Mesh is null ? entry.Value : entry.Value with { HeatFlux = received });
        return scenario with { Geometry = geometry with { Legend = legend }, Tables = [] };

        double OnFace(double x, double y)
        {
            int halvesX = (int)Math.Round(2 * (x - grid.X0) / grid.Dx), halvesY = (int)Math.Round(2 * (y - grid.Y0) / grid.Dy);
            return (halvesX % 2 == 0 ? flux.X : flux.Y)[(halvesX + 1) / 2, (halvesY + 1) / 2];
        }
    }
}
