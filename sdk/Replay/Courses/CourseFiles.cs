using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>
/// Where a course keeps what. A worksheet has worksheets/ID and reference/ID; a course of version 0.1 keeps all solutions in
/// reference/Solutions and all variants in reference/Variants instead. Names are relative to the course, with '/'.
/// </summary>
internal static class CourseFiles
{
    private const string SharedSolutions = "reference/Solutions", SharedVariants = "reference/Variants";

    private static readonly string[] SharedFolders = ["reference/Shared", SharedSolutions];

    public static string SolutionOf(this Course course, Worksheet worksheet) => course.FirstThatExists(
        $"reference/{worksheet.Id}/{worksheet.SolutionFile}", $"{SharedSolutions}/{worksheet.SolutionFile}");

    public static string VariantsOf(this Course course, Worksheet worksheet) =>
        course.FirstThatExists($"reference/{worksheet.Id}/variants.toml", $"{SharedVariants}/{worksheet.Id}.toml");

    public static string ScenarioFolder(this Course course, string name) =>
        ScenarioLibrary.FolderOf(name, course.ScenariosFolder) ?? throw new InputException(
            Path.Combine(course.ScenariosFolder, name, ScenarioLibrary.FileName),
            $"A rubric names the scenario {name}, and this file is missing.",
            "Add it, or correct the name.");

    /// <summary>The solutions and the trials.</summary>
    public static IEnumerable<SourceFile> HiddenCode(this Course course) =>
        from name in course.HiddenFolders().SelectMany(folder => FilesIn(course.Folder, folder))
        where IsCode(name) && name.Split('/')[2] != "scenarios"
        select Read(course.Folder, name);

    /// <summary>
    /// The C# that comes with the sheets, such as an instructor's own interface. It is compiled with every solution.
    /// </summary>
    /// <param name="root">A course or a kit.</param>
    /// <param name="worksheets">Whose code.</param>
    public static IEnumerable<SourceFile> GivenCode(string root, IEnumerable<Worksheet> worksheets) =>
        from worksheet in worksheets
        from name in FilesIn(root, $"worksheets/{worksheet.Id}")
        where IsCode(name) && name.Split('/') is [_, _, _] or [_, _, "code", ..]
        select Read(root, name);

    /// <summary>What makes up the course, and nothing else that lies in its folder.</summary>
    public static IEnumerable<string> AllFiles(this Course course)
    {
        string[] folders = ["worksheets", "scenarios", "reference"];
        return folders.SelectMany(folder => FilesIn(course.Folder, folder)).Prepend("course.toml");
    }

    /// <summary>The files below a folder, but for build outputs and for projects that are built with the tool.</summary>
    public static IEnumerable<string> FilesIn(string root, string folder)
    {
        var found = new DirectoryInfo(Path.Combine(root, folder));
        if (!found.Exists)
            return [];
        var below = found.GetDirectories()
            .Where(child => child.Name is not ("bin" or "obj") && !IsPartOfTheTool(child))
            .SelectMany(child => FilesIn(root, $"{folder}/{child.Name}"));
        var own = found.GetFiles().Where(file => file.Extension != ".csproj").Select(file => $"{folder}/{file.Name}");
        return own.Concat(below).Order(StringComparer.Ordinal);
    }

    private static IEnumerable<string> HiddenFolders(this Course course) => SharedFolders
        .Concat(course.Worksheets.Select(worksheet => $"reference/{worksheet.Id}"))
        .Distinct(StringComparer.OrdinalIgnoreCase);

    private static string FirstThatExists(this Course course, params string[] names) =>
        names.FirstOrDefault(name => File.Exists(Path.Combine(course.Folder, name))) ?? names[0];

    private static bool IsPartOfTheTool(DirectoryInfo folder) =>
        folder.GetFiles("LabCourse.Engine*.csproj").Length + folder.GetFiles("LabCourse.Worksheet.*.csproj").Length > 0;

    private static bool IsCode(string name) => name.EndsWith(".cs", StringComparison.Ordinal);

    private static SourceFile Read(string root, string name) => new(name, TextFile.Read(Path.Combine(root, name)));
}
