using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>Numbers on a command line, which have a decimal point in every locale.</summary>
internal static class TypedNumbers
{
    /// <summary>Null unless the text is one finite number.</summary>
    public static double? Read(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>The parser alone would take a decimal comma for a thousands separator, and so 0,5 for 5.</summary>
    public static void Check(ParseResult parsed)
    {
        foreach (var given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            var type = Nullable.GetUnderlyingType(given.Option.ValueType) ?? given.Option.ValueType;
            foreach (string text in given.Tokens.Select(token => token.Value))
            {
                if (type == typeof(double) && Read(text) is null)
                    throw new InputException(
                        given.Option.Name, $"{Spelling.Quote(text)} is no number.", "Give one such as 0.5 or 1e-3.");
                if ((type == typeof(int) || type == typeof(long)) && !long.TryParse(text, CultureInfo.InvariantCulture, out _))
                    throw new InputException(
                        given.Option.Name, $"{Spelling.Quote(text)} is no whole number.", "Give one such as 8.");
            }
        }
    }
}
