using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>Whatever happens to a course's files or to stored grades, reading gives a result or a message.</summary>
public sealed class MutationTests : IDisposable
{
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
    [InlineData("state/manifest.json")]
    [InlineData("state/results/bdf6c64a3ad8fd85509110116c1f195f.json")]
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
}
