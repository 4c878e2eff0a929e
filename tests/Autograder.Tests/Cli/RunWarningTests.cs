using System.Text.Json;

namespace LabCourse.Tests;

public sealed class RunWarningTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--engine=textbook", 0)]
    [InlineData("--ranks=2", 0)]
    [InlineData("--set=time.tau=8", 1)]
    public void The_summary_lists_the_warnings_of_standard_error_once_each(string option, int status)
    {
        var finished = Labcourse.Run(
            "run", "cavity", "--out", folder.PathOf("out"), "--steps", "20", "--set", "domain.cells=[12, 10]",
            "--set", "boundaries.unused.kind=wall", "--set", "pressure={ solver = 'sor', max_iterations = 1 }", option);

        finished.ExitCode.Should().Be(status);
        var summary = JsonElement.Parse(File.ReadAllText(folder.PathOf("out", "summary.json")));
        string[] listed = [.. summary.GetProperty("warnings").EnumerateArray().Select(warning => $"Warning: {warning}")];
        listed.Should().ContainMatch("*unused*").And.ContainMatch("*The pressure missed its tolerance*");
        finished.Error.Split(Environment.NewLine).Where(line => line.StartsWith("Warning", StringComparison.Ordinal))
            .Should().Equal(listed);
    }
}
