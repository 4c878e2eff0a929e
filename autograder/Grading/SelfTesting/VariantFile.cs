using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Reads a worksheet's variants.toml.</summary>
internal static class VariantFile
{
    private static readonly string[] EditKeys = ["find", "replace", "times"];
    private static readonly string[] SharedKeys =
        ["exercise", "what", .. EditKeys, "edits", "body", "members", "files", "scenarios", "demo"];

    /// <summary>The mistakes and then the alternatives, each in the file's order; none if there is no such file.</summary>
    public static IReadOnlyList<Variant> Read(Course course, Worksheet worksheet)
    {
        string name = course.VariantsOf(worksheet), path = Path.Combine(course.Folder, name);
        if (!File.Exists(path))
            return [];
        var file = TomlSection.Parse(TextFile.Read(path), name).Only("mistake", "alternative");
        IEnumerable<TomlSection> Graded(string kind) =>
            file.Tables(kind).Where(table => worksheet.Given.All(given => given.Id != table.Text("exercise")));
        return
        [
            .. Graded("mistake")
                .Select(table => Mistake(table.Only([.. SharedKeys, "status", "says", "never_says"]), worksheet)),
            .. Graded("alternative").Select(table => Change(table.Only(SharedKeys), worksheet, isMistake: false)),
        ];
    }

    private static Variant Mistake(TomlSection table, Worksheet worksheet)
    {
        var ways = Enum.GetValues<CheckStatus>().Except([CheckStatus.Passed, CheckStatus.Blocked]).ToDictionary(Spell);
        return Change(table, worksheet, isMistake: true) with
        {
            Status = table.Optional("status") is { } status ? ways[status.Choice([.. ways.Keys])] : CheckStatus.Wrong,
            Says = table.Texts("says"),
            NeverSays = table.Texts("never_says"),
        };
    }

    /// <summary>A status as files spell it.</summary>
    public static string Spell(CheckStatus status) =>
        System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(status.ToString());

    private static Variant Change(TomlSection table, Worksheet worksheet, bool isMistake)
    {
        bool hasOneEdit = EditKeys.Any(table.Has);
        if (new[] { hasOneEdit, table.Has("edits"), table.Has("body") }.Count(given => given) != 1)
            throw new InputException(
                table.Place, "A variant changes its method in one way.", "Give find and replace, or edits, or body.");

        var exercise = Named(table.Required("exercise"), worksheet.Exercises, known => known.Id);
        return new Variant(isMistake, exercise, Spelling.Printable(table.Text("what")), table.Place)
        {
            Edits = hasOneEdit ? [Edit(table)] : [.. table.Tables("edits").Select(edit => Edit(edit.Only(EditKeys)))],
            Body = table.Optional("body")?.Text(),
            Members = table.Optional("members")?.Text() ?? "",
            Files = [.. table.Table("files").Entries.Select(entry => ExtraFile(entry.Key, entry.Value, worksheet))],
            Scenarios = [.. table.List("scenarios").Select(name => Named(name, worksheet.Scenarios, known => known.Name))],
            InDemo = table.Optional("demo")?.Boolean() ?? false,
        };
    }

    private static T Named<T>(TomlValue value, IReadOnlyList<T> known, Func<T, string> nameOf)
        where T : class => known.FirstOrDefault(item => nameOf(item) == value.Text())
        ?? throw value.Error(
            $"This worksheet's rubric has no {value}.", Spelling.Suggest(value.Text(), [.. known.Select(nameOf)]));

    private static Edit Edit(TomlSection table)
    {
        var edit = new Edit(table.Text("find"), table.Text("replace"), table.Optional("times")?.Integer() ?? 1);
        return string.IsNullOrWhiteSpace(edit.Find) || edit.Times < 1
            ? throw table.Error("find", "This edit looks for nothing.", "Give some code to find, at least once.")
            : edit;
    }

    private static SourceFile ExtraFile(string name, TomlValue text, Worksheet worksheet) =>
        RubricFile.IsPlainName(name) && name.EndsWith(".cs", StringComparison.Ordinal) && name != worksheet.SolutionFile
            ? new SourceFile(name, text.Text())
            : throw text.Error(
                $"{Spelling.Quote(name)} is no name for an extra file.", "Name it like \"Helpers.cs\", in quotes.");
}
