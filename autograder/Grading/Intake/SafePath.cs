using System.Buffers;
using System.Text;

namespace LabCourse.Grading;

/// <summary>Turns paths and names from a submission into ones that are safe to write.</summary>
internal static class SafePath
{
    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"|?*/\\");

    /// <summary>The path with forward slashes and no <c>.</c> or <c>..</c>; null where it leads outside.</summary>
    public static string? Inside(string path, string from = "")
    {
        if (path is ['/' or '\\', ..] or [_, ':', '/' or '\\', ..])
            return null;

        List<string> names = [];
        foreach (string name in $"{from}/{path}".Split('/', '\\').Where(name => name is not ("" or ".")))
        {
            if (name != "..")
                names.Add(Name(name));
            else if (names.Count == 0)
                return null;
            else
                names.RemoveAt(names.Count - 1);
        }

        return string.Join('/', names);
    }

    /// <summary>A name that every system takes as it stands. Windows would drop dots and spaces at its end.</summary>
    public static string Name(string name)
    {
        string clean = string.Concat(name.Select(c => char.IsControl(c) || Forbidden.Contains(c) ? '_' : c));
        return clean is [.., '.' or ' '] ? clean + "_" : clean;
    }

    public static bool IsTooLong(string path) =>
        Encoding.UTF8.GetByteCount(path) > IntakeLimits.PathBytes
        || path.Split('/').Any(name => Encoding.UTF8.GetByteCount(name) > IntakeLimits.NameBytes);
}
