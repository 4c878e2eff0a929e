using System.Text.Json.Nodes;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>Whatever happens to a course's files or to stored grades, reading gives a result or a message.</summary>
public sealed class MutationTests : IDisposable
{
    private const string Manifest = "state/manifest.json", Result = "state/results/bdf6c64a3ad8fd85509110116c1f195f.json";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("course.toml")]
    [InlineData("worksheets/areas/worksheet.toml")]
    [InlineData("worksheets/flows/worksheet.toml")]
    [InlineData("reference/Variants/areas.toml")]
    public void A_course(string file)
    {
        string root = folder.Copy(Repository.Sample("course"));

        Fuzz.File(Path.Combine(root, file), Read, rounds: 100);

        void Read()
        {
            var course = Course.Load(root);
            foreach (var worksheet in course.Worksheets)
                VariantFile.Read(course, worksheet);
        }
    }

    [Theory]
    [InlineData("adjustments.toml")]
    [InlineData(Manifest)]
    [InlineData(Result)]
    public void Stored_grades(string file)
    {
        string grades = folder.Copy(Repository.Sample("grades"));

        Fuzz.File(Path.Combine(grades, file), Merge, rounds: 60);

        void Merge()
        {
            using var merged = new TempFolder();
            ShardMerge.Run([grades], merged.Root, new());
        }
    }

    [Theory]
    [InlineData(Manifest, "class", "[]", "*damaged*")]
    [InlineData(Manifest, "class", "[null]", "*damaged*")]
    [InlineData(Manifest, "class", """[{ "id": "team-01", "name": "" }, { "id": "team-01", "name": "" }]""", "*damaged*")]
    [InlineData(Manifest, "shard", """{ "number": 0, "count": 0 }""", "*damaged*")]
    [InlineData(Result, "checks", "[null]", "*isn't finished*")]
    [InlineData(Result, "notes", "[null]", "*isn't finished*")]
    public void Stored_grades_that_are_valid_JSON_but_make_no_sense(string file, string key, string value, string message)
    {
        string grades = folder.Copy(Repository.Sample("grades")), path = Path.Combine(grades, file);
        var json = JsonNode.Parse(File.ReadAllText(path))!;
        json[key] = JsonNode.Parse(value);
        File.WriteAllText(path, json.ToJsonString());

        FluentActions.Invoking(() => ShardMerge.Run([grades], folder.PathOf("merged"), new()))
            .Should().Throw<InputException>().WithMessage(message);
    }
}
