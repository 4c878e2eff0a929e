using LabCourse.Analysis;
using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>A coupled scenario's solvers, and the embedded coupling between them. It writes no files.</summary>
internal sealed class CoupledSimulation : IRun, IHasDetails
{
    private readonly PreciceConfig config;
    private readonly SchemeConfig scheme;
    private readonly SolutionSet solutions;
    private readonly List<CoupledSolver> solvers = [];

    /// <param name="scenario">With its coupling.</param>
    /// <param name="simulator">What takes the fluids' steps, and whose adapter couples them.</param>
    /// <param name="folder">Where partners that work through files may have theirs.</param>
    public CoupledSimulation(Scenario scenario, Simulator simulator, string? folder = null)
    {
        solutions = simulator.Solutions;
        config = ConfigOf(scenario);
        scheme = config.EmbeddedScheme();
        try
        {
            foreach (var participant in ParticipantsOf(scenario))
                solvers.Add(SolverFor(scenario, participant, simulator, folder));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The scenario's own fluid comes first.</summary>
    public IReadOnlyList<CoupledSolver> Solvers => solvers;

    public CoupledFluid Fluid => (CoupledFluid)solvers[0];

    /// <summary>The windows that ran out of iterations.</summary>
    public int UnconvergedWindows { get; private set; }

    public Scenario Scenario => Fluid.Scenario;

    public Boundaries Boundaries => Fluid.Boundaries;

    /// <summary>Dimensional, as the configuration counts it.</summary>
    public double Time => Fluid.Time;

    public long Steps => Fluid.Steps;

    public long PressureIterations => Fluid.PressureIterations;

    long IRun.UnconvergedSteps => Fluid.UnconvergedSteps;

    public bool IsSteady => false;

    public bool IsFinished => Time > (1 - 1e-9) * config.End;

    /// <summary>Its states are those at the ends of windows.</summary>
    public bool FrameIsDue => true;

    public double FrameCount => scheme.End / scheme.WindowSize;

    public static PreciceConfig ConfigOf(Scenario scenario)
    {
        var setup = CouplingSetup.Of(scenario);
        return new PreciceConfig(setup.Configuration, setup.ConfigurationName);
    }

    /// <summary>The scenario's own fluid, and then its partners.</summary>
    public static IReadOnlyList<Partner> ParticipantsOf(Scenario scenario)
    {
        var setup = CouplingSetup.Of(scenario);
        return [new Partner(setup.Participant) { Fluid = new CoupledFlow(scenario, setup.Scales) }, .. setup.Partners];
    }

    /// <summary>Each fluid gets an adapter of its own, as it would in a process of its own.</summary>
    public static CoupledSolver SolverFor(Scenario scenario, Partner partner, Simulator simulator, string? folder)
    {
        var config = ConfigOf(scenario)[partner.Name];
        var patience = TimeSpan.FromSeconds(CouplingSetup.Of(scenario).Patience);
        return partner switch
        {
            { Fluid: { } flow } => new CoupledFluid(config, flow, simulator.Flow, simulator.Solutions.Fresh()),
            { Solid: { } body } => new BuiltInSolid(config, body),
            { OpenFoam: { } foam } when folder is not null =>
                new FoamSolid(config, foam, Path.Combine(folder, partner.Name, "case"), patience),
            _ => throw new InputException(
                scenario.Name,
                $"{partner.Name} is another program.",
                partner.IsExternal ? "Run the scenario with --precice, and start that one yourself." : "Use the run command."),
        };
    }

    /// <summary>
    /// The scheme settles a window's end before the fluid sees it, so this stops a window later than the other.
    /// </summary>
    public void Execute(Func<bool> goOn)
    {
        bool shouldStop = false;
        Fluid.WindowCompleted += () => shouldStop |= !goOn();
        Run(() => shouldStop);
    }

    /// <param name="shouldStop">Asked at the end of each window, whether that shall be the last.</param>
    /// <exception cref="CouplingException">A participant broke the rules or was lost, or the scheme is unstable.</exception>
    public void Run(Func<bool>? shouldStop = null)
    {
        var windows = new CouplingScheme(scheme, solutions.Get<IConjugateHeat>().AitkenFactor) { ShouldStop = shouldStop };
        new EmbeddedCoupling(config, windows).Run([.. solvers.Select(solver => (solver.Name, (Action<IParticipant>)solver.Run))]);
        UnconvergedWindows = windows.UnconvergedWindows;
    }

    public FlowState State() => Fluid.State();

    public Frame Frame() => Fluid.Frame();

    public RunDetails Details() => CoupledQuantities.Of(this);

    public List<string> Warnings()
    {
        List<string> warnings = [];
        if (UnconvergedWindows > 0)
            warnings.Add(Invariant($"{UnconvergedWindows} of {Fluid.Windows.Count} windows ran out of iterations. ")
                + "Raise <max-iterations>, or choose another acceleration.");
        foreach (var missed in solvers.OfType<CoupledFluid>().Where(one => one.UnconvergedSteps > 0))
            warnings.Add(Invariant(
                $"{missed.Name}'s pressure missed its tolerance in {missed.UnconvergedSteps} of {missed.StepsTaken} steps."));
        return warnings;
    }

    public void Dispose() => solvers.ForEach(solver => solver.Dispose());
}
