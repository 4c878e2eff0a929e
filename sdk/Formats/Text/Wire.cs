using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LabCourse.Formats;

/// <summary>The JSON in which arguments, scenarios and results reach another process or a kit, with no digit lost.</summary>
internal static class Wire
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        IncludeFields = true,
        Converters = { new NumbersConverter(), new FormulaConverter(), new CellMapConverters(), new NodeDataConverter() },
    };

    public static byte[] Encode<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Decode<T>(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException("null");

    private sealed class NumbersConverter : JsonConverter<double[]>
    {
        public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Cast<byte, double>(reader.GetBytesFromBase64()).ToArray();

        public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }

    private sealed class FormulaConverter : JsonConverter<Formula>
    {
        public override Formula Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            FormulaParser.Parse(reader.GetString() ?? "", "a recorded scenario");

        public override void Write(Utf8JsonWriter writer, Formula value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text);
    }

    private sealed class CellMapConverters : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => typeof(ICellMap).IsAssignableFrom(typeToConvert);

        public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            (JsonConverter?)Activator.CreateInstance(typeof(CellMapConverter<>).MakeGenericType(typeToConvert));
    }

    private sealed record StoredNodes(string Name, Int3 Size, string? Set, byte[] Bytes);

    private sealed class NodeDataConverter : JsonConverter<NodeData>
    {
        public override bool CanConvert(Type typeToConvert) => typeof(NodeData).IsAssignableFrom(typeToConvert);

        public override NodeData Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var stored = JsonSerializer.Deserialize<StoredNodes>(ref reader, options) ?? throw new JsonException("null");
            var data = stored.Set is null
                ? (NodeData)Activator.CreateInstance(typeToConvert, stored.Name, stored.Size)!
                : new Populations(stored.Name, stored.Size, VelocitySet.Named(stored.Set));
            stored.Bytes.CopyTo(data.Bytes);
            return data;
        }

        public override void Write(Utf8JsonWriter writer, NodeData value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize<StoredNodes>(
                writer, new(value.Name, value.Size, (value as Populations)?.Set.Name, value.Bytes.ToArray()), options);
    }

    private sealed record StoredMap(string Name, int IMax, int JMax, Location Location, byte[] Bytes);

    private sealed class CellMapConverter<TMap> : JsonConverter<TMap>
        where TMap : class, ICellMap
    {
        public override TMap? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var stored = JsonSerializer.Deserialize<StoredMap>(ref reader, options) ?? throw new JsonException("null");
            var grid = new Grid(stored.IMax, stored.JMax, 1, 1);
            var map = typeof(TMap) == typeof(Field)
                ? new Field(stored.Name, grid, stored.Location) as TMap
                : (TMap?)Activator.CreateInstance(typeof(TMap), stored.Name, grid);
            stored.Bytes.CopyTo(map!.Bytes);
            return map;
        }

        public override void Write(Utf8JsonWriter writer, TMap value, JsonSerializerOptions options)
        {
            var location = (value as Field)?.Location ?? Location.Centre;
            var stored = new StoredMap(value.Name, value.IMax, value.JMax, location, value.Bytes.ToArray());
            JsonSerializer.Serialize(writer, stored, options);
        }
    }
}
