using LabCourse.Checks;
using LabCourse.Exploring;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class KitExploringTests : IDisposable
{
    private readonly TempFolder kit = new();

    public KitExploringTests() => new Handout(BuiltIn.Reference, BuiltIn.Course.Worksheet("ws1")).Write(kit.Root);

    public void Dispose() => kit.Dispose();

    [Fact]
    public void A_kit_gets_the_notebooks_of_its_worksheets_without_outputs()
    {
        string notebook = NotebookFile.In(kit.PathOf("notebooks")).Should().ContainSingle().Subject;

        File.ReadAllText(notebook).Should().Contain("Setup.Load").And.NotContain("output_type");
        File.ReadAllText(Repository.PathOf("notebooks", Path.GetFileName(notebook))).Should().Contain("output_type");
    }

    [Fact]
    public void A_run_names_the_missing_exercise_and_then_takes_the_solution_as_it_is_saved()
    {
        string[] changes = ["time.end=0.2", "domain.cells=[12, 12]"];
        var scenario = ScenarioFile.Load(kit.PathOf("scenarios", "cavity", "scenario.toml"), changes);
        string solution = BuiltIn.Solution(BuiltIn.Course.Worksheet("ws1")).Text;
        Result Run() => Recorder.Run(scenario, new KitSolvers(new KitFolder(kit.Root)), null, CancellationToken.None);

        FluentActions.Invoking(Run)
            .Should().Throw<LabException>().WithMessage("Exercise 1.1 (*) is still missing. NavierStokes.cs, line *");

        kit.Write("solution/NavierStokes.cs", solution.Replace("// BEGIN SOLUTION", "misspelt++;"));
        FluentActions.Invoking(Run).Should().Throw<LabException>().WithMessage("*NavierStokes.cs*misspelt*");

        kit.Write("solution/NavierStokes.cs", solution);
        var result = Run();
        result.PressureIterations.Should().Be(result.Steps, "the direct solver stands in for SOR");
        result.CompareWith(Setup.Load("cavity").With("time.end", 0.2).With("domain.cells", 12, 12).Run(), 1e-8)
            .Agrees.Should().BeTrue();
    }
}
