using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using LabCourse.Formats;

namespace LabCourse;

/// <summary>The grader's JSON files, with keys and enums in snake case.</summary>
internal static class JsonFile
{
    public const int Format = StoredFormat.Current;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static string Spell(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static void Write<T>(string path, T content) => AtomicFile.Write(path, stream =>
    {
        JsonSerializer.Serialize(stream, content, Options);
        stream.WriteByte((byte)'\n');
    });

    /// <summary>Null where the file is missing or damaged.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        if (!File.Exists(path))
            return null;
        try
        {
            string text = TextFile.Decode(TextFile.ReadBytes(path));
            if (JsonSerializer.Deserialize<Header>(text, Options) is { } header)
                StoredFormat.RefuseNewer(header.Format, path);
            return JsonSerializer.Deserialize<T>(text, Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Header(int Format);
}
