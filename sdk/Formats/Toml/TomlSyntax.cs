using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace LabCourse.Formats;

/// <summary>Turns Tomlyn's syntax tree into sections and values that remember their lines.</summary>
internal sealed partial class TomlSyntax(Func<int, string> placeOfLine)
{
    public const int MaxKeyParts = 32;

    // Until the file ends, a section holds only the last table of each [[list]], so that no list is copied as it grows.
    private readonly Dictionary<(TomlSection Parent, string Key), List<TomlValue>> tableLists = [];

    public static TomlSection Parse(string text, string path)
    {
        var reader = new TomlSyntax(line => Invariant($"{path}:{line + 1}"));
        var document = Document(text)
            ?? throw new InputException(path, "Its lists or tables are nested too deeply.", "Check the brackets.");
        if (document.HasErrors)
            throw reader.Complaint(text, document.Diagnostics.First(message => message.Kind == DiagnosticMessageKind.Error));

        var root = new TomlSection("", path);
        reader.AddAll(root, document.KeyValues);
        foreach (var table in document.Tables)
            reader.AddAll(reader.Open(root, table), table.Items);
        foreach (var ((parent, key), tables) in reader.tableLists)
            parent.Set(key, new TomlValue(tables.ToArray(), parent.NameOf(key), tables[0].Place));
        return root;
    }

    /// <summary>A value typed on a command line. What isn't TOML is text, which spares a second pair of quotes.</summary>
    public static TomlValue ParseValue(string text, string name, string place) =>
        Document($"value = {text}") is { HasErrors: false, KeyValues.ChildrenCount: 1, Tables.ChildrenCount: 0 } document
            ? new TomlSyntax(_ => place).Convert(document.KeyValues.First().Value, name)
            : new TomlValue(text, name, place);

    private static DocumentSyntax? Document(string text)
    {
        try
        {
            return SyntaxParser.Parse(text, sourceName: "", validate: true);
        }
        catch (TomlException)
        {
            return null;
        }
    }

    private static string Word(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    [GeneratedRegex(@"=\s*[-+]?\d+,\d")]
    private static partial Regex DecimalComma();

    private InputException Complaint(string text, DiagnosticMessage error)
    {
        string[] lines = text.Split('\n');
        int number = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
        string line = lines[number].Trim();
        string fix = DecimalComma().IsMatch(line) ? "Write numbers with a decimal point: 0.5, not 0,5."
            : lines[number].Contains('\u00A0') ? "Retype its blanks: one is a no-break space, as text pasted from a page has."
            : line.StartsWith("<<<<<<<", StringComparison.Ordinal) ? "Resolve the merge conflict."
            : error.Message.Contains("escape", StringComparison.Ordinal) ? "Put text with a backslash in single quotes."
            : error.Message.Contains("already defined", StringComparison.Ordinal) ? "Keep one of the two."
            : "Write key = value, with text and formulas in straight double quotes, and close every bracket.";
        string reason = Spelling.Printable(error.Message.Split('\n')[0]).TrimEnd('.', ' ');
        return new InputException(placeOfLine(number), $"{Spelling.Quote(line)} isn't valid TOML ({reason}).", fix);
    }

    private string PlaceOf(SyntaxNode? node) => placeOfLine(node?.Span.Start.Line ?? 0);

    // The table that the last part of a dotted key belongs in, and that part.
    private (TomlSection Parent, string Key) Descend(TomlSection section, KeySyntax? key)
    {
        string word = Word(key?.Key);
        if (key is null)
            return (section, word);
        if (key.DotKeys.ChildrenCount >= MaxKeyParts)
            throw new InputException(PlaceOf(key), "The key has too many parts.", "Check its dots.");
        foreach (var part in key.DotKeys)
            (section, word) = (section.Open(word, PlaceOf(key)), Word(part.Key));
        return (section, word);
    }

    private TomlSection Open(TomlSection root, TableSyntaxBase heading)
    {
        var (parent, key) = Descend(root, heading.Name);
        string place = PlaceOf(heading.Name);
        if (heading is TableArraySyntax)
        {
            if (!tableLists.TryGetValue((parent, key), out var tables))
                tableLists[(parent, key)] = tables = [.. parent.List(key)];
            string name = Invariant($"{parent.NameOf(key)}.{tables.Count + 1}");
            tables.Add(new TomlValue(new TomlSection(name, place), name, place));
            parent.Set(key, tables[^1]);
        }

        return parent.Open(key, place);
    }

    private void AddAll(TomlSection section, IEnumerable<KeyValueSyntax?> pairs)
    {
        foreach (var pair in pairs)
        {
            var (parent, key) = Descend(section, pair?.Key);
            parent.Set(key, Convert(pair?.Value, parent.NameOf(key)));
        }
    }

    private TomlValue Convert(ValueSyntax? syntax, string name)
    {
        object content = syntax switch
        {
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax truth => truth.Value,
            StringValueSyntax text => text.Value ?? "",
            DateTimeValueSyntax date => date.Token?.Text ?? "",
            ArraySyntax list =>
                list.Items.Select((item, index) => Convert(item.Value, Invariant($"{name}.{index + 1}"))).ToArray(),
            InlineTableSyntax table => Convert(table, name),
            _ => throw new InputException(PlaceOf(syntax), $"{name} has no value.", "Write one after the = sign."),
        };
        return new TomlValue(content, name, PlaceOf(syntax));
    }

    private TomlSection Convert(InlineTableSyntax table, string name)
    {
        var section = new TomlSection(name, PlaceOf(table));
        AddAll(section, table.Items.Select(item => item.KeyValue));
        return section;
    }
}
