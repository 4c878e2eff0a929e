using System.Runtime.Intrinsics;

namespace LabCourse.Tests;

public class InstructionSetTests
{
    private const string Narrow = "DOTNET_EnableAVX2", None = "DOTNET_EnableHWIntrinsic";

    [Fact]
    public void The_engines_agree_with_the_instructions_that_this_process_has()
    {
        if (Environment.GetEnvironmentVariable(Narrow) == "0")
            Vector256.IsHardwareAccelerated.Should().BeFalse();
        if (Environment.GetEnvironmentVariable(None) == "0")
            Vector128.IsHardwareAccelerated.Should().BeFalse();

        foreach (var scenario in Enumerable.Range(101, 8).Select(seed => RandomScenarios.Make(seed, size: (11 + seed % 8, 10))))
            scenario.Difference(scenario.After(4, Runs.Fast), scenario.After(4, Runs.Textbook)).Should().BeLessThan(1e-8);
    }

    /// <summary>The runtime reads these switches only as it starts, so the test above runs again in a new process.</summary>
    [Theory]
    [InlineData(Narrow)]
    [InlineData(None)]
    public void They_also_agree_with_instructions_switched_off(string instructions)
    {
        string test = nameof(The_engines_agree_with_the_instructions_that_this_process_has);

        var run = Shell.Run(
            "dotnet",
            ["vstest", GetType().Assembly.Location, $"--Tests:{test}", $"--Environment:{instructions}=0"],
            environment: new Dictionary<string, string> { ["DOTNET_CLI_UI_LANGUAGE"] = "en" });

        run.ExitCode.Should().Be(0, run.Output + run.Error);
        run.Output.Should().MatchRegex(@"Passed:\s+1,");
    }
}
