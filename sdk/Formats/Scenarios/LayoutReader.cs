namespace LabCourse.Formats;

/// <summary>Reads the table <c>[parallel]</c> of a scenario.toml.</summary>
internal static class LayoutReader
{
    private const int MostAlongAnAxis = 9999;

    public static RankLayout? Read(TomlSection table, ScenarioValues values)
    {
        if (table.Only("layout").Optional("layout") is not { } layout)
            return null;
        var (x, y) = ScenarioValues.Pair(layout);
        return new RankLayout(Ranks(x), Ranks(y));

        int Ranks(TomlValue value) => (int)values.Within(
            value, count => count is >= 1 and <= MostAlongAnAxis && double.IsInteger(count),
            Invariant($"a whole number from 1 to {MostAlongAnAxis}"));
    }
}
