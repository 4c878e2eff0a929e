using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>Numbers on a command line, which have a decimal point in every locale.</summary>
internal static class TypedNumbers
{
    private const int MostInASeries = 200;

    /// <summary>Null unless the text is one finite number.</summary>
    public static double? Read(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A number, a list such as <c>20,50,100</c>, or a range such as <c>0:45:15</c>.</summary>
    public static double[] Series(string option, string text)
    {
        // 10,000 is far more likely one number than the two numbers 10 and 0.
        if (text.Split(',').Skip(1).Any(item => item is ['0', >= '0' and <= '9', ..]))
            throw Bad("has a comma inside a number");
        double[] values = [.. text.Split(',').SelectMany(Expand).Take(MostInASeries + 1).Distinct()];
        return values.Length <= MostInASeries ? values : throw Bad(Invariant($"makes more than {MostInASeries} experiments"));

        IEnumerable<double> Expand(string item) => Array.ConvertAll(item.Split(':'), Number) switch
        {
            [var value] => [value],
            [var first, var last, var step] when step != 0 && (last - first) / step is >= 0 and var steps =>
                Enumerable.Range(0, (int)Math.Min(steps + 1e-9, MostInASeries) + 1)
                    .Select(n => (double)((decimal)first + n * (decimal)step)).Select(value => value == 0 ? 0 : value),
            _ => throw Bad("is no range that leads from its first value to its last"),
        };

        double Number(string word) =>
            Read(word) is { } value and > -1e12 and < 1e12 ? value : throw Bad("isn't made of usable numbers");

        InputException Bad(string problem) => new(
            option, $"{Spelling.Quote(text)} {problem}.",
            "Give a number such as 12.5, a list such as 20,50,100, or FIRST:LAST:STEP.");
    }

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
