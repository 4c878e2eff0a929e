namespace LabCourse.Grading;

/// <summary>The text files that are built into this assembly.</summary>
internal static class Templates
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
