using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>Worksheet 1 with two scenarios that take no time, and their right results.</summary>
internal static class SmallWorksheet
{
    public static GradedScenario Wide { get; } = new("cavity-wide", 6);

    public static GradedScenario Tall { get; } = new("cavity-tall", 4);

    public static Worksheet With(params GradedScenario[] scenarios) =>
        BuiltIn.Course.Worksheet("ws1") with { Scenarios = scenarios };

    public static byte[] ResultOf(GradedScenario scenario) => BuiltIn.Reference.Scenario(scenario).Results[0];

    /// <summary>Of the case that a solver in another language gets.</summary>
    public static byte[] ExportedResultOf(GradedScenario graded)
    {
        var scenario = BuiltIn.Reference.Load(graded, []);
        Scenario[] fitted = [new DialectFit(DatDialects.Fluidchen, scenario).Apply(scenario)];
        var exported = BuiltIn.Reference.Running(
            graded, solutions => new ExportedCase(fitted, graded.Tolerance, DatDialects.Fluidchen, solutions));
        using var file = new MemoryStream();
        VtkWriter.WriteVti(file, exported.Flow.Final);
        return file.ToArray();
    }
}
