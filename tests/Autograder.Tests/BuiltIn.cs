using System.Collections.Concurrent;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>The checkout's own course, whose reference is compiled and run once for all tests.</summary>
internal static class BuiltIn
{
    private static readonly ConcurrentDictionary<string, CodeGrader> Graders = new();

    public static Course Course { get; } = Course.Load(Repository.Root);

    public static ReferenceAnswers Reference { get; } = new(Course);

    public static TheoryData<string> WorksheetIds => new(Course.Worksheets.Select(worksheet => worksheet.Id));

    public static CodeGrader Grader(string id) =>
        Graders.GetOrAdd(id, _ => new CodeGrader(Reference, Course.Worksheet(id), seed: 11, Sandbox.Detect()));

    public static SourceFile Solution(Worksheet worksheet) =>
        new(worksheet.SolutionFile, File.ReadAllText(Repository.PathOf(Course.SolutionOf(worksheet))));
}
