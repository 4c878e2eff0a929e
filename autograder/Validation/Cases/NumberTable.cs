using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using LabCourse.Formats;

namespace LabCourse.Validation;

/// <summary>
/// A CSV file with a row of column names, as a spreadsheet saves it in any locale. Only cells that are used must be numbers.
/// </summary>
internal sealed class NumberTable
{
    private const long MostBytes = 16 << 20;

    private readonly string path;
    private readonly string[] names;
    private readonly List<(int Line, string[] Cells)> rows;
    private readonly bool hasDecimalCommas;

    private NumberTable(string path, string[] names, List<(int Line, string[] Cells)> rows, bool hasDecimalCommas) =>
        (this.path, this.names, this.rows, this.hasDecimalCommas) = (path, names, rows, hasDecimalCommas);

    public int Count => rows.Count;

    public static NumberTable Load(string path)
    {
        string text = TextFile.Read(path, MostBytes).ReplaceLineEndings("\n");
        string header = text.Split('\n').FirstOrDefault(line => !IsIgnored(line)) ?? "";
        string delimiter = header.Contains('\t') ? "\t" : header.Contains(';') ? ";" : ",";
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            AllowComments = true,
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), dialect);
        List<(int Line, string[] Cells)> lines = [];
        while (parser.Read())
            if (parser.Record is { } cells && !IsIgnored(string.Concat(cells)))
                lines.Add((parser.RawRow, Array.ConvertAll(cells, cell => cell.Trim())));

        if (lines is not [var (_, names), _, ..])
            throw new InputException(
                path, "It has no rows of values.", "Write the columns' names in a first row, and values below.");
        if (lines.Find(line => line.Cells.Skip(names.Length).Any(cell => cell != "")) is { Cells: not null } wide)
            throw new InputException(
                Invariant($"{path}:{wide.Line}"),
                "The row has more cells than there are columns.",
                "With decimal commas, separate cells by ';'.");
        return new NumberTable(path, names, lines[1..], hasDecimalCommas: delimiter != ",");

        // A spreadsheet puts quotes round a comment with commas, pads empty rows, and may name its separator.
        static bool IsIgnored(string line) =>
            line.Trim('"', ' ', ',', ';', '\t') is "" or ['#', ..] || line.StartsWith("sep=", StringComparison.Ordinal);
    }

    public bool Has(string column) => names.Contains(column, StringComparer.OrdinalIgnoreCase);

    public double[] Column(string name)
    {
        int index = names.Index().Where(column => column.Item.Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray() switch
        {
            [var only] => only.Index,
            [] => throw new InputException(path, $"It has no column {Spelling.Quote(name)}.", Spelling.Suggest(name, names)),
            _ => throw new InputException(path, $"It has several columns {Spelling.Quote(name)}.", "Rename all but one."),
        };
        return [.. rows.Select(row => Number(row.Cells.ElementAtOrDefault(index) ?? "", row.Line, name))];
    }

    /// <summary>The rows with these values, of which there must be some.</summary>
    public NumberTable Where(IEnumerable<(string Column, double Value)> conditions) =>
        conditions.Aggregate(this, (table, condition) => table.Where(condition.Column, condition.Value));

    private NumberTable Where(string name, double value)
    {
        double[] column = Column(name);
        return rows.Where((_, k) => column[k] == value).ToList() is { Count: > 0 } kept
            ? new NumberTable(path, names, kept, hasDecimalCommas)
            : throw new InputException(
                path, Invariant($"No row has {value} under {Spelling.Quote(name)}."), "Ask for a value that it has.");
    }

    private double Number(string cell, int line, string column)
    {
        string plain = (hasDecimalCommas ? cell.Replace(',', '.') : cell).Replace('−', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : throw new InputException(
                Invariant($"{path}:{line}"),
                $"{Spelling.Quote(cell)} under {Spelling.Quote(column)} is no number.",
                "Write it like -0.25 or 1e-3.");
    }
}
