using System.Reflection;

namespace LabCourse.Checks;

/// <summary>
/// A course's own solutions and trials, compiled from its sources, so that an instructor's edits count at once.
/// </summary>
internal sealed class ReferenceSolutions
{
    private readonly Lazy<CompiledCode> code;
    private readonly Lazy<Assembly> assembly;

    public ReferenceSolutions(Course course)
    {
        string hidden = Path.Combine(course.Folder, "reference");
        if (!Directory.Exists(hidden))
            throw new InputException(hidden, "The course has no reference solutions.", "Restore that folder.");
        Sources = [.. course.HiddenCode(), .. CourseFiles.GivenCode(course.Folder, course.Worksheets)];
        code = new(() => SolutionCompiler.CompileTrusted(Sources));
        assembly = new(() => Worker.Load(Code));
    }

    public IReadOnlyList<SourceFile> Sources { get; }

    public CompiledCode Code => code.Value;

    public Assembly Assembly => assembly.Value;

    /// <summary>As new objects. Nothing is compiled until one is needed.</summary>
    public SolutionSet Set => new(type => SolutionSet.In(Assembly).Get(type), new(() => SolutionSet.In(Assembly).Worksheets));

    public Type InterfaceOf(Worksheet worksheet) => SolutionServer.FindInterface(Assembly, worksheet.Interface)
        ?? throw new InputException(
            RubricOf(worksheet), $"There is no interface {worksheet.Interface}.",
            $"Correct its name, or declare it in a .cs file in worksheets/{worksheet.Id}.");

    public static string RubricOf(Worksheet worksheet) => $"worksheets/{worksheet.Id}/worksheet.toml";
}
