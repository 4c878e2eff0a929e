using System.Text.Json.Nodes;

namespace LabCourse.Tests;

public class ValidateTests : CaseFolder
{
    [Fact]
    public void Every_kind_of_reference_and_of_place_works()
    {
        Folder.Write("exact.cs", "static class Exact { static double Heat(double x, double y, double t) => 1 - y + (t - 0.1); }");
        Folder.Write("u.csv", "re,y,u\n1,0.25,0.5\n2,0.25,9\n1,1,2\n");

        var run = Validate(Case + Quantities(
            "probe = 'u', formula = '2*y', tolerance = 1e-12",
            "probe = 'temperature', x = [0, 2, 3], y = [0.1, 0.9, 4], script = 'exact.cs', function = 'Heat', tolerance = 1e-12",
            "probe = 'u', x = 1, csv = 'u.csv', where = { re = 1 }, tolerance = 1e-12",
            "probe = 'vorticity', line = [[0.5, 0], [1.5, 1]], points = 5, value = -2, tolerance = 1e-12",
            "probe = 'skin-friction', boundary = 'floor', speed = 2, range = [0.09, 0.2], tolerance = 0",
            "probe = 'nusselt', boundary = 'lid', over_time = 'mean', value = -1, tolerance = 1e-12"));

        run.ExitCode.Should().Be(0, run.Output + run.Error);
        QuantitiesOf(run).Select(quantity => (int)quantity["points"]!).Should().Equal(70, 12, 2, 5, 8, 1);
    }

    [Fact]
    public void Deviations_are_reported_and_judged_in_the_norm_that_is_asked()
    {
        // u is 1 and 2 there, so 0.1 and 0.7 off.
        Folder.Write("u.csv", "x,y,u\n1,0.5,0.9\n1,1,2.7\n");
        const string U = "probe = 'u', csv = 'u.csv', ";

        var run = Validate(Case + Quantities(
            U + "tolerance = 0.6",
            U + "tolerance = 0.6, norm = 'l2'",
            U + "tolerance = '25%'",
            U + "tolerance = '25%', scale = 3",
            U + "tolerance = 0.41, ignore_offset = true"));

        run.ExitCode.Should().Be(1);
        Statuses(run).Should().Equal("failed", "passed", "failed", "passed", "passed");
        var first = QuantitiesOf(run)[0];
        Rounded(first["absolute"]!, "max", "min", "mean", "l2").Should().Equal(0.7, 0.1, 0.4, 0.5);
        Rounded(first["relative"]!, "max", "min").Should().Equal(0.259259, 0.111111);
        Rounded(first, "value", "reference", "tolerance").Should().Equal(2, 2.7, 0.6);
        foreach (var quantity in QuantitiesOf(run))
            (Math.Abs((double)quantity["value"]! - (double)quantity["reference"]!) <= (double)quantity["tolerance"]!)
                .Should().Be((string?)quantity["status"] == "passed");

        static IEnumerable<double> Rounded(JsonNode node, params string[] keys) =>
            keys.Select(key => Math.Round((double)node[key]!, 6));
    }

    [Fact]
    public void A_case_that_goes_wrong_stops_no_other_and_all_reach_the_report()
    {
        string exact = Quantities("probe = 'u', name = '<b>', formula = '2*y', tolerance = 1e-12");

        var run = Validate(
            Case + "set = { time = { step = 50, end = 1e5 }, initial.velocity = [0, 0] }\n" + exact
            + "[[cases]]\nid = 'misspelt'\n" + Quantities("probe = 'drag', boundary = 'lidd', value = 0, tolerance = 1")
            + "[[cases]]\nid = 'attached'\n" + Quantities("probe = 'separation', boundary = 'floor', value = 0, tolerance = 1e9")
            + "[[cases]]\nid = 'fine'\n" + exact,
            "--out", Folder.PathOf("out"), "--log", "quiet");

        (run.ExitCode, run.Error).Should().Be((1, ""));
        Statuses(run).Should().Equal("failed", "failed", "failed", "passed");
        File.ReadAllText(Folder.PathOf("out", "validation.html"))
            .Should().Contain("Did you mean &apos;lid&apos;").And.Contain("data:image/png").And.Contain("&lt;b&gt;");
    }

