using System.Text.Json.Nodes;

namespace LabCourse.Formats;

/// <summary>Something that a notebook's cell has put out.</summary>
internal abstract record CellOutput
{
    public abstract JsonObject ToJson();

    /// <summary>Printed text.</summary>
    /// <param name="Stream">stdout or stderr.</param>
    /// <param name="Text">With its line ends.</param>
    public sealed record Printed(string Stream, string Text) : CellOutput
    {
        public override JsonObject ToJson() => new() { ["name"] = Stream, ["output_type"] = "stream", ["text"] = Text };
    }

    /// <summary>A value in one or more forms, by their MIME types. A PNG is in base64.</summary>
    public sealed record Shown(IReadOnlyDictionary<string, string> Forms) : CellOutput
    {
        public override JsonObject ToJson() => new()
        {
            ["data"] = new JsonObject(Forms.Select(form => KeyValuePair.Create(form.Key, (JsonNode?)form.Value))),
            ["metadata"] = new JsonObject(),
            ["output_type"] = "display_data",
        };
    }

    public sealed record Failed(string Message) : CellOutput
    {
        public override JsonObject ToJson() => new()
        {
            ["ename"] = "Error",
            ["evalue"] = Message,
            ["output_type"] = "error",
            ["traceback"] = new JsonArray(Message),
        };
    }
}
