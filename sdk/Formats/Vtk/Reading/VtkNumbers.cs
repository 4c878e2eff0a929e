using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace LabCourse.Formats;

/// <summary>Numbers as C, C++ and Fortran print them.</summary>
internal static partial class VtkNumbers
{
    private const int LongestRun = 1 << 20;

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
            return FortranNumber.TryParse(text, out value);
        return true;
    }

    /// <summary>
    /// The numbers in a word that isn't one: Fortran's fixed widths leave no blank before a minus sign, and some of its
    /// compilers write 3*0.0 for three zeros. Null if it is neither, or holds more than are wanted.
    /// </summary>
    public static double[]? Several(ReadOnlySpan<byte> word, int most)
    {
        if (word.Length > LongestRun)
            return null;
        string text = Encoding.Latin1.GetString(word);
        if (text.Split('*') is [var times, var repeated])
            return int.TryParse(times, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
                && count > 0 && count <= most && FortranNumber.TryParse(repeated, out double value)
                ? [.. Enumerable.Repeat(value, count)]
                : null;

        string[] parts = BeforeNextNumber().Split(text);
        double[] values = new double[parts.Length];
        for (int k = 0; k < parts.Length; k++)
            if (!parts[k].Contains('.') || !FortranNumber.TryParse(parts[k], out values[k]))
                return null;
        return values.Length <= most ? values : null;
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
        word.Contains((byte)',') ? "Write numbers with a decimal point, and blanks between them."
        : word.IndexOf("**"u8) >= 0
            ? "Fortran prints stars for a number that is too large for its format: the run may have diverged."
        : "Check that the counts in the header match the values that are written.");

    // A sign that begins a number with a decimal point, and so is no exponent's.
    [GeneratedRegex(@"(?<=[0-9.])(?=[+-][0-9]*\.)")]
    private static partial Regex BeforeNextNumber();
}
