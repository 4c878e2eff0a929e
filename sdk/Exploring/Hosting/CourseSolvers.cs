using System.Collections.Concurrent;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Exploring;

/// <summary>The instructor's solvers. A course's code is compiled again whenever it has changed.</summary>
internal sealed class CourseSolvers(string? course) : Solvers
{
    private static readonly ConcurrentDictionary<(string? Course, DateTime Changed), CourseSolvers> Known = new();

    private readonly CourseSolver solver = new(course, Console.Error);

    public override string Description => "the tuned engine";

    public override string ScenariosFolder => Path.Combine(course ?? CourseSolver.BuiltInCourse, "scenarios");

    public static CourseSolvers Current() =>
        Known.GetOrAdd((NotebookHost.Course, LastChange(NotebookHost.Course)), key => new CourseSolvers(key.Course));

    public override Simulator Simulator(int? threads) => solver.Tuned(threads);

    public override string? Explain(Exception error) => solver.Explain(error);

    private static DateTime LastChange(string? course) => course is null ? default : CourseFiles.FilesIn(course, "reference")
        .Concat(CourseFiles.FilesIn(course, "worksheets"))
        .Select(name => File.GetLastWriteTimeUtc(Path.Combine(course, name))).DefaultIfEmpty().Max();
}
