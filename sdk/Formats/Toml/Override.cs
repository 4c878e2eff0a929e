using System.Globalization;

namespace LabCourse.Formats;

/// <summary>What one <c>--set KEY=VALUE</c> says.</summary>
internal sealed record Override(string Key, string Value)
{
    public string Place => Spelling.Printable($"--set {Key}={Value}");

    public static Override Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var key, not "" and var value]
            ? new Override(key, value)
            : throw new InputException(
                $"--set {Spelling.Printable(text)}", "It needs a key and a value.", "Write it like --set time.end=10.");

    public void ApplyTo(TomlSection root)
    {
        string[] path = Key.Split('.', StringSplitOptions.TrimEntries);
        if (path.Length > TomlSyntax.MaxKeyParts || path.Contains(""))
            throw new InputException(Place, "The key's dots are out of place.", "Write it like --set time.end=10.");
        Replace(new TomlValue(root, "", root.Place), path, TomlSyntax.ParseValue(Value, Key, Place) with { IsOverride = true });
    }

    private TomlValue Replace(TomlValue current, ReadOnlySpan<string> path, TomlValue value)
    {
        if (path is not [var part, .. var rest])
            return value;
        if (current.Content is TomlValue[] items)
        {
            if (!int.TryParse(part, CultureInfo.InvariantCulture, out int number) || number < 1 || number > items.Length)
                throw new InputException(
                    Place, $"{current.Name} is {current}.", "Set all of it, or name an item by its number, from 1.");
            items[number - 1] = Replace(items[number - 1], rest, value);
            return current;
        }

        if (current.Content is not TomlSection section)
            throw new InputException(Place, $"{current.Name} has no parts.", "Set all of it.");
        if (!rest.IsEmpty && !section.Has(part))
            section.Open(part, Place);
        section.Set(part, Replace(section.Optional(part) ?? value, rest, value));
        return current;
    }
}
