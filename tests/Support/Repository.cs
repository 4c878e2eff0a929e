namespace LabCourse.Tests;

/// <summary>The checkout that the tests were built from.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>A file of one of the course's scenarios, in whichever group that lies.</summary>
    public static string Scenario(string name, string file = "scenario.toml")
    {
        var hidden = Directory.GetDirectories(PathOf("reference")).Select(worksheet => Path.Combine(worksheet, "scenarios"));
        var groups = Directory.GetDirectories(PathOf("scenarios")).Concat(hidden);
        return Path.Combine(groups.Select(group => Path.Combine(group, name)).Single(Directory.Exists), file);
    }

    /// <summary>One of the stored files that every release must open.</summary>
    public static string Sample(string path) => PathOf("tests", "Samples", "format-1", path);

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
            if (File.Exists(Path.Combine(folder.FullName, "LabCourse.sln")))
                return folder.FullName;
        throw new InvalidOperationException("The tests must run inside a checkout.");
    }
}
