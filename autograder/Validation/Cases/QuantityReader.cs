using System.Globalization;
using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Validation;

/// <summary>Reads the <c>[[cases.quantities]]</c> of one file.</summary>
/// <param name="folder">What paths are relative to.</param>
/// <param name="values">The file's constants.</param>
internal sealed class QuantityReader(string folder, ScenarioValues values)
{
    private const int MostAlongOneAxis = 2000;

    private static readonly string[] BenchmarkKeys = ["value", "range", "formula", "script", "csv"];
    private static readonly string[] Keys =
    [
        "name", "only", "source", "tolerance", "norm", "scale", "ignore_offset",
        "probe", "boundary", "field", "speed", "length", "ambient", "x", "y", "line", "points",
        "over_time", "last", "study", "order", .. BenchmarkKeys, "function", "column", "where",
    ];

    private static readonly (string Key, string Needs)[] Companions =
    [
        ("function", "script"), ("column", "csv"), ("where", "csv"),
        ("points", "line"), ("last", "over_time"), ("order", "study"),
    ];

    private readonly Scripts scripts = new();

    public CaseQuantity Read(TomlSection table, int runs)
    {
        table.Only(Keys);
        foreach (var (key, needs) in Companions)
            if (table.Has(key) && !table.Has(needs))
                throw table.Error(key, $"{key} means nothing without {needs}.", $"Add {needs}, or remove it.");

        var rows = table.Optional("csv") is { } csv
            ? NumberTable.Load(PathOf(csv)).Where(Conditions(table.Table("where")))
            : null;
        var sites = SitesOf(table, rows);
        var quantity = new CaseQuantity(
            PlainText.Line((table.Optional("name") ?? table.Required("probe")).Text()),
            ProbeOf(table, sites),
            ToleranceOf(table.Required("tolerance")),
            PlainText.Line(table.Text("source")))
        {
            Benchmark = BenchmarkOf(table, rows),
            Sites = sites,
            OverTime = table.Optional("over_time")?.Choice<Statistic>(),
            Last = values.OptionalPositive(table.Optional("last")) ?? double.MaxValue,
            Study = table.Optional("study")?.Choice<Study>(),
            Order = values.OptionalPositive(table.Optional("order")),
            Norm = table.Optional("norm")?.Choice<Norm>() ?? Norm.Max,
            Scale = values.OptionalPositive(table.Optional("scale")),
            IgnoreOffset = table.Optional("ignore_offset")?.Boolean() ?? false,
        };
        Check(table, quantity, runs);
        return quantity;
    }

    private static void Check(TomlSection table, CaseQuantity quantity, int runs)
    {
        if (quantity is { Study: Study.Order, Order: null })
            throw table.Missing("order", "Give the order that is expected.");
        if (quantity is { Study: not Study.Order, Benchmark: null })
            throw new InputException(
                table.Place, "The quantity has no reference.", $"Give one of {string.Join(", ", BenchmarkKeys)}.");
        if (quantity is { OverTime: not null, Sites.Points.Count: > 1 })
            throw table.Error("over_time", "A history is kept of one point only.", "Give one x and one y.");
        if (Studies.RunsNeeded(quantity) is var needed && runs < needed)
            throw table.Error(
                "study", Invariant($"This study needs {needed} runs, and the case has {runs}."), "List them in vary.");
    }

