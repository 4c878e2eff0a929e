using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LabCourse.Formats;

/// <summary>A Jupyter notebook, in nbformat 4. Whatever isn't understood is written back as it was.</summary>
internal sealed class NotebookFile
{
    public const string FolderName = "notebooks";

    private const int Format = 4;

    // As Jupyter writes it, so that saving there changes few lines.
    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, IndentSize = 1, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly JsonNode root;

    private NotebookFile(JsonNode root, string path)
    {
        this.root = root;
        if ((int?)root["nbformat"] != Format || root["cells"] is not JsonArray cells)
            throw new InputException(path, "It is no notebook of nbformat 4.", "Open it in Jupyter and save it.");
        Cells = [.. cells.Select(cell => new NotebookCell(cell?.AsObject() ?? []))];
        Worksheet = (string?)root["metadata"]?["labcourse"]?["worksheet"];
        Scenarios = [.. root["metadata"]?["labcourse"]?["scenarios"]?.AsArray().Select(name => (string?)name ?? "") ?? []];
        Language = (string?)root["metadata"]?["kernelspec"]?["language"];
    }

    public IReadOnlyList<NotebookCell> Cells { get; }

    /// <summary>The worksheet whose kit gets the notebook, as do later ones. Without one, no kit does.</summary>
    public string? Worksheet { get; }

    /// <summary>Those of the course that go into a kit with it, beside the worksheets' own.</summary>
    public IReadOnlyList<string> Scenarios { get; }

    public string? Language { get; }

    public static IReadOnlyList<string> In(string folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.ipynb").Order(StringComparer.Ordinal)] : [];

    public static void CopyAll(string source, string target)
    {
        foreach (string path in In(source))
            AtomicFile.WriteBytes(Path.Combine(target, Path.GetFileName(path)), File.ReadAllBytes(path));
    }

    public static NotebookFile Read(string path)
    {
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return new NotebookFile(JsonNode.Parse(TextFile.Read(path), documentOptions: strict) ?? new JsonObject(), path);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            string place = error is JsonException { LineNumber: { } line } ? Invariant($"{path}:{line + 1}") : path;
            throw new InputException(place, "It is no notebook, or a damaged one.", "Name an .ipynb file that Jupyter opens.");
        }
    }

    public void ClearOutputs()
    {
        foreach (var cell in Cells.Where(cell => cell.IsCode))
            cell.Store(null, []);
    }

    public void Write(string path) => AtomicFile.WriteText(path, root.ToJsonString(Layout) + "\n");
}

internal sealed class NotebookCell(JsonObject cell)
{
    private readonly string? kind = (string?)cell["cell_type"];

    public bool IsCode => kind == "code";

    public bool IsMarkdown => kind == "markdown";

    public string Source { get; } =
        cell["source"] is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)cell["source"] ?? "";

    public IReadOnlyList<CellOutput> Outputs { get; private set; } = [];

    /// <param name="number">The cell's place in the order of execution; null if it hasn't run.</param>
    /// <param name="outputs">They replace those in the file.</param>
    public void Store(int? number, IReadOnlyList<CellOutput> outputs)
    {
        Outputs = outputs;
        cell["execution_count"] = number;
        cell["outputs"] = new JsonArray([.. outputs.Select(output => output.ToJson())]);
    }
}
