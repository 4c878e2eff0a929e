using System.CommandLine;
using System.CommandLine.Invocation;
using System.Reflection;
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
        var solutions = SolutionSet.In(assembly);
        var command = RunCommand.Create(
            _ => kit.Value.Scenarios, _ => TextbookStepper.For(solutions),
            OnRanks(assembly),
            new CoupledOptions(assembly, solutions),
            "dotnet run -- run cavity --set fluid.reynolds=400", [],
            (run, output) => Describe(run, solutions, output));
        return Guard(command, assembly);
    }

    public static Command Guard(Command command, Assembly assembly)
    {
        command.Action = new Guarded((SynchronousCommandLineAction)command.Action!, assembly);
        return command;
    }

    public static bool HasRanks(Assembly assembly) => assembly.GetTypes().Any(typeof(IDomainDecomposition).IsAssignableFrom);

    public static Command Scaling(Assembly assembly, Lazy<KitFolder> kit) => Guard(
        new ScalingCommand(_ => kit.Value.Scenarios, OnRanks(assembly)).Create("dotnet run -- scaling cavity --ranks 1,2,4"),
        assembly);

    private static RankedRun OnRanks(Assembly assembly) =>
        new(_ => SubdomainStepper.OnRanks(SolutionSet.In(assembly)), error => Failures.InRun(error, assembly));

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
    private sealed class Guarded(SynchronousCommandLineAction action, Assembly assembly) : SynchronousCommandLineAction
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
        }
    }
}
