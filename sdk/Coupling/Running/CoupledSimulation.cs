using LabCourse.Formats;

namespace LabCourse.Coupling;

/// <summary>A coupled scenario's solvers, and the embedded coupling between them. It writes no files.</summary>
internal sealed class CoupledSimulation : IDisposable
{
    private readonly PreciceConfig config;
    private readonly SchemeConfig scheme;
    private readonly SolutionSet solutions;
    private readonly List<CoupledSolver> solvers = [];

    /// <param name="scenario">With its coupling.</param>
    /// <param name="engine">What takes the fluids' steps.</param>
    /// <param name="solutions">Whose adapter couples them.</param>
    /// <param name="folder">Where partners that work through files may have theirs.</param>
    public CoupledSimulation(Scenario scenario, StepperFactory engine, SolutionSet solutions, string? folder = null)
    {
        this.solutions = solutions;
        config = ConfigOf(scenario);
        scheme = config.EmbeddedScheme();
        try
        {
            foreach (var participant in ParticipantsOf(scenario))
                solvers.Add(SolverFor(scenario, participant, engine, solutions, folder));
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

    /// <summary>The first fluid's last frame.</summary>
    public static Frame LastFrame(Scenario scenario, SolutionSet solutions)
    {
        using var simulation = new CoupledSimulation(scenario, TextbookStepper.For(solutions), solutions);
        simulation.Run();
        return simulation.Fluid.Frame();
    }

    public static PreciceConfig ConfigOf(Scenario scenario) =>
        new(scenario.Coupling!.Configuration, scenario.Coupling.ConfigurationName);

    /// <summary>The scenario's own fluid, and then its partners.</summary>
    public static IReadOnlyList<Partner> ParticipantsOf(Scenario scenario) => scenario.Coupling is { } setup
        ? [new Partner(setup.Participant) { Fluid = new CoupledFlow(scenario, setup.Scales) }, .. setup.Partners]
        : throw new ArgumentException("The scenario isn't coupled.", nameof(scenario));

    /// <summary>Each fluid gets an adapter of its own, as it would in a process of its own.</summary>
    public static CoupledSolver SolverFor(
        Scenario scenario, Partner partner, StepperFactory engine, SolutionSet solutions, string? folder)
    {
        var config = ConfigOf(scenario)[partner.Name];
        return partner switch
        {
            { Fluid: { } flow } => new CoupledFluid(config, flow, engine, solutions.Fresh()),
            { Solid: { } body } => new BuiltInSolid(config, body),
            { OpenFoam: { } foam } when folder is not null =>
                new FoamSolid(
                    config, foam, Path.Combine(folder, partner.Name, "case"), TimeSpan.FromSeconds(scenario.Coupling!.Patience)),
            _ => throw new InputException(
                scenario.Name,
                $"{partner.Name} is another program.",
                partner.IsExternal ? "Run the scenario with --precice, and start that one yourself." : "Use the run command."),
        };
    }

    /// <param name="shouldStop">Asked at the end of each window, whether that shall be the last.</param>
    /// <exception cref="CouplingException">A participant broke the rules or was lost, or the scheme is unstable.</exception>
    /// <exception cref="DivergedException">A fluid diverged.</exception>
    public void Run(Func<bool>? shouldStop = null)
    {
        var windows = new CouplingScheme(scheme, solutions.Get<IConjugateHeat>().AitkenFactor) { ShouldStop = shouldStop };
        new EmbeddedCoupling(config, windows).Run([.. solvers.Select(solver => (solver.Name, (Action<IParticipant>)solver.Run))]);
        UnconvergedWindows = windows.UnconvergedWindows;
    }

    public void Dispose() => solvers.ForEach(solver => solver.Dispose());
}
