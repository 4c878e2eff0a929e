namespace LabCourse.Tests;

public class OpenFoamTests
{
    [NeedsFact(OptionalTool.OpenFoam)]
    public void The_plate_on_laplacianFoam_is_within_0_005_in_theta_of_the_built_in_solid()
    {
        const string BuiltIn = "coupling.partners.Solid={ kind = 'solid', conductivity = 100, "
            + "domain = { origin = [0, -0.25], size = [1, 0.25], cells = [20, 6] }, sides = { top = 'top', bottom = 'hot' }, "
            + "boundaries = { top = { mesh = 'Solid-Mesh' }, hot = { temperature = 310 } } }";
        using CoupledCase foam = new("heated-plate-openfoam"), own = new("heated-plate-openfoam");

        foam.Succeed();
        own.Succeed("--set", BuiltIn);

        foam.Interface.Should().HaveCount(16);
        foam.Interface.Zip(own.Interface, (a, b) => Math.Abs(a.Temperature - b.Temperature) / 10).Max().Should()
            .BeLessThan(0.005);
        Directory.GetFiles(foam.Out("Solid"), "T", SearchOption.AllDirectories).Should().HaveCount(2, "it writes its last step");
    }

    [NeedsFact(OptionalTool.OpenFoam)]
    public void A_solver_that_dies_ends_the_run_with_its_last_words()
    {
        using var plate = new CoupledCase("heated-plate-openfoam").With("solver PCG", "solver Guess", "slab/system/fvSolution");

        var run = plate.Run();

        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain("Solid's laplacianFoam ended with status 1 before the coupling did").And.Contain("fvSolution");
    }

    [NeedsFact(OptionalTool.OpenFoam)]
    public void A_solver_that_never_answers_ends_the_run()
    {
        using var plate =
            new CoupledCase("heated-plate-openfoam").With("<case>/comms", "<case>/other", "slab/system/controlDict");

        var run = plate.Run("--set", "coupling.patience=2");

        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain("Solid gave no answer in 2 s");
    }
}
