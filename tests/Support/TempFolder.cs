namespace LabCourse.Tests;

/// <summary>A folder that goes away with the test. Its name has a space and an accent, as users' folders do.</summary>
public sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("labcourse tést ").FullName;

    public string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public string Write(string relativePath, string text) => Write(relativePath, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string relativePath, byte[] bytes)
    {
        string path = PathOf(relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>Copies a folder with all that it holds, and returns the copy's path.</summary>
    public string Copy(string folder)
    {
        string name = Path.GetFileName(folder);
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            Write(Path.Combine(name, Path.GetRelativePath(folder, file)), File.ReadAllBytes(file));
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
