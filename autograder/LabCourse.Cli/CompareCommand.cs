using System.CommandLine;
using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Cli;

internal static class CompareCommand
{
    public static Command Create()
    {
        var actual = new Argument<string>("ACTUAL") { Description = "The result to judge: a VTK file, a .pvd or a folder" };
        var expected = new Argument<string>("EXPECTED") { Description = "The right result, likewise" };
        var tolerance = Flags.WithDefault(
            "--tolerance", "SHARE", "The largest relative L2 difference that passes", ComparisonOptions.DefaultTolerance);
        var fields = Flags.Optional<string[]>("--field", "NAME", "Compare only this field; may be repeated");
        var buoyancy = Flags.Optional<string?>(
            "--buoyancy", "GX,GY", "Gravity in a flow with buoyancy: the pressures may differ by a hydrostatic profile");
        var json = Flags.Json();
        var command = new Command("compare", "Compare two results' last frames. Example: labcourse compare mine/ out/cavity")
        {
            actual, expected, tolerance, fields, buoyancy, json,
        };
        command.SetAction(parsed =>
        {
            var options = new ComparisonOptions(parsed.Within(tolerance, 0, 1e6))
            {
                Fields = parsed.GetValue(fields) is { Length: > 0 } names ? names : null,
                Buoyancy = parsed.GetValue(buoyancy) is { } gravity ? Gravity(gravity) : null,
            };
            var comparison = Comparer.Compare(
                VtkResult.ReadFinal(parsed.GetRequiredValue(actual)),
                VtkResult.ReadFinal(parsed.GetRequiredValue(expected)),
                options);
            string report = parsed.GetValue(json) ? ComparisonReport.Json(comparison) : ComparisonReport.Text(comparison);
            parsed.Output().WriteLine(report);
            return comparison.Passed ? ExitCode.Success : ExitCode.Failed;
        });
        return command;
    }

    private static (double, double) Gravity(string text) => text.Split(',').Select(TypedNumbers.Read).ToArray() is [{ } x, { } y]
        ? (x, y)
        : throw new InputException(
            "--buoyancy", $"{Spelling.Quote(text)} is no pair of numbers.", "Give gravity like this: 0,-9.81.");
}
