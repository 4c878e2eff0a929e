using System.Text;
using System.Text.Json;
using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>A comparison as text for people, or as JSON for scripts.</summary>
internal static class ComparisonReport
{
    public static string Text(Comparison comparison)
    {
        List<string> lines = [];
        if (comparison.Fields.Count > 0)
        {
            int width = Math.Max("field".Length, comparison.Fields.Max(field => Spelling.Printable(field.Name).Length));
            lines.Add($"  {"field".PadRight(width)}  at      relative L2    maximum       mean  worst at");
            lines.AddRange(comparison.Fields.Select(field =>
                (field.RelativeL2 <= comparison.Tolerance ? "✓ " : "✗ ")
                + $"{Spelling.Printable(field.Name).PadRight(width)}  {Location(field),-6}"
                + Invariant($"  {field.RelativeL2,11:0.00e+00}  {field.Maximum,9:0.00e+00}  {field.Mean,9:0.00e+00}")
                + Invariant($"  ({field.WorstX:G4}, {field.WorstY:G4})")));
            lines.Add("");
        }

        lines.AddRange(comparison.Explanation.Select(Spelling.Printable));
        lines.AddRange(comparison.Notes.Select(note => $"Note: {Spelling.Printable(note)}"));
        return string.Join(Environment.NewLine, lines);
    }

    /// <summary>A difference that is not finite is null.</summary>
    public static string Json(Comparison comparison)
    {
        using var stream = new MemoryStream();
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        json.WriteBoolean("passed", comparison.Passed);
        json.WriteString("verdict", JsonNamingPolicy.SnakeCaseLower.ConvertName(comparison.Verdict.ToString()));
        Number("tolerance", comparison.Tolerance);
        Number("worst_error", comparison.WorstError);
        json.WriteStartArray("fields");
        foreach (var field in comparison.Fields)
        {
            json.WriteStartObject();
            json.WriteString("name", field.Name);
            json.WriteString("location", Location(field));
            Number("relative_l2", field.RelativeL2);
            Number("max", field.Maximum);
            Number("mean", field.Mean);
            Number("scale", field.Scale);
            Number("worst_x", field.WorstX);
            Number("worst_y", field.WorstY);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        Strings("missing_fields", comparison.MissingFields);
        Strings("explanation", comparison.Explanation);
        Strings("notes", comparison.Notes);
        json.WriteEndObject();
        json.Flush();
        return Encoding.UTF8.GetString(stream.ToArray());

        void Number(string key, double value)
        {
            if (double.IsFinite(value))
                json.WriteNumber(key, value);
            else
                json.WriteNull(key);
        }

        void Strings(string key, IReadOnlyList<string> values)
        {
            json.WriteStartArray(key);
            foreach (string value in values)
                json.WriteStringValue(value);
            json.WriteEndArray();
        }
    }

    private static string Location(FieldDifference field) => field.AtPoints ? "points" : "cells";
}
