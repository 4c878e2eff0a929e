using System.Globalization;
using System.Text;

namespace LabCourse.Formats;

/// <summary>Numbers as C, C++ and Fortran print them.</summary>
internal static class VtkNumbers
{
    public static bool TryParse(ReadOnlySpan<byte> word, out double value)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return true;
        if (word.Length is 0 or > 64)
            return false;

        string text = Encoding.Latin1.GetString(word).ToLowerInvariant();
        string unsigned = text.TrimStart('-', '+');
        if (unsigned is "inf" || unsigned.StartsWith("1.#inf", StringComparison.Ordinal))
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        else if (unsigned is "nan" || unsigned.StartsWith("nan(", StringComparison.Ordinal)
            || unsigned.StartsWith("1.#", StringComparison.Ordinal))
            value = double.NaN;
        else
            return double.TryParse(text.Replace('d', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return true;
    }

    /// <summary>The next word from a position on, which it moves past; empty at the end.</summary>
    public static ReadOnlySpan<byte> NextWord(ReadOnlySpan<byte> text, scoped ref int position)
    {
        while (position < text.Length && text[position] <= ' ')
            position++;
        int start = position;
        while (position < text.Length && text[position] > ' ')
            position++;
        return text[start..position];
    }

    public static InputException NotANumber(string place, ReadOnlySpan<byte> word, string what) => new(
        place,
        $"{Spelling.Quote(Encoding.UTF8.GetString(word[..Math.Min(word.Length, 100)]))} stands where a number of {what} should.",
        word.Contains((byte)',')
            ? "Write numbers with a decimal point, and blanks between them."
            : "Check that the counts in the header match the values that are written.");
}
