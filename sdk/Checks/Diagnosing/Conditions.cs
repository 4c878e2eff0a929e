namespace LabCourse.Checks;

/// <summary>What a diagnosis can find, in the words by which a rubric's hints ask for it.</summary>
internal static class Conditions
{
    public const string Exception = "exception", Unwritten = "unwritten", Overwritten = "overwritten", Wrong = "wrong";
    public const string Nan = "nan", Zero = "zero", Sign = "sign", Factor = "factor", Offset = "offset", Square = "square";
    public const string Shift = "shift", Copy = "copy", Bits = "bits";

    public static string Only(string situation) => $"only when {situation}";

    /// <summary>All that could be found in an exercise with these trials.</summary>
    public static IReadOnlyCollection<string> Possible(IEnumerable<RecordedTrial> trials)
    {
        HashSet<string> possible = [Exception, Unwritten, Overwritten, Wrong, Nan, Zero, Sign, Factor, Offset, Square, Shift, Copy, Bits, "true", "false"];
        foreach (var trial in trials)
        {
            possible.UnionWith(trial.Expectations.Select(expected => expected.Quantity.Name));
            possible.UnionWith(trial.Simplification is { } simplification ? [simplification] : []);
            possible.UnionWith(trial.Situation is { } situation ? [situation, Only(situation)] : []);
        }

        return possible;
    }
}