    private static Tolerance ToleranceOf(TomlValue value) => value.Content switch
    {
        string and [.. var digits, '%']
            when double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double percent)
            && percent is >= 0 and < double.PositiveInfinity => new Tolerance(percent / 100, IsRelative: true),
        long or double when value.Number() >= 0 => new Tolerance(value.Number(), IsRelative: false),
        _ => throw value.MustBe("a number or a percentage, of 0 or more", "Write it like 0.003 or \"2.5%\"."),
    };

    private string PathOf(TomlValue value) => Path.Combine(folder, PlainText.Line(value.Text()));

    private IEnumerable<(string Column, double Value)> Conditions(TomlSection where) =>
        where.Entries.Select(entry => (entry.Key, values.Number(entry.Value)));

    private Probe ProbeOf(TomlSection table, Sites? sites) => new(table.Text("probe"))
    {
        Boundary = table.Optional("boundary")?.Text(),
        Field = table.Optional("field")?.Text() ?? GridData.Temperature,
        Speed = values.OptionalPositive(table.Optional("speed")) ?? 1,
        Length = values.OptionalPositive(table.Optional("length")) ?? 1,
        Ambient = values.OptionalNumber(table.Optional("ambient")) ?? 0,
        X = sites?.Points is [var (x, _)] ? x : null,
        Y = sites?.Points is [var (_, y)] ? y : null,
    };

    private Benchmark? BenchmarkOf(TomlSection table, NumberTable? rows)
    {
        string[] given = Array.FindAll(BenchmarkKeys, table.Has);
        if (given is [var first, var second, ..])
            throw table.Error(second, $"{first} and {second} are both given.", "Keep one reference.");
        if (given is not [var key])
            return null;

        var value = table.Required(key);
        switch (key)
        {
            case "value":
                double number = values.Number(value);
                return new Benchmark(BenchmarkKind.Value, (_, _, _) => number);
            case "range":
                var (low, high) = value.List() is [var from, var to] && values.Number(from) <= values.Number(to)
                    ? (values.Number(from), values.Number(to))
                    : throw value.MustBe("a list of the lowest and the highest value", "Write it like [1.34, 1.38].");
                return new Benchmark(BenchmarkKind.Value, (_, _, _) => (low + high) / 2) { HalfSpan = (high - low) / 2 };
            case "formula":
                var formula = values.Field(value);
                return new Benchmark(BenchmarkKind.Formula, (_, place, time) => formula.At(place.X, place.Y, time));
            case "script":
                var function = scripts.Function(PathOf(value), table.Required("function"));
                return new Benchmark(BenchmarkKind.Script, (_, place, time) => function(place.X, place.Y, time));
            default:
                double[] column = rows!.Column(table.Optional("column")?.Text() ?? table.Text("probe"));
                return new Benchmark(BenchmarkKind.Csv, (index, _, _) => column[Math.Min(index, column.Length - 1)]);
        }
    }

    private Sites? SitesOf(TomlSection table, NumberTable? rows)
    {
        if (table.Optional("line") is { } line)
            return rows is null && !table.Has("x") && !table.Has("y")
                ? Line(line, table.Required("points"))
                : throw line.Error("A line goes with neither x, y nor csv.", "Keep one way to say where.");
        if (rows is not null)
            return Rows(table, rows);
        if (!table.Has("x") && !table.Has("y"))
            return null;
        List<(double?, double?)> points =
            [.. from y in Axis(table.Optional("y")) from x in Axis(table.Optional("x")) select (x, y)];
        return new Sites(points, SkipSolids: points.Count > 1);
    }

    private static Sites? Rows(TomlSection table, NumberTable rows)
    {
        var (xs, ys) = (Coordinates("x"), Coordinates("y"));
        if (rows.Count > 1 && xs.Distinct().Count() == 1 && ys.Distinct().Count() == 1)
            throw table.Error(
                "csv", "Several rows stand for one place.", "Name the columns of x and y, or pick one row with where.");
        return xs[0] is null && ys[0] is null ? null : new Sites([.. xs.Zip(ys)], SkipSolids: false);

        double?[] Coordinates(string axis) => table.Optional(axis) switch
        {
            { Content: string name } => [.. rows.Column(name)],
            null when rows.Has(axis) => [.. rows.Column(axis)],
            var same => [.. Enumerable.Repeat(same?.Number(), rows.Count)],
        };
    }

    private Sites Line(TomlValue line, TomlValue points)
    {
        var (start, end) = line.List() is [var first, var second]
            ? (values.Point(first), values.Point(second))
            : throw line.MustBe("a list of two points", "Write it like [[0, 0], [1, 1]].");
        return new Sites([.. Spread(start.X, end.X, points).Zip(Spread(start.Y, end.Y, points))], SkipSolids: true);
    }

    private double?[] Axis(TomlValue? value) => value?.Content switch
    {
        TomlValue[] and [var from, var to, var count] => Spread(values.Number(from), values.Number(to), count),
        TomlValue[] => throw value.MustBe("a number, or a list of from, to and how many", "Write it like [0, 1, 11]."),
        _ => [values.OptionalNumber(value)],
    };

    private static double?[] Spread(double first, double last, TomlValue count) =>
        count.Integer() is >= 2 and <= MostAlongOneAxis and var n
            ? [.. Enumerable.Range(0, n).Select(k => double.Lerp(first, last, k / (n - 1.0)))]
            : throw count.MustBe(Invariant($"from 2 to {MostAlongOneAxis} points"), "Choose a number in that range.");
}
