using System.Text.Json.Nodes;
using LabCourse.Analysis;
using LabCourse.Validation;

namespace LabCourse.Tests;

public class ConvergeTests
{
    [Fact]
    public void Refined_grids_extrapolate_to_the_exact_energy_of_a_vortex()
    {
        using var temp = new TempFolder();

        var report = Converge("--set", "domain.cells=[8, 8]", "--set", "time.step=0.0005", "--out", temp.Root);

        ((double)report["order"]!).Should().BeApproximately(2, 0.05);
        ((double)report["extrapolated"]!).Should().BeApproximately(Math.Exp(-0.4) / 4, 1e-5);
        ((bool)report["asymptotic"]!).Should().BeTrue();
        File.Exists(temp.PathOf("convergence.png")).Should().BeTrue();
    }

    [Theory]
    [InlineData("explicit", 1)]
    [InlineData("semi-implicit", 2)]
    public void Refined_steps_show_the_schemes_order(string scheme, double order)
    {
        var report = Converge(
            "--refine", "time", "--set", "time.step=0.02", "--set", $"time.scheme={scheme}", "--probe", "u", "--at", "1,0.7");

        ((double)report["order"]!).Should().BeApproximately(order, 0.1);
    }

    [Fact]
    public void An_oscillation_is_named_and_gives_no_order()
    {
        var report = new ConvergenceReport(
            "drag",
            [new("8", 1, new Resolution(4, 1.4)), new("16", 1, new Resolution(2, 0.9)), new("32", 1, new Resolution(1, 1.02))]);
        using var text = new StringWriter();

        report.Print(text);

        text.ToString().Should().Contain("oscillate").And.Contain("span 0.5").And.NotContain("Richardson");
        JsonNode.Parse(report.Json())!["order"].Should().BeNull();
    }

    [Theory]
    [InlineData("--levels", "2", "from 3")]
    [InlineData("--ratio", "1.001", "would be the same")]
    [InlineData("--probe", "u", "Give x and y")]
    [InlineData("--probe", "drag", "Name the boundary")]
    public void Bad_options_are_refused(string option, string value, string complaint)
    {
        var run = Labcourse.Run("converge", "taylor-green", option, value);

        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain(complaint);
    }

    private static JsonNode Converge(params string[] options) =>
        JsonNode.Parse(Labcourse.Run(["converge", "taylor-green", "--json", .. options]).Output)!;
}
