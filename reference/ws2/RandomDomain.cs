using LabCourse;

namespace Solution.Inputs;

/// <summary>
/// A small geometry with every kind of boundary on every side, obstacles with all four corners and a notch, and one that
/// touches a side. Its parts are two cells thick.
/// </summary>
internal sealed class RandomDomain
{
    private static readonly CellFlag[] SideKinds = [CellFlag.NoSlip, CellFlag.FreeSlip, CellFlag.Inflow, CellFlag.Outflow];
    private static readonly CellFlag[] ThermalKinds = [CellFlag.None, CellFlag.FixedTemperature, CellFlag.HeatFlux];

    private readonly CellMap<CellFlag> kinds;

    /// <param name="trial">What it is drawn from.</param>
    /// <param name="withThinWalls">Adds parts that the solver would refuse.</param>
    /// <param name="withPocket">Grows the L into a block round one cell of fluid.</param>
    public RandomDomain(Trial trial, bool withThinWalls = false, bool withPocket = false)
    {
        Grid = trial.Grid(shorterSide: 10);
        kinds = new CellMap<CellFlag>("kinds", Grid);
        int turn = trial.Between(0, 11), stretch = trial.Between(2, 3);
        bool onlyWalls = trial.Simplified("every boundary is a no-slip wall"), closed = trial.Simplified("there is no outflow");
        foreach (var (i, j) in Grid.AllCells())
        {
            int part = turn + (i + j) / stretch;
            var kind = SideKinds[part % SideKinds.Length];
            kinds[i, j] = Grid.IsInside(i, j)
                ? CellFlag.Fluid
                : (onlyWalls || (closed && kind == CellFlag.Outflow) ? CellFlag.NoSlip : kind)
                    | ThermalKinds[part % ThermalKinds.Length];
        }

        var (left, bottom) = (trial.Between(3, Grid.IMax - 7), trial.Between(3, Grid.JMax - 7));
        if (!trial.Simplified("there are no obstacles"))
            AddObstacles(trial.Index, left, bottom, onlyWalls ? CellFlag.NoSlip : CellFlag.FreeSlip, withPocket);
        if (withThinWalls)
            AddThinWalls(trial);

        // Ids in no order, so that none can be assumed to mean fluid.
        int firstId = trial.Between(0, 6);
        var ids = Grid.AllCells().Select(cell => kinds[cell.I, cell.J]).Distinct().Index()
            .ToDictionary(entry => entry.Item, entry => (firstId + 7 * entry.Index) % 23);
        Legend = ids.ToDictionary(entry => entry.Value, entry => entry.Key);
        Image = new CellMap<int>("image", Grid);
        foreach (var (i, j) in Grid.AllCells())
            Image[i, Grid.JMax + 1 - j] = ids[kinds[i, j]];
        Flags = new CellMap<CellFlag>("flags", Grid);
        new GeometryAndHeat().Flags(Grid, Image, Legend, Flags);
    }

    public Grid Grid { get; }

    public CellMap<int> Image { get; }

    public Dictionary<int, CellFlag> Legend { get; }

    public CellMap<CellFlag> Flags { get; }

    public bool IsFluid(int i, int j) => Grid.IsInside(i, j) && kinds[i, j] == CellFlag.Fluid;

    /// <summary>How many of the two cells at a face are fluid.</summary>
    public int FluidAt(Location faces, int i, int j) =>
        (IsFluid(i, j) ? 1 : 0) + ((faces == Location.EastFace ? IsFluid(i + 1, j) : IsFluid(i, j + 1)) ? 1 : 0);

    /// <summary>Whether a face lies between two boundary cells, with no open face beside it to mirror.</summary>
    public bool IsBuried(Location faces, int i, int j)
    {
        var (di, dj) = faces == Location.EastFace ? (0, 1) : (1, 0);
        return FluidAt(faces, i, j) == 0 && FluidAt(faces, i + di, j + dj) < 2 && FluidAt(faces, i - di, j - dj) < 2;
    }

    /// <summary>
    /// Single cells anywhere, and a short wall out from each side: chance alone might leave an edge without one.
    /// </summary>
    private void AddThinWalls(Trial trial)
    {
        for (int n = 0; n < 8; n++)
            kinds[trial.Between(1, Grid.IMax), trial.Between(1, Grid.JMax)] = SideKinds[n % SideKinds.Length];
        int column = trial.Between(4, Grid.IMax - 3), row = trial.Between(4, Grid.JMax - 3);
        foreach (var (i, j) in new[] { (column, 1), (column, Grid.JMax), (1, row), (Grid.IMax, row) })
            kinds[i, j] = CellFlag.NoSlip;
    }

    /// <summary>An L that turns with the trial, and a block in a corner whose free faces slip.</summary>
    private void AddObstacles(int index, int left, int bottom, CellFlag blockKind, bool withPocket)
    {
        var (flipX, flipY) = (index % 2 == 1, index / 2 % 2 == 1);
        int size = withPocket ? 5 : 4;
        for (int b = 0; b < size; b++)
            for (int a = 0; a < size; a++)
                if (withPocket ? (a, b) != (2, 2) : (flipX ? 3 - a : a) < 2 || (flipY ? 3 - b : b) < 2)
                    Set(left + a, bottom + b, CellFlag.NoSlip | ThermalKinds[index % ThermalKinds.Length]);
        for (int b = 0; b < 2; b++)
            for (int a = 0; a < 2; a++)
                Set(Grid.IMax - a, Grid.JMax - b, blockKind | ThermalKinds[(index + 1) % ThermalKinds.Length]);

        void Set(int i, int j, CellFlag kind) => kinds[flipX ? Grid.IMax + 1 - i : i, flipY ? Grid.JMax + 1 - j : j] = kind;
    }
}
