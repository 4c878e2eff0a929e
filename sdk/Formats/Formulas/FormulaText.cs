using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace LabCourse.Formats;

/// <summary>
/// A user's formula, respelled for NCalc's grammar. There ^ is xor, a sign sticks to its number, and brackets leave no trace
/// in the tree; so ^ becomes **, each number becomes a name, and each pair of brackets becomes a call. An exponent can't
/// have a sign there, so a^-b becomes a ** minus ** b.
/// </summary>
internal sealed partial class FormulaText
{
    public const string Brackets = "group";
    public const string ExponentSign = "minus";

    private const int MaxTokens = 2000;
    private const int MaxDepth = 40;

    private readonly string original;
    private readonly string place;
    private readonly IReadOnlyDictionary<string, double> constants;
    private readonly Dictionary<string, double> numbers = [];
    private readonly StringBuilder respelled = new();
    private readonly Stack<bool> openCalls = new();
    private Previous previous;
    private int tokens;

    public FormulaText(string text, string place, IReadOnlyDictionary<string, double> constants)
    {
        (original, this.place, this.constants) = (text, place, constants);
        Standalone = Token().Replace(text, Take).Trim();
        if (openCalls.Count > 0)
            throw Error("has a bracket that isn't closed", "Add the missing ).");
    }

    private enum Previous
    {
        Operator,
        Operand,
        Function,
    }

    /// <summary>As the user wrote it, with values in place of the scenario's constants.</summary>
    public string Standalone { get; }

    public string ForNCalc => respelled.ToString();

    /// <summary>The values of the names that stand for numbers in <see cref="ForNCalc"/>.</summary>
    public IReadOnlyDictionary<string, double> Numbers => numbers;

    public static bool IsReserved(string name) =>
        name is "x" or "y" or "t" or "e" or "π" || name.ToLowerInvariant() is "pi" or "and" or "or" or "not"
        || FormulaFunctions.Names.Contains(name.ToLowerInvariant());

    public InputException Error(string problem, string fix) =>
        new(place, $"The formula {Spelling.Quote(original)} {problem}.", fix);

    [GeneratedRegex(
        @"(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)|(?<name>\p{L}[\p{L}0-9_]*)|\*\*|[<>=!]=|&&|\|\||\S")]
    private static partial Regex Token();

    private string Take(Match token)
    {
        string word = token.Value;
        if (++tokens > MaxTokens || openCalls.Count > MaxDepth)
            throw Error(
                "is too long, or nested too deeply",
                Invariant($"Keep to {MaxTokens} symbols and {MaxDepth} levels of brackets."));
        if (previous == Previous.Function && word != "(")
            throw Error("has a function without brackets", "Write it like sin(x).");

        if (token.Groups["number"].Success)
            AddNumber(word, double.Parse(word, CultureInfo.InvariantCulture));
        else if (constants.TryGetValue(word, out double value))
        {
            AddNumber(word, value);
            return value < 0 ? Invariant($"({value:R})") : Invariant($"{value:R}");
        }
        else if (token.Groups["name"].Success)
            AddName(word);
        else
            AddSymbol(word);
        return word;
    }

    private void AddNumber(string word, double value)
    {
        string name = Invariant($"c{numbers.Count}");
        numbers[name] = value;
        BeginOperand(word, name, Previous.Operand);
    }

    // Variables keep their case: T is more likely the temperature, which no formula may use, than the time.
    private void AddName(string word)
    {
        string lower = word.ToLowerInvariant();
        if (word is "x" or "y" or "t")
            BeginOperand(word, word, Previous.Operand);
        else if (lower is "pi" or "π" || word == "e")
            AddNumber(word, word == "e" ? Math.E : Math.PI);
        else if (lower is "and" or "or" or "not")
            AddSymbol(lower == "and" ? "&&" : lower == "or" ? "||" : "!");
        else if (FormulaFunctions.Names.Contains(lower))
            BeginOperand(word, lower, Previous.Function);
        else
            throw Error(
                $"uses {Spelling.Quote(word)}, which is unknown",
                Spelling.Suggest(word, ["x", "y", "t", "pi", "e", .. constants.Keys, .. FormulaFunctions.Names]));
    }

    private void AddSymbol(string symbol)
    {
        if (symbol == "(")
        {
            openCalls.Push(previous == Previous.Function);
            BeginOperand(symbol, previous == Previous.Function ? "(" : Brackets + "(", Previous.Operator);
            return;
        }

        if (symbol == ")" && !openCalls.TryPop(out _))
            throw Error("closes a bracket that isn't open", "Remove the ), or add the missing (.");
        if (symbol == "," && !(openCalls.TryPeek(out bool inCall) && inCall))
            throw Error("has a comma outside a function's arguments", "Write numbers with a decimal point: 0.5, not 0,5.");
        respelled.Append(symbol switch
        {
            "^" => "**",
            "-" or "−" when ForNCalc.TrimEnd().EndsWith("**", StringComparison.Ordinal) => ExponentSign + " **",
            "−" => "-",
            "+" when previous == Previous.Operator => "",
            "+" or "-" or "*" or "/" or "**" or ")" or "," or "<" or ">" or "<=" or ">=" or "==" or "!=" or "&&" or "||" or "!" =>
                symbol,
            _ => throw Error($"has the unknown symbol {Spelling.Quote(symbol)}", "Use + - * / ^ ( ) < <= > >= == != and or not."),
        }).Append(' ');
        previous = symbol == ")" ? Previous.Operand : Previous.Operator;
    }

    private void BeginOperand(string word, string spelling, Previous kind)
    {
        if (previous == Previous.Operand)
            throw Error($"lacks an operator before {Spelling.Quote(word)}", "Write a product with a star: 2*x.");
        respelled.Append(spelling).Append(kind == Previous.Function ? "" : " ");
        previous = kind;
    }
}
