using System.Globalization;
using System.Text.Json;

namespace LabCourse.Formats;

/// <summary>A value that knows where it came from, so that every complaint about it can say so.</summary>
/// <param name="Content">A long, double, bool, string, array of values, or section. Dates and times are strings.</param>
/// <param name="Name">What the user calls it: <c>time.end</c>.</param>
/// <param name="Place">The file and line, or the option.</param>
internal sealed record TomlValue(object Content, string Name, string Place)
{
    /// <summary>It was given by <c>--set</c>.</summary>
    public bool IsOverride { get; init; }

    public double Number() => Content switch
    {
        long whole => whole,
        double number when double.IsFinite(number) => number,
        _ => throw MustBe("a finite number", "Write it like 0.01 or 1e-3, with a decimal point and without quotes."),
    };

    public int Integer() => Content is long or double && Number() is var number && number == Math.Floor(number)
        ? Math.Abs(number) <= int.MaxValue ? (int)number : throw MustBe("under 2147483648 in size", "Choose a smaller one.")
        : throw MustBe("a whole number", "Write it like 50, without quotes.");

    public string Text() => Content as string ?? throw MustBe("text", "Put it in double quotes.");

    public bool Boolean() => Content as bool? ?? throw MustBe("true or false", "Write it in small letters, without quotes.");

    public IReadOnlyList<TomlValue> List() => Content as TomlValue[] ?? throw MustBe("a list", "Write it like [a, b].");

    public TomlSection Table() =>
        Content as TomlSection ?? throw MustBe("a table", "Write it like { key = value }, or under a [heading].");

    /// <summary>Which of these words it is, whatever its case.</summary>
    public string Choice(params string[] words)
    {
        string text = Text();
        return Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Error($"{Name} can't be {this}.", Spelling.Suggest(text, words));
    }

    /// <summary>The member of an enum that it names: <c>SemiImplicit</c> is "semi-implicit".</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        string[] words = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return Enum.GetValues<T>()[Array.IndexOf(words, Choice(words))];
    }

    public InputException Error(string problem, string fix) => new(Place, problem, fix);

    public InputException MustBe(string expected, string fix) => Error($"{Name} must be {expected}, but it is {this}.", fix);

    public override string ToString() => Content switch
    {
        string text => Spelling.Quote(text),
        bool truth => truth ? "true" : "false",
        TomlValue[] items => Invariant($"a list of {items.Length}"),
        TomlSection => "a table",
        _ => Convert.ToString(Content, CultureInfo.InvariantCulture) ?? "",
    };
}
