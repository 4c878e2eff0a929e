using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Coupling;

namespace LabCourse.Validation;

/// <summary>What is validated: a runner for each kind of case that it can take. The other cases are not measurable.</summary>
internal sealed record Solver(string Name, IReadOnlyDictionary<string, ICaseRunner> Runners)
{
    /// <summary>What a case may say that it <c>runs</c>.</summary>
    public static readonly string[] RunnerNames =
        [FlowRunner.Name, TableRunner.Name, BodyRunner.Name, PipeRunner.Name, CoupledRunner.Name];

    private static readonly TimeSpan SolutionLimit = TimeSpan.FromMinutes(10);

    /// <summary>The course's own tuned solvers, which take every case but a coupled one.</summary>
    public static Solver Tuned(StepperFactory engine) => new("the fast engine", new Dictionary<string, ICaseRunner>
    {
        [FlowRunner.Name] = new FlowRunner(experiment => experiment.Run(engine)),
        [TableRunner.Name] = new TableRunner(),
        [BodyRunner.Name] = new BodyRunner(),
        [PipeRunner.Name] = new PipeRunner(),
    });

    public static Solver Textbook(string name, Func<SolutionSet> solutions) =>
        OfWorksheets(name, experiment => experiment.Run(TextbookStepper.For(solutions())));

    /// <summary>A student's C# files. Each run has a process of its own, which is sent no reference value.</summary>
    public static Solver Solution(string folder, Sandbox sandbox)
    {
        if (!Directory.Exists(folder) || SolutionFiles.Choose(folder).Files is not { Count: > 0 } files)
            throw new InputException(folder, "It is no folder with C# files.", "Name a kit, or its solution folder.");
        var compiled = GuardedCompiler.Compile([.. files], sandbox);
        var code = compiled.Code ?? throw new InputException(folder, compiled.Problems[0].Message, "Make it compile.");
        return OfWorksheets($"the solution in {folder}", experiment =>
        {
            using var worker = new WorkerRunner(sandbox);
            worker.Use(code);
            var reply = worker.Send(new Request(Experiment: experiment), SolutionLimit);
            return reply.Recording ?? throw (reply.Failure?.Status == CheckStatus.NotImplemented
                ? new NotMeasurableException("It needs an exercise that isn't written yet.")
                : new RunFailedException(reply.Failure?.Message ?? "The run gave no result."));
        });
    }

    public static Solver Results(string folder) => Directory.Exists(folder)
        ? OfFlows($"the results in {folder}", new ResultsRunner(folder))
        : throw new InputException(
            folder, "There is no such folder.", "Name one that holds a folder of VTK files for each case.");

    /// <summary>The same, and coupled cases on an engine with these solutions' adapter.</summary>
    public Solver WithCoupling(Func<SolutionSet> solutions, StepperFactory? tuned = null) => this with
    {
        Runners = new Dictionary<string, ICaseRunner>(Runners)
        {
            [CoupledRunner.Name] = new CoupledRunner(scenario =>
            {
                if (tuned is null)
                    RequireTextbook(scenario);
                var own = solutions();
                return new CoupledSimulation(scenario, tuned ?? TextbookStepper.For(own), own);
            }),
        },
    };

    private static Solver OfFlows(string name, ICaseRunner runner) =>
        new(name, new Dictionary<string, ICaseRunner> { [FlowRunner.Name] = runner });

    private static Solver OfWorksheets(string name, Func<Experiment, Recording> run) => OfFlows(name, new FlowRunner(experiment =>
    {
        RequireTextbook(experiment.Scenario);
        return run(experiment);
    }));

    private static void RequireTextbook(Scenario scenario)
    {
        try
        {
            TextbookLimits.Check(scenario);
        }
        catch (InputException limit)
        {
            throw new NotMeasurableException(limit.Problem);
        }
    }
}