    [Fact]
    public void Sets_and_kinds_select_cases()
    {
        string file = Case + "set.domain.cells = { default = [4, 4], full = [6, 6] }\n"
            + Quantities("probe = 'u', formula = '2*y', tolerance = 1")
            + "[[cases]]\nid = 'slow'\nonly = 'full'\n" + Quantities("probe = 'v', value = 0, tolerance = 1");

        Validate(file, "--list").Output.Should().Contain("domain.cells=[4,4]").And.NotContain("slow");
        Validate(file, "--list", "--full").Output.Should().Contain("domain.cells=[6,6]").And.Contain("slow");
        Validate(file, "--list", "--full", "--reference", "value").Output.Should().StartWith("slow").And.NotContain("couette");
        Labcourse.Run("validate", "step-800").Error.Should().Contain("Add --full");
    }

    [Fact]
    public void Outside_results_are_measured_where_they_hold_enough()
    {
        Labcourse.Run("run", Scenario, "--out", Folder.PathOf("results", "couette"), "--set", "domain.cells=[10, 14]");
        string quantities = Quantities(
            "probe = 'u', formula = '2*y', tolerance = 1e-12",
            "probe = 'force-x', boundary = 'floor', value = 0.36, tolerance = 1e-12",
            "probe = 'nusselt', boundary = 'floor', value = 1.1, tolerance = 0.05",
            "probe = 'kinetic-energy', over_time = 'max', value = 0, tolerance = 1e9");

        var run = Validate(Case + quantities, "--results", Folder.PathOf("results"));
        var later = Validate(Case + "set.time.end = 1\n" + quantities, "--results", Folder.PathOf("results"));

        // The shear stress of 0.2 acts on 9 open faces, each 0.2 long.
        Statuses(run).Should().Equal("passed", "passed", "failed", "not_measurable");
        Statuses(later).Should().AllBe("not_measurable");
        later.ExitCode.Should().Be(1);
    }

    [Theory]
    [InlineData("0 0 0 1 1 1 2 2 2", "passed", "not_measurable")]
    [InlineData("0 0 0 1 nan 1 2 2 2", "failed", "failed")]
    public void A_result_of_points_alone_lacks_a_pressure_and_may_not_hide_a_NaN(string speeds, params string[] statuses)
    {
        string velocities = string.Join('\n', speeds.Split(' ').Select(u => $"{u} 0 0"));
        Folder.Write("results/couette/a.vtk", "# vtk DataFile Version 2.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 3 1\n"
            + $"ORIGIN 0 0 0\nSPACING 1 0.5 1\nPOINT_DATA 9\nVECTORS velocity float\n{velocities}\n");

        var run = Validate(
            Case + "set.domain.cells = [2, 2]\n"
            + Quantities(
                "probe = 'u', formula = '2*y', tolerance = 1e-9", "probe = 'pressure', value = 0, tolerance = 1e9"),
            "--results", Folder.PathOf("results"));

        Statuses(run).Should().Equal(statuses, run.Output);
    }

    [Fact]
    public void The_forces_on_all_boundaries_balance_what_drives_the_flow()
    {
        Folder.Write("scenario.toml", """
            format = 1
            domain = { size = [2, 1], cells = [20, 16] }
            fluid = { viscosity = 0.03, gravity = [1, 0] }
            sides = { left = "periodic", right = "periodic" }
            shapes = [{ shape = "rectangle", from = [0.5, 0.25], to = [1, 0.5] }]
            time = { end = 100, steady_tolerance = 1e-10 }
            pressure.tolerance = 1e-11
            """);

        // Gravity acts on the 320 faces, less the 6 × 4 that touch the block.
        var run = Validate(Case + Quantities(
            "probe = 'force-x', boundary = 'wall', value = '(320 - 24)*0.1/16', tolerance = 1e-8",
            "probe = 'force-y', boundary = 'wall', value = 0, tolerance = 1e-8"));

        run.ExitCode.Should().Be(0, run.Output + run.Error);
    }
}
