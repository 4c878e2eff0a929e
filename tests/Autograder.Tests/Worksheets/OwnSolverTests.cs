using LabCourse.Checks;

namespace LabCourse.Tests;

/// <summary>Whose solver a run uses, and what it says about it.</summary>
public sealed class OwnSolverTests : IDisposable
{
    private const string Right = "f[i, j] - dt * (p[i + 1, j] - p[i, j]) / grid.Dx",
        Slip = "f[i, j] - dt * (p[i + 1, j] - p[i, j]) / grid.Dy";

    private readonly TempFolder folder = new();

    [Fact]
    public void A_kits_run_names_a_failing_exercise_and_a_pressure_solver_that_is_not_the_students()
    {
        Labcourse.Run("handout", "ws1", "--solved", "--out", folder.PathOf("kit")).ExitCode.Should().Be(0);
        Edit("kit/solution/NavierStokes.cs");
        var kit = new KitFolder(folder.PathOf("kit"));
        var solver = new KitHost(Worker.Load(kit.Compile().Code!), new(() => kit)).Solver;
        var cavity = BuiltIn.Reference.Load(new GradedScenario("cavity", 1), ["pressure.solver=multigrid"]);

        using var run = new Simulation(cavity, solver.Simulator().Flow);
        run.Step();

        solver.Warnings.Should().HaveCount(2).And.ContainMatch("*exercise 1.7*fails*").And.ContainMatch("*not from your sweep*");
    }

    [Fact]
    public void A_kit_with_given_solutions_says_to_keep_them()
    {
        Labcourse.Run("handout", "ws2", "--give", "ws1", "--out", folder.PathOf("kit")).Output.Should()
            .Contain("NavierStokes.cs");

        File.ReadAllText(folder.PathOf("kit/README.md")).Should().Match("*NavierStokes.cs` filled in*Keep*");
    }

    [Fact]
    public void The_textbook_solver_is_the_named_courses_own()
    {
        Labcourse.Run("init", folder.PathOf("course")).ExitCode.Should().Be(0);
        Edit("course/reference/ws1/NavierStokes.cs");
        string[] run = ["run", "cavity", "--engine", "textbook", "--steps", "5", "--set", "domain.cells=[10,11]"];

        Labcourse.Run([.. run, "--out", folder.PathOf("built-in")]).ExitCode.Should().Be(0);
        Labcourse.Run([.. run, "--out", folder.PathOf("own"), "--course", folder.PathOf("course")]).ExitCode.Should().Be(0);

        Labcourse.Run("compare", folder.PathOf("own"), folder.PathOf("built-in")).ExitCode.Should().Be(1);
    }

    public void Dispose() => folder.Dispose();

    private void Edit(string path) => folder.Write(path, File.ReadAllText(folder.PathOf(path)).Replace(Right, Slip));
}
