using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using LabCourse.Analysis;

namespace LabCourse.Validation;

/// <summary>What <c>validate --json</c> prints. A number that isn't finite is null.</summary>
internal static class ValidationJson
{
    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static string Of(ValidationResults results) => Text(new JsonObject
    {
        ["format"] = JsonFile.Format,
        ["solver"] = results.Solver,
        ["passed"] = results.Cases.All(result => result.Outcome == CaseOutcome.Passed),
        ["cases"] = new JsonArray([.. results.Cases.Select(Of)]),
    });

    public static string Text(JsonObject root) => root.ToJsonString(Layout);

    public static double? Finite(double number) => double.IsFinite(number) ? number : null;

    private static JsonObject Of(CaseResult result) => new()
    {
        ["id"] = result.Case.Id,
        ["passed"] = result.Outcome == CaseOutcome.Passed,
        ["status"] = JsonFile.Spell(result.Outcome),
        ["description"] = result.Case.Description,
        ["seconds"] = Math.Round(result.Seconds, 3),
        ["runs"] = new JsonArray([.. result.Runs.Select(Of)]),
        ["quantities"] = new JsonArray([.. result.Quantities.Select(Of)]),
    };

    private static JsonObject Of(RunOutput run) => new()
    {
        ["grid"] = run.Grid,
        ["time"] = Finite(run.Time),
        ["steps"] = run.Steps,
        ["notes"] = new JsonArray([.. run.Notes.Select(note => JsonValue.Create(note))]),
    };

    private static JsonObject Of(QuantityResult result) => new()
    {
        ["name"] = result.Quantity.Name,
        ["value"] = Finite(result.Value),
        ["reference"] = Finite(result.Reference),
        ["tolerance"] = Finite(result.Allowed),
        ["source"] = result.Quantity.Source,
        ["status"] = JsonFile.Spell(result.Outcome),
        ["message"] = result.Message,
        ["points"] = result.Points.Count,
        ["absolute"] = Of(result.Absolute),
        ["relative"] = Of(result.Relative),
        ["by_run"] = new JsonArray([.. result.ByRun.Select(Of)]),
    };

    private static JsonObject Of(Resolution run) => new() { ["parameter"] = Finite(run.Spacing), ["value"] = Finite(run.Value) };

    private static JsonObject? Of(Deviation? deviation) => deviation is null ? null : new()
    {
        ["max"] = Finite(deviation.Max),
        ["min"] = Finite(deviation.Min),
        ["mean"] = Finite(deviation.Mean),
        ["l2"] = Finite(deviation.L2),
    };
}
