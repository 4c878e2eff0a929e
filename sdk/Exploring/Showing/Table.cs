using System.Globalization;
using System.Net;

namespace LabCourse.Exploring;

/// <summary>Rows of values under headings, with numbers to four digits.</summary>
public sealed class Table : IWebContent
{
    private readonly string[][] lines;

    private Table(string[][] lines) => this.lines = lines;

    /// <summary>
    /// A row for each item and a column for each property: <c>Table.Of(runs.Select(run => new { run.Steps }))</c>.
    /// </summary>
    public static Table Of<T>(IEnumerable<T> rows)
    {
        var columns = Array.FindAll(typeof(T).GetProperties(), property => property.GetIndexParameters().Length == 0);
        if (columns.Length == 0)
            throw new LabException("A table's rows need properties. Make each like this: new { Ra = ra, Nu = nu }.");
        return new Table(
        [
            [.. columns.Select(column => column.Name)],
            .. rows.Select(row => Array.ConvertAll(columns, column => Text(column.GetValue(row)))),
        ]);
    }

    /// <inheritdoc/>
    public string ToHtml()
    {
        string body = string.Concat(lines.Skip(1).Select(line => Row(line, "td")));
        return $"<table><thead>{Row(lines[0], "th")}</thead><tbody>{body}</tbody></table>";

        static string Row(string[] cells, string tag) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{WebUtility.HtmlEncode(cell)}</{tag}>"))}</tr>";
    }

    /// <summary>In aligned columns.</summary>
    public override string ToString()
    {
        int[] widths = [.. lines[0].Select((_, column) => lines.Max(line => line[column].Length))];
        return string.Join('\n', lines.Select(line => string.Join("  ", line.Zip(widths, (cell, width) => cell.PadLeft(width)))));
    }

    private static string Text(object? value) => value switch
    {
        double number when Math.Abs(number) is >= 1e3 and < 1e7 => Invariant($"{number:F0}"),
        double number => Invariant($"{number:g4}"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
