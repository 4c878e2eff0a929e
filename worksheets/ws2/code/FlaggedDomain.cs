namespace LabCourse.Worksheets;

/// <summary>A scenario's geometry in the form that the exercises take: flags, and prescribed values on faces.</summary>
internal sealed class FlaggedDomain
{
    private readonly Boundaries boundaries;
    private bool isEvaluated;

    public FlaggedDomain(Scenario scenario, Boundaries boundaries, IGeometryAndHeat exercises, Scenario? whole = null)
    {
        this.boundaries = boundaries;
        var grid = scenario.Grid;
        Velocity = FaceValues.Zero("given", grid);
        Pressure = FaceValues.Zero("pOut", grid);
        Thermal = FaceValues.Zero("given", grid);

        Flags = FlagsOf(scenario, exercises);

        var forbidden = new CellMap<bool>("forbidden", grid);
        exercises.ForbiddenCells(grid, Flags, forbidden);
        RefuseForbiddenCells(whole ?? scenario, forbidden, grid.Offset);
    }

    public CellMap<CellFlag> Flags { get; }

    /// <summary>The speed through each boundary face, and the wall's speed at the index of each ghost face.</summary>
    public FaceValues Velocity { get; }

    public FaceValues Pressure { get; }

    /// <summary>The temperature or the heat flux, whichever the boundary cell's flag says.</summary>
    public FaceValues Thermal { get; }

    public static CellMap<CellFlag> FlagsOf(Scenario scenario, IGeometryAndHeat exercises)
    {
        var (grid, geometry) = (scenario.Grid, scenario.Geometry);
        var image = new CellMap<int>("image", grid);
        for (int j = 0; j <= grid.JMax + 1; j++)
            for (int i = 0; i <= grid.IMax + 1; i++)
                image[i, grid.JMax + 1 - j] = geometry.Ids[i, j];
        var flags = new CellMap<CellFlag>("flags", grid);
        exercises.Flags(grid, image, geometry.Legend.ToDictionary(entry => entry.Key, entry => FlagOf(entry.Value)), flags);
        return flags;
    }

    public void EvaluateAt(double time)
    {
        // Even at the same time the values may be new: a coupled wall's change between two steps.
        if (isEvaluated && !boundaries.DependOnTime)
            return;
        isEvaluated = true;
        foreach (var face in boundaries.Faces)
        {
            Velocity.On(face.Location)[face.I, face.J] = face.Speed(time);
            Pressure.On(face.Location)[face.I, face.J] = face.Type.Pressure.At(face.X, face.Y, time);
            Thermal.On(face.Location)[face.I, face.J] = face.Type.Temperature?.At(face.X, face.Y, time) ?? face.HeatFlux(time);
        }

        foreach (var ghost in boundaries.Ghosts)
            Velocity.On(ghost.Location)[ghost.I, ghost.J] = ghost.WallSpeed(time);
    }

    private static void RefuseForbiddenCells(Scenario scenario, CellMap<bool> forbidden, (int I, int J) offset)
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

    private static CellFlag FlagOf(CellType type) => type.Kind switch
    {
        CellKind.Fluid => CellFlag.Fluid,
        CellKind.NoSlip => CellFlag.NoSlip,
        CellKind.FreeSlip => CellFlag.FreeSlip,
        CellKind.Inflow => CellFlag.Inflow,
        _ => CellFlag.Outflow,
    } | (type.Temperature is not null ? CellFlag.FixedTemperature : type.HeatFlux is not null ? CellFlag.HeatFlux : CellFlag.None)
      | (type.Mesh is null ? CellFlag.None : CellFlag.Coupling);
}
