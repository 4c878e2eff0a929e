namespace LabCourse.Grading;

/// <summary>The text files that are built into this assembly.</summary>
internal static class Templates
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Those whose names begin so, by the rest of their names.</summary>
    public static IEnumerable<(string Name, string Text)> Under(string prefix) =>
        from name in typeof(Templates).Assembly.GetManifestResourceNames()
        where name.StartsWith(prefix, StringComparison.Ordinal)
        select (name[prefix.Length..].Replace('\\', '/'), Read(name));
}
