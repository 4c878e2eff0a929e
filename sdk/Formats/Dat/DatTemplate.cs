using System.Text.RegularExpressions;

namespace LabCourse.Formats;

/// <summary>A parameter file with placeholders such as <c>{imax}</c>. Those that it has are all that it can say.</summary>
/// <param name="Name">A dialect's, or the template file's.</param>
/// <param name="Extension">Of the files that are made from it.</param>
/// <param name="Text">Its lines.</param>
internal sealed partial record DatTemplate(string Name, string Extension, string Text)
{
    private const long MaxBytes = 1 << 20;

    // Without one of each, no scenario's answer is known.
    private static readonly string[][] Required = [["imax"], ["jmax"], ["nu", "re"], ["t_end", "steps"], ["tau", "dt"]];

    /// <summary>Whether real numbers get a decimal point even if they are whole, for readers that tell a type by it.</summary>
    public bool MarksReals { get; init; } = true;

    public static DatTemplate Read(string path)
    {
        // In case.par.in, the file's own ending is .par.
        string name = Path.GetFileName(path), extension = Path.GetExtension(Suffix().Replace(name, ""));
        bool isUsable = extension.Length > 1 && extension[1..].All(char.IsAsciiLetterOrDigit)
            && !extension.Equals(".pgm", StringComparison.OrdinalIgnoreCase) && !VtkResult.IsResultFile(extension);
        var template =
            new DatTemplate(name, isUsable ? extension : ".dat", TextFile.Read(path, MaxBytes).ReplaceLineEndings("\n"));
        template.Check(path);
        return template;
    }

    public bool Has(string placeholder) => Placeholders(Text).Contains(placeholder);

    /// <summary>A line is left out where one of its placeholders has no value, as an inflow's has none in a cavity.</summary>
    public string Fill(IReadOnlyDictionary<string, string> values) => string.Concat(
        from line in Text.TrimEnd('\n').Split('\n')
        where Placeholders(line).All(values.ContainsKey)
        select Placeholder().Replace(line, match => values[NameIn(match)]) + "\n");

    private static IEnumerable<string> Placeholders(string text) => Placeholder().Matches(text).Select(NameIn);

    private static string NameIn(Match match) => match.Groups["name"].Value.ToLowerInvariant();

    [GeneratedRegex(@"\{ *(?<name>[A-Za-z_][A-Za-z0-9_]*) *\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\.(in|template|tmpl|tpl)$", RegexOptions.IgnoreCase)]
    private static partial Regex Suffix();

    private void Check(string path)
    {
        foreach (var (index, line) in Text.Split('\n').Index())
            if (Placeholders(line).FirstOrDefault(name => !DatValues.Names.Contains(name)) is { } unknown)
                throw new InputException(
                    Invariant($"{path}:{index + 1}"), $"There is no placeholder {{{unknown}}}.",
                    Spelling.Suggest(unknown, DatValues.Names));

        string[][] required = Has("t_end") ? Required : [.. Required, ["dt"]];
        string[] lacking = [.. required.Where(names => !names.Any(Has)).Select(names => $"{{{string.Join("} or {", names)}}}")];
        if (lacking.Length > 0)
            throw new InputException(
                path,
                $"The template lacks {string.Join(", ", lacking)}.",
                "Put each placeholder where its value belongs, as in 'nCellsX = {imax}'.");
        if (Has("tau") && !Has("t_end"))
            throw new InputException(
                path,
                "With {steps} and {tau}, nobody knows at what time a run ends.",
                "In place of {tau}, write the value that makes {dt} a fixed step, such as -1.");
    }
}
