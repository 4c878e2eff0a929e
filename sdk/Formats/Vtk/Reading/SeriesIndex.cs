using System.Text.Json;

namespace LabCourse.Formats;

/// <summary>A frame that an index lists: its time, and its file or one for each part, as the index spells them.</summary>
internal sealed record IndexedFrame(double Time, IReadOnlyList<string> Files);

/// <summary>Reads ParaView's two indexes of a series: .pvd for XML files, and .series for any.</summary>
internal static class SeriesIndex
{
    public static bool IsIndex(string path) => Path.GetExtension(path).ToLowerInvariant() is ".pvd" or ".series";

    /// <summary>The frames in the order of their times; there is at least one.</summary>
    public static List<IndexedFrame> Read(string path, VtkAccess access)
    {
        var content = VtkReader.WithoutByteOrderMark(access.ReadBytes(path));
        var entries = path.EndsWith(".pvd", StringComparison.OrdinalIgnoreCase)
            ? ReadCollection(content, path)
            : ReadJson(content, path);
        if (entries.Count == 0 || entries.Exists(entry => !double.IsFinite(entry.Time)))
            throw new InputException(path, "It lists no frames, or one whose time is no number.", "Run the solver again.");

        // A solver that was restarted may list a time twice; its later entry counts.
        return [.. entries.GroupBy(entry => entry.Time).OrderBy(frame => frame.Key).Select(frame => new IndexedFrame(
            frame.Key, [.. frame.GroupBy(entry => entry.Part).Select(part => part.Last().File)]))];
    }

    private static List<Entry> ReadCollection(ReadOnlyMemory<byte> content, string path)
    {
        var file = new XmlVtkFile(content, path);
        return [.. file.Children("DataSet").Select(entry => new Entry(
            entry.Attribute("timestep")?.Value is { Length: > 0 } ? file.Numbers(entry, "timestep", 1)[0] : 0,
            entry.Attribute("part")?.Value ?? "",
            file.Attribute(entry, "file")))];
    }

    private static List<Entry> ReadJson(ReadOnlyMemory<byte> content, string path)
    {
        try
        {
            using var json = JsonDocument.Parse(content, new JsonDocumentOptions { AllowTrailingCommas = true });
            return [.. json.RootElement.GetProperty("files").EnumerateArray()
                .Select(file => new Entry(file.GetProperty("time").GetDouble(), "", file.GetProperty("name").GetString() ?? ""))];
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(
                path, "It is no list of files with names and times.", "Write it again, or give a frame's own file.");
        }
    }

    private sealed record Entry(double Time, string Part, string File);
}
