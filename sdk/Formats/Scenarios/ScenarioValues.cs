namespace LabCourse.Formats;

/// <summary>Reads a scenario's numbers and fields, either of which may be a formula with the file's constants.</summary>
internal sealed class ScenarioValues
{
    private readonly Dictionary<string, double> constants = [];
    private readonly Dictionary<Formula, TomlValue> origins = [];

    public ScenarioValues(TomlSection constantsTable)
    {
        foreach (var (name, value) in constantsTable.Entries)
            constants[name] = FormulaParser.IsFreeName(name)
                ? Number(value)
                : throw value.Error(
                    $"A constant can't be called {Spelling.Quote(name)}.",
                    "Use letters, digits and _, and no name that formulas have already.");
    }

    /// <summary>Which of two alternatives the table gives, if any. One from <c>--set</c> replaces the file's.</summary>
    public static string? Either(TomlSection table, string first, string second) =>
        (table.Optional(first), table.Optional(second)) switch
        {
            (null, null) => null,
            (_, null) => first,
            (null, _) => second,
            var (a, b) when a.IsOverride != b.IsOverride => a.IsOverride ? first : second,
            var (a, b) => throw b.Error($"{a.Name} and {b.Name} are both given.", "Keep one of them."),
        };

    public static (TomlValue X, TomlValue Y) Pair(TomlValue value) => value.Content is TomlValue[] and [var x, var y]
        ? (x, y)
        : throw value.MustBe("a list of two, for x and y", "Write it like [1.5, 2], with decimal points.");

    /// <summary>Zero where the value is absent.</summary>
    public Formula Field(TomlValue? value)
    {
        if (value is null)
            return Formula.Zero;
        var formula = value.Content is string text ? FormulaParser.Parse(text, value.Place, constants) : value.Number();
        origins[formula] = value;
        return formula;
    }

    public (Formula X, Formula Y) Fields(TomlValue? value) =>
        value is null ? (Formula.Zero, Formula.Zero) : (Field(Pair(value).X), Field(Pair(value).Y));

    public TomlValue OriginOf(Formula formula) => origins[formula];

    public double? OptionalNumber(TomlValue? value) => value is null ? null : Number(value);

    public double Number(TomlValue value) =>
        Field(value).Constant ?? throw value.MustBe("a constant", "Leave x, y and t out of it.");

    public (double X, double Y) Point(TomlValue? value) =>
        value is null ? (0, 0) : (Number(Pair(value).X), Number(Pair(value).Y));

    public double Positive(TomlValue value) => Within(value, number => number > 0, "above 0");

    public double? OptionalPositive(TomlValue? value) => value is null ? null : Positive(value);

    public double NotNegative(TomlValue value) => Within(value, number => number >= 0, "0 or more");

    public int Count(TomlValue value) =>
        (int)Within(
            value,
            number => number is >= 1 and <= int.MaxValue && number == Math.Floor(number),
            "a whole number from 1 to 2147483647");

    public double Within(TomlValue value, Func<double, bool> allowed, string range) =>
        Number(value) is var number && allowed(number) ? number : throw value.MustBe(range, "Choose a value in that range.");
}
