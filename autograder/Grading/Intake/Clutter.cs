namespace LabCourse.Grading;

/// <summary>What tools and systems leave in a submission. It is never unpacked, counted or hashed.</summary>
internal static class Clutter
{
    private static readonly HashSet<string> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        ".git", ".svn", ".vs", ".vscode", ".idea", "__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini",
        "__pycache__", ".ipynb_checkpoints", ".venv", "node_modules",
    };

    public static bool Is(string name) => Names.Contains(name) || name.StartsWith("._", StringComparison.Ordinal);

    /// <summary>Leaves out clutter, Python environments, and what lies built beside a C# project.</summary>
    /// <param name="files">With tidy paths.</param>
    /// <param name="keepsOutput">Whether a kit's <c>out/</c> matters, because results are graded.</param>
    public static List<IncomingFile> RemoveFrom(List<IncomingFile> files, bool keepsOutput)
    {
        string[] built = keepsOutput ? ["bin/", "obj/"] : ["bin/", "obj/", "out/"];
        HashSet<string> skipped = [];
        foreach (var file in files)
        {
            string name = Path.GetFileName(file.Path), folder = file.Path[..^name.Length];
            if (FileKinds.IsProject(name))
                skipped.UnionWith(built.Select(output => folder + output));
            else if (name == "pyvenv.cfg")
                skipped.Add(folder);
        }

        return files.FindAll(file => !file.Path.Split('/').Any(Is) && !FoldersAbove(file.Path).Any(skipped.Contains));
    }

    private static IEnumerable<string> FoldersAbove(string path)
    {
        for (int slash = path.IndexOf('/'); slash >= 0; slash = path.IndexOf('/', slash + 1))
            yield return path[..(slash + 1)];
    }
}
