namespace LabCourse.Formats;

/// <summary>Gives a scenario's boundaries the ids of a Fluidchen image. Those with the same values share one.</summary>
internal sealed class FluidchenLegend
{
    private readonly Scenario scenario;
    private readonly Dictionary<int, int> ids = [];
    private readonly SortedDictionary<int, Condition> conditions = [];

    /// <param name="scenario">One without formulas or free-slip walls.</param>
    public FluidchenLegend(Scenario scenario)
    {
        this.scenario = scenario;
        var faces = new Boundaries(scenario.Grid, scenario.Geometry).Faces.ToLookup(face => face.Id);
        foreach (var (id, type) in scenario.Geometry.Legend.OrderBy(entry => entry.Key))
            ids[id] = type.Kind switch
            {
                CellKind.Fluid => FluidchenId.Fluid,
                CellKind.Outflow => FluidchenId.Outflow,
                CellKind.Inflow => Claim(
                    new Condition(type.U.At(0, 0, 0), type.V.At(0, 0, 0), type.Temperature?.Constant),
                    FluidchenId.Inflow, FluidchenId.Inflow, "inflows with different values"),
                _ => Wall(type, faces[id]),
            };
    }

    /// <summary>What didn't fit.</summary>
    public string? Unsupported { get; private set; }

    /// <summary>The lid's speed, if it is a plain box with a lid.</summary>
    public double? LidSpeed
    {
        get
        {
            var (imax, jmax) = (scenario.Grid.IMax, scenario.Grid.JMax);
            for (int j = 0; j <= jmax + 1; j++)
                for (int i = 0; i <= imax + 1; i++)
                {
                    bool fits = (i >= 1 && i <= imax, j >= 1 && j <= jmax) switch
                    {
                        (true, true) => IdAt(i, j) == FluidchenId.Fluid,
                        (false, false) => true,
                        _ when j > jmax => IdAt(i, j) == FluidchenId.MovingWall,
                        _ => IdAt(i, j) is >= FluidchenId.FirstWall and <= FluidchenId.LastWall,
                    };
                    if (!fits)
                        return null;
                }

            return conditions[FluidchenId.MovingWall].U;
        }
    }

    public int IdAt(int i, int j) => ids[scenario.Geometry.Ids[i, j]];

    public int WallCount => conditions.Keys.Count(id => id != FluidchenId.Inflow);

    /// <summary>The placeholders of the inflow and the walls. A usual value is what a solver takes if it isn't told.</summary>
    public IEnumerable<(string Name, double Value, bool IsUsual)> Values()
    {
        foreach (var (id, condition) in conditions)
        {
            if (id == FluidchenId.Inflow)
            {
                yield return ("uin", condition.U, false);
                yield return ("vin", condition.V, condition.V == 0);
            }
            else
                yield return (Invariant($"{DatKeys.WallSpeed}{id}"), condition.U, condition.U is 0 or 1);

            string temperature = id == FluidchenId.Inflow ? "tin" : Invariant($"{DatKeys.WallTemperature}{id}");
            if (scenario.Heat is not null)
                yield return (temperature, condition.Temperature ?? DatKeys.Adiabatic, condition.Temperature is null);
        }
    }

    private int Wall(CellType type, IEnumerable<BoundaryFace> faces)
    {
        double[] speeds =
            [.. faces.Select(face => (face.Location == Location.EastFace ? type.V : type.U).At(0, 0, 0)).Distinct()];
        if (speeds.Length > 1)
            Unsupported = "a wall that slides at different speeds along x and y";
        var condition = new Condition(speeds.FirstOrDefault(), 0, type.Temperature?.Constant);
        return condition.U == 0
            ? Claim(condition, FluidchenId.FirstWall, FluidchenId.LastWall, "more than five kinds of fixed wall")
            : Claim(condition, FluidchenId.MovingWall, FluidchenId.MovingWall, "moving walls with different values");
    }

    private int Claim(Condition condition, int first, int last, string ifFull)
    {
        for (int id = first; id <= last; id++)
            if (conditions.TryAdd(id, condition) || conditions[id] == condition)
                return id;
        Unsupported = ifFull;
        return last;
    }

    // A wall's U is its speed along itself.
    private sealed record Condition(double U, double V, double? Temperature);
}
