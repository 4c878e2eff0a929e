namespace LabCourse.Formats;

/// <summary>Finds the image of a .dat file. Teams ran their solvers from the file's folder, or from the one above.</summary>
internal static class DatImage
{
    private static readonly string[] UsualFolders = ["", "geometry", "geometries", "../geometry", "../geometries"];

    /// <summary>Whether the key names an image, rather than saying that there is none.</summary>
    public static bool IsNamed(DatEntry entry) => entry.Text.ToUpperInvariant() is not ("NONE" or "-");

    /// <summary>The named image's path from the file's folder; null, and a gap, where it isn't there.</summary>
    public static string? Named(DatEntry entry, string folder, ScenarioDraft draft)
    {
        string name = entry.Text.Replace('\\', '/'), above = Path.Combine("..", name);
        if (File.Exists(Path.Combine(folder, name)))
            return name;
        if (entry.IsOverride && File.Exists(name))
            return Path.GetFullPath(name);
        if (Path.GetDirectoryName(name) is { Length: > 0 } && File.Exists(Path.Combine(folder, above)))
        {
            draft.Warnings.Add(
                $"{entry.Place}: The image isn't where the file says, so it is taken from {Spelling.Quote(above)}.");
            return above;
        }

        draft.Gaps.Insert(0, new Gap(
            entry.Place,
            $"The image {Spelling.Quote(entry.Text)} isn't there.",
            Spelling.DidYouMeanFile(Path.Combine(folder, name))
                ?? $"Put it beside the .dat file, or give its path with --set {entry.Key}=FILE.",
            "Add a [geometry] table with the image and its legend, or draw [sides] and [[shapes]].",
            "geometry.image", "geometry.rows"));
        return null;
    }

    /// <summary>An image nearby whose name begins the file's own, as solvers that pick one in their source have it.</summary>
    public static string? Namesake(string datPath, string folder)
    {
        string name = Path.GetFileName(datPath);
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        foreach (string place in UsualFolders)
        {
            string where = Path.GetFullPath(Path.Combine(".", folder, place));
            string? image = !Directory.Exists(where) ? null : Directory.EnumerateFiles(where, "*.pgm", anyCase)
                .Where(file => name.StartsWith(Path.GetFileNameWithoutExtension(file), StringComparison.OrdinalIgnoreCase))
                .OrderByDescending(file => file.Length).ThenBy(file => file, StringComparer.Ordinal)
                .FirstOrDefault();
            if (image is not null)
                return Path.Combine(place, Path.GetFileName(image));
        }

        return null;
    }
}
