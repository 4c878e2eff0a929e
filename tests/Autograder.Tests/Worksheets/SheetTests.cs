using System.Globalization;
using System.Text.RegularExpressions;
using LabCourse.Checks;

namespace LabCourse.Tests;

/// <summary>Holds each sheet to its rubric, its solution and what the solver prints.</summary>
public class SheetTests
{
    public static TheoryData<string> Worksheets => [.. GradedRun.Course.Worksheets.Select(worksheet => worksheet.Id)];

    [Theory]
    [MemberData(nameof(Worksheets))]
    public void The_exercises_and_the_table_of_points_are_the_rubrics(string id)
    {
        var (worksheet, sheet) = Read(id);
        var hidden = worksheet.Scenarios.ToLookup(scenario => scenario.Hidden);
        (string Check, double Points)[] rows =
        [
            .. worksheet.Exercises.Select(exercise => ($"{exercise.Id} {exercise.Title}", exercise.Points)),
            .. hidden[false].Select(scenario => ($"`{scenario.Name}`", scenario.Points)),
            ("hidden scenarios", hidden[true].Sum(scenario => scenario.Points)),
        ];

        rows.Sum(row => row.Points).Should().Be(100);
        string table = string.Concat(rows.Select(row => Invariant($"| {row.Check} | {row.Points} |\n")));
        sheet.Should().Contain($"|---|---|\n{table}| **Total** | **100** |");
        foreach (var exercise in worksheet.Exercises)
            sheet.Should().Contain($"### {exercise.Id} {exercise.Title}\n\n`{exercise.Method}`");
        foreach (var scenario in worksheet.Scenarios)
            sheet.Should().Contain(Invariant($"within {scenario.Tolerance * 100:G3}% of the right one"));
    }

    [Theory]
    [MemberData(nameof(Worksheets))]
    public void Equations_count_up_and_each_exercises_comment_cites_the_ones_of_its_section(string id)
    {
        var (worksheet, sheet) = Read(id);
        string solution = File.ReadAllText(Repository.PathOf(GradedRun.Course.SolutionOf(worksheet)));

        string[] tags = All(sheet, @"\\tag\{(\d+)\}");

        tags.Should().NotBeEmpty().And.Equal(tags.Select((_, k) => Invariant($"{k + 1}")));
        foreach (var exercise in worksheet.Exercises)
        {
            string comment = All(solution, $"(?s)Exercise {Regex.Escape(exercise.Id)}:(.*?)</summary>").Single();
            All(Section(sheet, $"{exercise.Id} {exercise.Title}"), @"\((\d+)\)")
                .Should().BeEquivalentTo(All(comment, @"\((\d+)\)"), exercise.Id);
        }
    }

    [Theory]
    [MemberData(nameof(Worksheets))]
    public void Each_public_scenario_has_a_picture_and_numbers_that_the_solver_gives(string id)
    {
        var (worksheet, sheet) = Read(id);

        foreach (var scenario in worksheet.Scenarios.Where(scenario => !scenario.Hidden))
        {
            string section = Section(sheet, $"`{scenario.Name}`");
            section.Should().Contain($"(figures/{scenario.Name}.png)");
            string printed = All(section, "(?s)```text\n(.*?)\n```").Single();
            foreach (string[] line in printed.Split('\n').Select(line => line.Split(": ")))
            {
                // Processors differ in rounding, and so may the last digit.
                double quoted = double.Parse(line[1], CultureInfo.InvariantCulture);
                GradedRun.Of(scenario.Name).Measured[line[0]]
                    .Should().BeApproximately(quoted, 1e-3 * Math.Abs(quoted), scenario.Name);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Worksheets))]
    public void The_figures_are_small_and_are_the_ones_that_the_sheet_shows(string id)
    {
        var files = new DirectoryInfo(Repository.PathOf("worksheets", id, "figures")).GetFiles();

        files.Select(file => file.Name).Should().BeEquivalentTo(All(Read(id).Sheet, @"\]\(figures/(.+?)\)"));
        files.Should().OnlyContain(file => file.Length < 60_000);
    }

    private static (Worksheet Worksheet, string Sheet) Read(string id) =>
        (GradedRun.Course.Worksheet(id), File.ReadAllText(Repository.PathOf("worksheets", id, "README.md")));

    private static string Section(string sheet, string heading) =>
        All(sheet, $"(?s)### {Regex.Escape(heading)}\n(.*?)\n##").Single();

    private static string[] All(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
