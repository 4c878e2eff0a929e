using System.CommandLine;
using System.Reflection;
using System.Runtime.Loader;
using LabCourse.Formats;
using LabCourse.Mpi;

namespace LabCourse.Checks;

/// <summary>A kit's commands run the student's own solver.</summary>
internal sealed class KitHost(Assembly solutions, Lazy<KitFolder> kit) : CommandHost
{
    public OwnSolver Solver { get; } = new(solutions, () => OwnSolver.FindFailing(kit.Value, LoadedAgain(solutions)));

    public override string Prefix => "dotnet run --";

    public override Assembly Program => solutions;

    public override bool IsKit => true;

    public override bool Has(Type worksheet) => solutions.GetTypes().Any(worksheet.IsAssignableFrom);

    public override string ScenariosFolder(ParseResult parsed) => kit.Value.Scenarios;

    public override Simulator Simulator(ParseResult parsed) => Solver.Simulator();

    public override string? Explain(Exception error) => Failures.InRun(error, solutions);

    protected override IEnumerable<string> Warnings() => Launcher.Find()?.Rank > 0 ? [] : Solver.Warnings;

    private static Assembly LoadedAgain(Assembly assembly) =>
        assembly.Location == "" ? assembly : new AssemblyLoadContext(null).LoadFromAssemblyPath(assembly.Location);
}
