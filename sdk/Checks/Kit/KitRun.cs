using System.CommandLine;
using System.CommandLine.Invocation;
using System.Reflection;
using System.Runtime.Loader;
using LabCourse.Analysis;
using LabCourse.Formats;
using LabCourse.Mpi;
using LabCourse.Plots;

namespace LabCourse.Checks;

/// <summary><c>run</c> in a kit: the student's own solver, followed by a picture and the numbers that the sheets quote.</summary>
internal static class KitRun
{
    public static Command Command(Assembly assembly, Lazy<KitFolder> kit)
    {
        var solver = SolverIn(assembly, kit);
        var command = RunCommand.Create(
            _ => kit.Value.Scenarios, _ => solver.Stepper,
            OnRanks(solver, assembly),
            new CoupledOptions(assembly, _ => solver.Solutions),
            "dotnet run -- run cavity --set fluid.reynolds=400", [],
            (run, output) => Describe(run, solver.Solutions, output));
        return Guard(command, assembly, solver);
    }

    public static OwnSolver SolverIn(Assembly assembly, Lazy<KitFolder> kit) => new(assembly, () => OwnSolver.FindFailing(
        kit.Value, assembly.Location == "" ? assembly : new AssemblyLoadContext(null).LoadFromAssemblyPath(assembly.Location)));

    public static Command Guard(Command command, Assembly assembly, OwnSolver solver)
    {
        command.Action = new Guarded((SynchronousCommandLineAction)command.Action!, assembly, solver);
        return command;
    }

    public static bool HasRanks(Assembly assembly) => assembly.GetTypes().Any(typeof(IDomainDecomposition).IsAssignableFrom);

    public static Command Scaling(Assembly assembly, Lazy<KitFolder> kit)
    {
        var solver = SolverIn(assembly, kit);
        var scaling = new ScalingCommand(_ => kit.Value.Scenarios, OnRanks(solver, assembly));
        return Guard(scaling.Create("dotnet run -- scaling cavity --ranks 1,2,4"), assembly, solver);
    }

    private static RankedRun OnRanks(OwnSolver solver, Assembly assembly) =>
        new(_ => SubdomainStepper.OnRanks(solver.Ready()), error => Failures.InRun(error, assembly));

    private static void Describe(ScenarioRun run, SolutionSet solutions, TextWriter output)
    {
        using var ended = new Simulation(run.Scenario, run.Engine, RankCheckpoint.ReadWhole(run.Files.Checkpoint, run.Scenario));
        string picture = Path.Combine(run.Folder, "picture.png");
        FieldPicture.Of(GridData.From(ended.Frame())).Save(picture);
        output.WriteLine($"Picture: {picture}");
        foreach (var measurement in Measurements.Of(ended).Concat(Measurements.OfConvection(ended, solutions)))
            output.WriteLine(measurement);
    }

    /// <summary>An exception from a student's method is told by its line, as in a check.</summary>
    private sealed class Guarded(SynchronousCommandLineAction action, Assembly assembly, OwnSolver solver)
        : SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            try
            {
                return action.Invoke(parseResult);
            }
            catch (Exception error) when (Failures.InRun(error, assembly) is { } message)
            {
                parseResult.Error().WriteLine(message);
                return ExitCode.Failed;
            }
            finally
            {
                foreach (string warning in Launcher.Find()?.Rank > 0 ? [] : solver.Warnings)
                    parseResult.Error().WriteLine($"Warning: {warning}");
            }
        }
    }
}
