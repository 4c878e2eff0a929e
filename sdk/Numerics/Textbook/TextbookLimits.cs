namespace LabCourse;

/// <summary>What the worksheets don't teach, and so only the tuned engine runs.</summary>
internal static class TextbookLimits
{
    public static void Check(Scenario scenario)
    {
        string? feature =
            scenario.Geometry.PeriodicX || scenario.Geometry.PeriodicY ? "periodic sides"
            : scenario.Scalars.Count > 0 ? "passive scalars"
            : scenario.Lattice is not null ? "lattice on several ranks"
            : scenario.Time.Scheme != TimeScheme.Explicit ? "semi-implicit time scheme"
            : null;
        if (feature is not null)
            throw new InputException(
                scenario.Name, $"The textbook solver has no {feature}.", "Run it with --engine fast, or do without.");
    }

    public static void RefuseForbiddenCells(Scenario scenario, CellMap<bool> forbidden, (int I, int J) offset)
    {
        int width = forbidden.IMax + 2;
        if (!forbidden.Values.Contains(true))
            return;
        (int I, int J)[] cells =
        [
            .. forbidden.Values.Index().Where(cell => cell.Item)
                .Select(cell => (offset.I + cell.Index % width, offset.J + cell.Index / width)),
        ];
        throw new InputException(
            scenario.Name,
            $"Some boundary cells have fluid on two opposite sides: {CellDrawing.List(cells)}.",
            "Make every obstacle two cells thick, or run it with --engine fast." + CellDrawing.Around(scenario.Geometry, cells));
    }
}
