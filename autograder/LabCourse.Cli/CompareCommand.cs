using System.CommandLine;
using System.Globalization;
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
        var tolerance = new Option<string>("--tolerance")
        {
            Description = "The largest relative L2 difference that passes",
            HelpName = "NUMBER",
            DefaultValueFactory = _ => "1e-3",
        };
        var fields = new Option<string[]>("--field")
        {
            Description = "Compare only this field; may be repeated",
            HelpName = "NAME",
        };
        var buoyancy = new Option<string?>("--buoyancy")
        {
            Description = "Gravity in a flow with buoyancy: the pressures may differ by a hydrostatic profile",
            HelpName = "GX,GY",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("compare", "Compare two results' last frames. Example: labcourse compare mine/ out/cavity")
        {
            actual, expected, tolerance, fields, buoyancy, json,
        };
        command.SetAction(parsed =>
        {
            var options = new ComparisonOptions(Tolerance(parsed.GetRequiredValue(tolerance)))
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

    private static double Tolerance(string text) => Number(text) is { } value and >= 0
        ? value
        : throw new InputException(
            "--tolerance", $"{Spelling.Quote(text)} is no number of 0 or more.", "Give one such as 1e-3 or 0.02.");

    private static (double, double) Gravity(string text) => text.Split(',').Select(Number).ToArray() is [{ } x, { } y]
        ? (x, y)
        : throw new InputException(
            "--buoyancy", $"{Spelling.Quote(text)} is no pair of numbers.", "Give gravity like this: 0,-9.81.");

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
}
