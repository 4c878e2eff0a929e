using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Adds a working worksheet to a course, from a template. It never overwrites a file.</summary>
internal sealed partial class NewWorksheet
{
    public const string Exercises = "exercises", Solver = "solver";

    private const string NewCourse = "format = 1\ntitle = \"My course\"\n\n# In the order of teaching.\nworksheets = []\n";

    private readonly string id, name, folder;

    public NewWorksheet(string id, string courseFolder)
    {
        if (!PlainId().IsMatch(id))
            throw new InputException(
                Spelling.Printable(id),
                "A worksheet's id names folders, classes and a table.",
                "Use up to 40 small letters, digits and hyphens, with a letter first, as in shallow-water.");
        this.id = id;
        name = string.Concat(id.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        folder = courseFolder;
    }

    private string CourseFile => Path.Combine(folder, "course.toml");

    /// <summary>
    /// Returns the files that it wrote, relative to the course. A folder that is empty or absent becomes a course.
    /// </summary>
    public IReadOnlyList<string> Write(string template)
    {
        bool isNew = !File.Exists(folder) && !(Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any());
        var course = isNew ? new Course(Path.GetFullPath(folder), "", []) : Course.Load(folder);
        string listing = Listed(isNew ? NewCourse : TextFile.Read(CourseFile), course);
        var files = Templates.Under($"new/{template}/").Select(file => (Name: Filled(file.Name), Text: Filled(file.Text)))
            .OrderBy(file => file.Name, StringComparer.Ordinal).ToList();
        RefuseTakenNames(course, template, [.. files.Select(file => file.Name)]);

        foreach (var (path, text) in files)
            AtomicFile.WriteText(Path.Combine(folder, path), text);
        CourseProject.Write(folder);
        AtomicFile.WriteText(CourseFile, listing);
        return [.. files.Select(file => file.Name)];
    }

    [GeneratedRegex("^(?=.{1,40}$)[a-z][a-z0-9]*(-[a-z0-9]+)*\\z")]
    private static partial Regex PlainId();

    // The list with its comments, up to the end of its last entry.
    [GeneratedRegex("""^[ \t]*["']?worksheets["']?\s*=\s*\[((\s|,|#.*)*("[^"\n]*"|'[^'\n]*'))*""", RegexOptions.Multiline)]
    private static partial Regex UpToLastWorksheet();

    private string Filled(string text) =>
        text.Replace("__id__", id, StringComparison.Ordinal).Replace("__Name__", name, StringComparison.Ordinal);

    private string Listed(string courseFile, Course course)
    {
        var list = UpToLastWorksheet().Match(courseFile);
        if (!list.Success)
            throw new InputException(CourseFile, "It has no list of worksheets.", "Add the line: worksheets = []");
        return courseFile.Insert(list.Index + list.Length, course.Worksheets.Count == 0 ? $"\"{id}\"" : $", \"{id}\"");
    }

    private void RefuseTakenNames(Course course, string template, string[] files)
    {
        string[] folders = [$"worksheets/{id}", $"reference/{id}"];
        var scenarios = files.Where(file => file.EndsWith(ScenarioLibrary.FileName, StringComparison.Ordinal))
            .Select(file => file.Split('/')[^2]);
        string? taken =
            folders.Concat(files).FirstOrDefault(path => Path.Exists(Path.Combine(folder, path)))
            ?? scenarios.FirstOrDefault(scenario => ScenarioLibrary.FolderOf(scenario, course.ScenariosFolder) is not null)
            ?? course.Worksheets.FirstOrDefault(sheet => sheet.Interface == $"I{name}" || sheet.SolutionFile == $"{name}.cs")?.Id
            ?? typeof(Grid).Assembly.GetExportedTypes().FirstOrDefault(type => type.Name == $"I{name}")?.Name
            ?? (template == Solver && ScenarioReader.IsTaken(id) ? $"the scenarios' table [{id}]" : null);
        if (taken is not null || id is "engine" or "shared" or "solutions" or "variants")
            throw new InputException(
                id, $"That name is taken by {taken ?? "a folder of reference/"}.", "Choose another id; nothing was changed.");
    }
}
