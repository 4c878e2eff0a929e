using System.Globalization;

namespace LabCourse.Formats;

/// <summary>Reads a formula in x, y and t.</summary>
internal static class FormulaParser
{
    /// <param name="text">A number or a formula.</param>
    /// <param name="place">Where it stands, for messages.</param>
    /// <param name="constants">Further names. The result's text has their values instead, so that it stands by itself.</param>
    public static Formula Parse(string text, string place, IReadOnlyDictionary<string, double>? constants = null)
    {
        // A plain number doesn't pay for loading NCalc.
        var formula = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : FormulaCompiler.Compile(new FormulaText(text, place, constants ?? new Dictionary<string, double>()));
        return formula.Constant is { } value && !double.IsFinite(value)
            ? throw new InputException(
                place, $"{Spelling.Quote(text)} isn't a finite number.", "Check for a division by zero or a negative root.")
            : formula;
    }

    /// <summary>Whether a constant may be called this.</summary>
    public static bool IsFreeName(string name) =>
        name is [var first, ..] && char.IsLetter(first) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
        && !FormulaText.IsReserved(name);
}
