using System.Text;

namespace LabCourse.Formats;

/// <summary>A geometry typed as rows of letters. Blanks round a row don't count.</summary>
internal static class TextPicture
{
    private static readonly PixelCode Letters = new(
        "letter",
        "\"#\" = \"wall\"",
        "correct the rows",
        key => key.EnumerateRunes().ToArray() is [var letter] ? letter.Value : null,
        pixel => Spelling.Quote(new Rune(pixel).ToString()));

    public static Picture Read(TomlValue value)
    {
        int[][] rows =
        [
            .. value.Text().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(row => row.EnumerateRunes().Select(letter => letter.Value).ToArray()),
        ];
        if (rows.Length == 0)
            throw value.Error($"{value.Name} is empty.", "Draw a line of letters for each row of cells.");
        if (Array.FindIndex(rows, row => row.Length != rows[0].Length) is var odd and >= 0)
            throw value.Error(
                Invariant($"Row {odd + 1} of {value.Name} has {rows[odd].Length} letters, and the first has {rows[0].Length}."),
                "Make all rows equally long.");
        return new Picture(value.Place, rows[0].Length, rows.Length, [.. rows.SelectMany(row => row)], Letters);
    }
}
