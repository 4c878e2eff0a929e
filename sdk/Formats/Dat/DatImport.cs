using System.Text;

namespace LabCourse.Formats;

/// <summary>Writes a .dat file as a commented scenario.toml, with a list of what its user must complete.</summary>
internal static class DatImport
{
    private const string ImageName = "geometry.pgm";

    private static readonly (string Table, string Comment)[] Tables =
    [
        ("domain", "The size and the cells don't count the ring of boundary cells."),
        ("fluid", "Give the viscosity, or reynolds for its inverse."),
        ("heat", "Gravity acts through the buoyancy -expansion * (T - initial temperature) * gravity."),
        ("initial", "These may be formulas in x and y, in quotes."),
        ("geometry", "A pixel is a cell; whole multiples in domain.cells refine the image."),
        ("sides", "left, right, bottom and top each name a boundary; the others are walls, or what the image shows."),
        ("boundaries", "A kind is wall, free-slip, inflow or outflow. Values may be formulas in x, y and t, in quotes."),
        ("convection", "0 is central, and 1 is donor cell."),
        ("time", "tau is the safety factor on the stable step; step in its place fixes the step."),
        ("pressure", "The tolerance bounds the residual's root mean square."),
    ];

    /// <summary>Writes scenario.toml and the image into a folder, and returns what is left to do.</summary>
    public static IReadOnlyList<string> Import(string datPath, IEnumerable<string> overrides, string folder, Action<string> warn)
    {
        var draft = ParameterTranslator.Translate(datPath, [.. overrides.Select(Override.Parse)]);
        draft.Warnings.ForEach(warn);
        string target = Path.Combine(folder, ScenarioLibrary.FileName);
        if (File.Exists(target))
            throw Exists(target);
        if (draft.Root.Table("geometry").Optional("image") is { } image)
        {
            CopyImage(Path.Combine(Path.GetDirectoryName(datPath) ?? "", image.Text()), Path.Combine(folder, ImageName));
            draft.SetImplied("geometry.image", ImageName);
        }

        // The checks of a run may find more, such as a value out of range.
        string[] tasks = [.. draft.Gaps.Select(gap => $"{gap.Problem} {gap.Task}")];
        if (tasks.Length == 0)
            try
            {
                ScenarioReader.Read(draft.Root, "", folder, warn);
            }
            catch (InputException error)
            {
                tasks = [$"{error.Problem} {error.Fix.Split('\n')[0]}"];
            }

        AtomicFile.WriteText(target, Text(draft, datPath, tasks));
        return tasks;
    }

    private static InputException Exists(string path) =>
        new(path, "It exists already, and may hold your work.", "Choose another folder, or delete it.");

    private static void CopyImage(string source, string target)
    {
        byte[] bytes = TextFile.ReadBytes(source, Picture.MaxBytes);
        if (File.Exists(target) && !TextFile.ReadBytes(target, Picture.MaxBytes).SequenceEqual(bytes))
            throw Exists(target);
        AtomicFile.WriteBytes(target, bytes);
    }

    private static string Text(ScenarioDraft draft, string datPath, string[] tasks)
    {
        string name = Path.GetFileName(datPath);
        var text = new StringBuilder(
            $"# Imported from {Spelling.Printable(name)}. The comment after a value names its key there.\n");
        foreach (string warning in draft.Warnings)
            text.Append("# ").Append(Spelling.Printable(warning.Replace(datPath, name, StringComparison.Ordinal))).Append('\n');
        text.Append("format = 1\n");
        foreach (var (key, value) in draft.Root.Entries.Where(entry => entry.Value.Content is not TomlSection))
            AppendValue(text, draft.Root, key, value);
        if (tasks.Length > 0)
            text.Append("\n# The scenario runs once this list is empty. Deal with each line, then delete it.\n")
                .Append(ScenarioReader.Unfinished).Append(" = [\n")
                .AppendJoin("", tasks.Select(task => $"  {TomlText.Quoted(task)},\n")).Append("]\n");

        int Rank(string table) => Array.FindIndex(Tables, known => known.Table == table);
        foreach (var (key, value) in draft.Root.Entries.OrderBy(entry => Rank(entry.Key)))
            if (value.Content is TomlSection table)
                AppendTable(text, table, TomlText.Key(key), Rank(key) < 0 ? "" : $"# {Tables[Rank(key)].Comment}\n");
        return text.ToString();
    }

    private static void AppendTable(StringBuilder text, TomlSection table, string heading, string comment)
    {
        var parts = table.Entries.ToLookup(entry => entry.Value.Content is TomlSection);
        if (parts[false].Any() || !parts[true].Any())
        {
            text.Append('\n').Append(comment).Append('[').Append(heading).Append("]\n");
            comment = "";
        }

        foreach (var (key, value) in parts[false])
            AppendValue(text, table, key, value);
        foreach (var (index, (key, value)) in parts[true].Index())
            AppendTable(text, value.Table(), $"{heading}.{TomlText.Key(key)}", index == 0 ? comment : "");
    }

    private static void AppendValue(StringBuilder text, TomlSection table, string key, TomlValue value)
    {
        string line = $"{TomlText.Key(key)} = {TomlText.Literal(value)}";
        text.Append(value.Name == table.NameOf(key) ? line : $"{line,-32}  # {Spelling.Printable(value.Name)}").Append('\n');
    }
}
