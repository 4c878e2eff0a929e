namespace LabCourse.Formats;

/// <summary>Spells keys and values so that TOML reads them back.</summary>
internal static class TomlText
{
    public static string Literal(TomlValue value) => value.Content switch
    {
        string text => Quoted(text),
        TomlValue[] items => $"[{string.Join(", ", items.Select(Literal))}]",
        TomlSection table =>
            $"{{ {string.Join(", ", table.Entries.Select(entry => $"{Key(entry.Key)} = {Literal(entry.Value)}"))} }}",
        _ => value.ToString().ToLowerInvariant(),
    };

    public static string Key(string key) =>
        key != "" && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-') ? key : Quoted(key);

    public static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? Invariant($"\\u{(int)letter:x4}") : $"{letter}";
}
