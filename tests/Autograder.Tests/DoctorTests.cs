namespace LabCourse.Tests;

public class DoctorTests
{
    [NeedsFact(OptionalTool.Bubblewrap)]
    public void A_tool_that_is_there_is_ticked() => Labcourse.Run("doctor").Output.Should().Contain("✓ bubblewrap");

    [Fact]
    public void A_missing_tool_comes_with_advice_and_is_no_failure()
    {
        var result = Shell.Run(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "labcourse.dll"), "doctor"],
            environment: new Dictionary<string, string> { [Coupling.PreciceLibrary.Variable] = "no-such-library" });

        result.ExitCode.Should().Be(0);
        result.Output.Should().MatchRegex("preCICE 3 .* wasn't found. Install it");
    }
}
