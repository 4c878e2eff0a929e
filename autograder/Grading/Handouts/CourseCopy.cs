using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Copies what makes up a course, and nothing else that lies in its folder.</summary>
internal static class CourseCopy
{
    private static readonly string[] Folders = ["worksheets", "scenarios", "reference/Solutions", "reference/Variants"];

    public static void Write(Course course, string folder) => NewFolder.Write(folder, copy =>
    {
        File.Copy(Path.Combine(course.Folder, "course.toml"), Path.Combine(copy, "course.toml"));
        foreach (string part in Folders.Where(part => Directory.Exists(Path.Combine(course.Folder, part))))
            NewFolder.Copy(
                Path.Combine(course.Folder, part), Path.Combine(copy, part), name => name.Split('/')[0] is not ("bin" or "obj"));
        NotebookFile.CopyAll(Path.Combine(course.Folder, NotebookFile.FolderName), Path.Combine(copy, NotebookFile.FolderName));
    });
}
