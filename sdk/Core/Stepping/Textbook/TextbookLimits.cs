namespace LabCourse;

/// <summary>What the worksheets don't teach, and so only the tuned engine runs.</summary>
internal static class TextbookLimits
{
    public static void Check(Scenario scenario)
    {
        string? feature =
            scenario.Geometry.PeriodicX || scenario.Geometry.PeriodicY ? "periodic sides"
            : scenario.Scalars.Count > 0 ? "passive scalars"
            : scenario.Time.Scheme != TimeScheme.Explicit ? "semi-implicit time scheme"
            : null;
        if (feature is not null)
            throw new InputException(scenario.Name, $"The textbook solver has no {feature}.", "Run it with --engine fast, or do without.");
    }

    public static void RefuseForbiddenCells(Scenario scenario, CellMap<bool> forbidden)
    {
        const int Listed = 8;
        int width = forbidden.IMax + 2;
        string[] cells = [.. forbidden.Values.Index().Where(cell => cell.Item).Select(cell => Invariant($"[{cell.Index % width}, {cell.Index / width}]"))];
        if (cells.Length == 0)
            return;
        string more = cells.Length > Listed ? Invariant($" and {cells.Length - Listed} more") : "";
        throw new InputException(
            scenario.Name,
            $"Some boundary cells have fluid on two opposite sides: {string.Join(", ", cells.Take(Listed))}{more}.",
            "Make every obstacle two cells thick, or run it with --engine fast.");
    }
}
