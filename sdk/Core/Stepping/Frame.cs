namespace LabCourse;

/// <summary>The fields at one time as they are written: without the ring, row by row from the bottom, 0 in solid cells.</summary>
internal sealed class Frame
{
    public Frame(Scenario scenario, Boundaries boundaries, FlowState state)
    {
        var grid = Grid = scenario.Grid;
        var fluid = boundaries.Fluid;
        (Time, Steps) = (state.Time, state.Steps);

        Solid = new bool[grid.IMax * grid.JMax];
        for (int j = 1, k = 0; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++, k++)
            {
                Solid[k] = !fluid[i, j];
                if (fluid[i, j])
                    MaxDivergence = Math.Max(MaxDivergence, Math.Abs(state.Divergence(grid, i, j)));
            }

        U = InCells((i, j) => (state.U[i - 1, j] + state.U[i, j]) / 2);
        V = InCells((i, j) => (state.V[i, j - 1] + state.V[i, j]) / 2);
        Pressure = InCells((i, j) => state.P[i, j]);
        Temperature = state.T is { } t ? InCells((i, j) => t[i, j]) : null;
        Scalars = [.. state.Scalars.Select(field => (field.Name, InCells((i, j) => field[i, j])))];
        CornerU = AtCorners(scenario.Geometry, fluid, state.U, 1, 0);
        CornerV = AtCorners(scenario.Geometry, fluid, state.V, 0, 1);
    }

    public Grid Grid { get; }

    public double Time { get; }

    public long Steps { get; }

    public bool[] Solid { get; }

    public double[] U { get; }

    public double[] V { get; }

    public double[] Pressure { get; }

    public double[]? Temperature { get; }

    public IReadOnlyList<(string Name, double[] Values)> Scalars { get; }

    /// <summary>At the (imax + 1) × (jmax + 1) cell corners.</summary>
    public double[] CornerU { get; }

    public double[] CornerV { get; }

    /// <summary>The largest |∇·u| of a fluid cell.</summary>
    public double MaxDivergence { get; }

    private double[] InCells(Func<int, int, double> value)
    {
        double[] cells = new double[Solid.Length];
        for (int j = 1, k = 0; j <= Grid.JMax; j++)
            for (int i = 1; i <= Grid.IMax; i++, k++)
                cells[k] = Solid[k] ? 0 : value(i, j);
        return cells;
    }

    /// <summary>The mean of the two faces that meet at each corner; on a wall, what its ghost value would make of it.</summary>
    private double[] AtCorners(Geometry geometry, CellMap<bool> fluid, Field velocity, int di, int dj)
    {
        double[] corners = new double[(Grid.IMax + 1) * (Grid.JMax + 1)];
        for (int j = 0, k = 0; j <= Grid.JMax; j++)
            for (int i = 0; i <= Grid.IMax; i++, k++)
            {
                int nextI = i + dj, nextJ = j + di;
                corners[k] = (TouchesFluid(i, j), TouchesFluid(nextI, nextJ)) switch
                {
                    (true, true) => (On(i, j) + On(nextI, nextJ)) / 2,
                    (true, false) => OnWall(i, j, nextI, nextJ, On(i, j)),
                    (false, true) => OnWall(i, j, i, j, On(nextI, nextJ)),
                    _ => 0,
                };
            }

        return corners;

        bool TouchesFluid(int i, int j) => fluid[i, j] || fluid[i + di, j + dj];

        double On(int i, int j)
        {
            var (wrappedI, wrappedJ) = geometry.Wrap(i, j);
            return di == 1 ? velocity[i, wrappedJ] : velocity[wrappedI, j];
        }

        double OnWall(int cornerI, int cornerJ, int i, int j, double inner)
        {
            var (first, second) = (geometry.TypeAt(i, j), geometry.TypeAt(i + di, j + dj));
            var (x, y) = Grid.Position(Location.Corner, cornerI, cornerJ);
            return first.Sticks || second.Sticks ? GhostFace.WallSpeed(velocity.Location, first, second, x, y, Time) : inner;
        }
    }
}
