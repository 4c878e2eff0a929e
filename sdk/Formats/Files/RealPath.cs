namespace LabCourse.Formats;

/// <summary>The absolute path with every link on the way resolved.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    public static string Of(string path)
    {
        string resolved = "";
        var pending = new Stack<string>();
        Enter(Path.GetFullPath(path));
        for (int links = 0; pending.TryPop(out string? part);)
        {
            string next = Path.GetFullPath(Path.Combine(resolved, part));
            if (!Path.Exists(next) || new FileInfo(next).LinkTarget is not { } target)
                resolved = next;
            else if (++links <= MostLinks)
                Enter(target);
            else
                throw new InputException(path, "Its links go round in a circle.", "Replace the link with the file itself.");
        }

        return resolved;

        void Enter(string target)
        {
            string start = Path.GetPathRoot(target) ?? "";
            resolved = start.Length > 0 ? start : resolved;
            string[] parts =
                target[start.Length..].Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries);
            for (int k = parts.Length - 1; k >= 0; k--)
                pending.Push(parts[k]);
        }
    }
}
