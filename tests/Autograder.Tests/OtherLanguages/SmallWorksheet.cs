using LabCourse.Checks;

namespace LabCourse.Tests;

/// <summary>Worksheet 1 with two scenarios that take no time, and their right results.</summary>
internal static class SmallWorksheet
{
    public static GradedScenario Wide { get; } = new("cavity-wide", 6);

    public static GradedScenario Tall { get; } = new("cavity-tall", 4);

    public static Worksheet With(params GradedScenario[] scenarios) =>
        BuiltIn.Course.Worksheet("ws1") with { Scenarios = scenarios };

    public static byte[] ResultOf(GradedScenario scenario) => BuiltIn.Reference.Scenario(scenario).Results[0];
}
