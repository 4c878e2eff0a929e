using System.Text.Json.Nodes;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class RunOutputTests : IDisposable
{
    // Couette's flow has u = y and T = y, and drags each wall with ν times its length.
    private const string Couette = """
        format = 1
        domain = { size = [2, 1], cells = [4, 10] }
        fluid.viscosity = 0.5
        heat.diffusivity = 0.5
        sides = { left = "periodic", right = "periodic", top = "=lid", bottom = "floor" }
        boundaries."=lid" = { kind = "wall", velocity = [1, 0], temperature = 1 }
        boundaries.floor = { kind = "wall", temperature = 0 }
        time.end = 4
        probes = [{ name = "middle", quantity = "u", at = [1, 0.35] }, { quantity = "nusselt", boundary = "floor" }]
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_run_writes_its_forces_and_probes_and_prints_its_measures()
    {
        var result = Run();

        var (forces, probes) = (Table("out/forces.csv"), Table("out/probes.csv"));
        forces[0].Should().Equal("time", "name", "fx", "fy", "torque");
        forces[^2..].Select(row => (row[1], Math.Round(TimeSeriesFile.Number(row[2]), 6)))
            .Should().BeEquivalentTo([("'=lid", -1.0), ("floor", 1.0)]);
        probes[0].Should().Equal("time", "middle", "nusselt");
        probes[^1].Select(cell => Math.Round(TimeSeriesFile.Number(cell), 6)).Should().Equal(4, 0.35, -1);
        result.Output.Should().Contain("u from 0.05 to 0.95").And.Contain("Nusselt number of floor: -1");
    }

    [Fact]
    public void A_restart_continues_the_series()
    {
        Run();
        var whole = Table("out/probes.csv");
        Run("--steps", "100");

        Run("--restart", folder.PathOf("out", "couette.checkpoint"));

        var joined = Table("out/probes.csv");
        joined[1].Should().Equal(whole[1]);
        joined[^1].Should().Equal(whole[^1]);
        joined.Skip(1).Select(row => TimeSeriesFile.Number(row[0])).Should().BeInAscendingOrder().And.OnlyHaveUniqueItems();
    }

    [Theory]
    [InlineData("probes.1.at=[5, 5]", "outside the fluid")]
    [InlineData("probes.1.quantity=vortcity", "vorticity")]
    [InlineData("probes.2.name=middle", "a name of its own")]
    public void A_wrong_probe_is_refused_before_the_run(string change, string message)
    {
        Run("--set", change).Error.Should().Contain(message);

        Directory.Exists(folder.PathOf("out")).Should().BeFalse();
    }

    [Fact]
    public void A_table_of_the_users_is_not_replaced()
    {
        folder.Write("out/forces.csv", "time,mine\n1,2\n");

        Run().ExitCode.Should().Be(2);

        File.ReadAllText(folder.PathOf("out/forces.csv")).Should().Be("time,mine\n1,2\n");
    }

    [Fact]
    public void A_sweep_tables_its_measures_and_plot_draws_tables_and_profiles()
    {
        Run("--sweep", "boundaries.floor.temperature=-1:0:0.5", "--set", "heat.difference=1").ExitCode.Should().Be(0);

        var sweep = Table("out/sweep.csv");
        sweep.Skip(1).Select(row => Math.Round(TimeSeriesFile.Number(row[Array.IndexOf(sweep[0], "nusselt")]), 6))
            .Should().Equal(-2, -1.5, -1);
        string last = folder.PathOf("out", "boundaries.floor.temperature=0");
        Labcourse.Run("plot", last, "--along", "1,0,1,1", "--field", "u", "--out", folder.PathOf("u.csv"));
        Table("u.csv").Skip(1).Select(row => TimeSeriesFile.Number(row[3]) - TimeSeriesFile.Number(row[2]))
            .Should().HaveCount(10).And.OnlyContain(error => Math.Abs(error) < 1e-6);
        foreach (string table in new[] { folder.PathOf("out", "sweep.csv"), Path.Combine(last, "forces.csv") })
            Labcourse.Run("plot", table).Output.Trim().Should().Be(Path.ChangeExtension(table, "png"));
    }

    [Fact]
    public void A_shedding_cylinder_gets_its_strouhal_number_from_its_own_size_and_stream()
    {
        Labcourse.Run(
            "run", "schaefer-turek", "--set", "constants.peak=1.5", "--set", "domain.walls=smooth", "--set", "time.end=6",
            "--out", folder.PathOf("out"));

        // FeatFlow's values are 0.302, and about 3.2. This grid has only ten cells a diameter.
        var measured = JsonNode.Parse(File.ReadAllText(folder.PathOf("out", "summary.json")))!["measurements"]!;
        ((double)measured["Strouhal number of cylinder"]!).Should().BeApproximately(0.302, 0.015);
        ((double)measured["mean drag coefficient of cylinder"]!).Should().BeApproximately(3.2, 0.25);
    }

    private List<string[]> Table(string file) =>
        CsvFile.Parse(File.ReadAllText(folder.PathOf(file)), ",").ConvertAll(row => row.Cells);

    private Finished Run(params string[] options) =>
        Labcourse.Run(["run", folder.Write("couette.toml", Couette), "--out", folder.PathOf("out"), .. options]);
}
