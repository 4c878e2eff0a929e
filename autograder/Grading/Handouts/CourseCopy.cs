using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>Copies what makes up a course, and nothing else that lies in its folder.</summary>
internal static class CourseCopy
{
    public static void Write(Course course, string folder) => NewFolder.Write(folder, copy =>
    {
        foreach (string name in course.AllFiles())
            AtomicFile.WriteBytes(Path.Combine(copy, name), File.ReadAllBytes(Path.Combine(course.Folder, name)));
        NotebookFile.CopyAll(Path.Combine(course.Folder, NotebookFile.FolderName), Path.Combine(copy, NotebookFile.FolderName));
        CourseProject.Write(copy);
    });
}
