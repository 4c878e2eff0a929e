using System.Globalization;
using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Finds where a sheet would mislead its readers, who never see the rubric.</summary>
internal static partial class SheetReview
{
    public static IEnumerable<string> Of(Course course, Worksheet worksheet)
    {
        string name = $"worksheets/{worksheet.Id}/README.md", folder = Path.Combine(course.Folder, "worksheets", worksheet.Id);
        if (!File.Exists(Path.Combine(course.Folder, name)))
            return [$"{name} is missing."];

        string sheet = TextFile.Read(Path.Combine(course.Folder, name)).ReplaceLineEndings("\n");
        var faults = MissingFigures(sheet, folder).Concat(WrongPoints(sheet, worksheet));
        return faults.Select(fault => $"{name} {fault}").Concat(MissingScenarios(course, worksheet));
    }

    /// <summary>The notebook that a template gave a worksheet outlives the scenario that it loads.</summary>
    private static IEnumerable<string> MissingScenarios(Course course, Worksheet worksheet)
    {
        string name = $"notebooks/{worksheet.Id}.ipynb", path = Path.Combine(course.Folder, name);
        return
            from load in LoadedScenario().Matches(File.Exists(path) ? TextFile.Read(path) : "")
            let scenario = load.Groups["name"].Value
            where ScenarioLibrary.FolderOf(scenario, course.ScenariosFolder) is null
            select $"{name} loads {Spelling.Quote(scenario)}, which is no scenario of the course.";
    }

    private static IEnumerable<string> MissingFigures(string sheet, string folder) =>
        from picture in LocalPicture().Matches(sheet)
        let path = Uri.UnescapeDataString(picture.Groups["path"].Value)
        where !File.Exists(Path.Combine(folder, path)) || !$"/{path}".Contains("/figures/", StringComparison.Ordinal)
        select $"shows {Spelling.Quote(path)}, which isn't in figures/.";

    /// <summary>A sheet needs no table of points, and rows that name no check, such as a report's, are its own affair.</summary>
    private static IEnumerable<string> WrongPoints(string sheet, Worksheet worksheet)
    {
        var hidden = worksheet.Scenarios.ToLookup(scenario => scenario.Hidden);
        (string Name, double Points)[] rubric =
        [
            .. worksheet.Exercises.Concat(worksheet.Given).Select(exercise => (exercise.Id, exercise.Points)),
            .. hidden[false].Select(scenario => (scenario.Name, scenario.Points)),
            ("hidden scenarios", hidden[true].Sum(scenario => scenario.Points)),
        ];
        var table = TableOfPoints().Match(sheet);
        var rows = Row().Matches(table.Value.Replace("`", "").Replace("*", ""));
        foreach (var (name, points) in table.Success ? rubric : [])
        {
            var row = rows.FirstOrDefault(
                one => $"{one.Groups["check"].Value} ".StartsWith($"{name} ", StringComparison.OrdinalIgnoreCase));
            double printed = row is null ? 0 : double.Parse(row.Groups["points"].Value, CultureInfo.InvariantCulture);
            if (PlainText.Points(printed) != PlainText.Points(points))
                yield return $"gives {PlainText.Points(printed)} points for {name}, and the rubric {PlainText.Points(points)}.";
        }
    }

    [GeneratedRegex(@"Setup\.Load\(\\""(?<name>[\w-]+)\\""")]
    private static partial Regex LoadedScenario();

    [GeneratedRegex(@"!\[[^\]]*\]\((?<path>[^\s:)]+)[\s)]")]
    private static partial Regex LocalPicture();

    [GeneratedRegex(@"^\| *Check *\| *Points *\|.*(\n\|.*)+", RegexOptions.Multiline)]
    private static partial Regex TableOfPoints();

    [GeneratedRegex(@"^\| *(?<check>[^|]*)\| *(?<points>[0-9]+(\.[0-9]+)?) *\|", RegexOptions.Multiline)]
    private static partial Regex Row();
}
