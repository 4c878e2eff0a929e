using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>What lets an IDE open a course. The tool itself never uses it.</summary>
internal static class CourseProject
{
    private const string Project = "Course.csproj", SdkFolder = ".labcourse";

    /// <summary>Renews the copy of the SDK, and leaves a project that is there already as it is.</summary>
    public static void Write(string course)
    {
        if (File.Exists(Path.Combine(course, "LabCourse.sln")))
            return;
        if (!File.Exists(Path.Combine(course, Project)))
            AtomicFile.WriteText(Path.Combine(course, Project), Templates.Read($"new/{Project}"));
        foreach (string name in (string[])["LabCourse.Core.dll", "LabCourse.Core.xml"])
            AtomicFile.WriteBytes(Path.Combine(course, SdkFolder, name), File.ReadAllBytes(Path.Combine(PlugIns.Folder, name)));
    }
}
