using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class OtherCoursesTests : IDisposable
{
    private const string Duct = """
        name duct
        boundary_condition_W inflow
        boundary_velocity_W 2.0
        boundary_condition_E outflow
        Re 0.5d2
        xlength 6
        ylength 1
        imax 24
        jmax 8
        dt 1.0d-2
        timesteps 40
        safetyfactor -1
        gamma 0.7
        """;

    private readonly TempFolder folder = new();

    [Fact]
    public void A_NuSiF_duct_has_its_inflow_and_no_lid()
    {
        var duct = Load("duct.par", Duct);

        duct.Geometry.Legend.Values.Where(type => !type.U.IsZero).Select(type => (type.Kind, type.U.Constant))
            .Should().Equal((CellKind.Inflow, 2));
        duct.Viscosity.Should().Be(0.02);
        duct.Time.End.Should().BeApproximately(0.4, 1e-12);
    }

    [Fact]
    public void A_file_in_which_nothing_moves_is_not_taken_for_a_cavity()
    {
        string still = string.Join('\n', Duct.Split('\n').Where(line => !line.StartsWith("boundary", StringComparison.Ordinal)));

        this.Invoking(_ => Load("still.par", still)).Should().Throw<InputException>().WithMessage("*what drives this flow*");
    }

    [Fact]
    public void Numsim_gives_each_side_its_velocity()
    {
        var box = Load("settings.txt", """
            physicalSizeX = 2.0   # a comment
            physicalSizeY = 1.0
            nCellsX = 20
            nCellsY = 10
            endTime = 10.0
            re = 1000
            dirichletBottomX = -0.5
            useDonorCell = false
            tau = 0.5
            """);

        box.Geometry.Legend[box.Geometry.Ids[5, 0]].U.Constant.Should().Be(-0.5);
        box.Geometry.Legend[box.Geometry.Ids[5, 11]].U.IsZero.Should().BeTrue();
        box.Gamma.Should().Be(0);
    }

    public void Dispose() => folder.Dispose();

    private Scenario Load(string name, string text) => ScenarioFile.Load(folder.Write(name, text), [], warn: _ => { });
}
