namespace LabCourse.Analysis;

/// <summary>What follows from the velocity alone.</summary>
internal static class DerivedFields
{
    /// <summary>∂v/∂x − ∂u/∂y, at the cell corners.</summary>
    public static SampledField Vorticity(this Snapshot flow)
    {
        var (grid, u, v) = (flow.Grid, flow.Field("u"), flow.Field("v"));
        return new SampledField(grid, flow.Boundaries, Location.Corner, Curl, []);

        double Curl(int i, int j) =>
            i > grid.IMax || j > grid.JMax ? double.NaN : (v[i + 1, j] - v[i, j]) / grid.Dx - (u[i, j + 1] - u[i, j]) / grid.Dy;
    }

    /// <summary>ψ with u = ∂ψ/∂y and v = −∂ψ/∂x. It is 0 at the lowest, leftmost corner of each body of fluid.</summary>
    public static SampledField StreamFunction(this Snapshot flow)
    {
        var (grid, u, v) = (flow.Grid, flow.Stored("u"), flow.Stored("v"));
        var psi = new Field("psi", grid, Location.Corner);
        Array.Fill(psi.Values, double.NaN);
        var reached = new CellMap<bool>("reached", grid);

        // From cell to cell through the fluid, since no path through a solid is sure to carry the right flux.
        var pending = new Queue<(int I, int J, double SouthWest)>();
        for (int startJ = 1; startJ <= grid.JMax; startJ++)
            for (int startI = 1; startI <= grid.IMax; startI++)
                for (Reach(startI, startJ, 0); pending.TryDequeue(out var cell);)
                {
                    var (i, j, southWest) = cell;
                    psi[i - 1, j - 1] = southWest;
                    psi[i, j - 1] = southWest - Across(i, j - 1);
                    psi[i - 1, j] = southWest + Up(i - 1, j);
                    psi[i, j] = psi[i, j - 1] + Up(i, j);
                    Reach(i + 1, j, psi[i, j - 1]);
                    Reach(i, j + 1, psi[i - 1, j]);
                    Reach(i - 1, j, southWest + Across(i - 1, j - 1));
                    Reach(i, j - 1, southWest - Up(i - 1, j - 1));
                }

        return new SampledField(grid, flow.Boundaries, Location.Corner, (i, j) => psi[i, j], []);

        double Up(int i, int j) => flow.Wrapped(u, i, j) * grid.Dy;
        double Across(int i, int j) => flow.Wrapped(v, i, j) * grid.Dx;

        void Reach(int i, int j, double southWest)
        {
            if (!flow.IsFluid(i, j) || reached[i, j])
                return;
            reached[i, j] = true;
            pending.Enqueue((i, j, southWest));
        }
    }

    /// <summary>The mean of (u² + v²) / 2 over the fluid.</summary>
    public static double KineticEnergy(this Snapshot flow)
    {
        var (u, v) = (flow.Stored("u"), flow.Stored("v"));
        double sum = 0, cells = 0;
        for (int j = 1; j <= flow.Grid.JMax; j++)
            for (int i = 1; i <= flow.Grid.IMax; i++)
                if (flow.Boundaries.Fluid[i, j])
                {
                    sum += (u[i - 1, j] * u[i - 1, j] + u[i, j] * u[i, j] + v[i, j - 1] * v[i, j - 1] + v[i, j] * v[i, j]) / 4;
                    cells++;
                }

        return sum / cells;
    }

    /// <summary>How far the backflow reaches behind a body in a stream along x; 0 if there is none.</summary>
    /// <param name="flow">The flow.</param>
    /// <param name="body">The body's boundary.</param>
    /// <param name="y">The wake's axis; half way up the body by default.</param>
    public static double WakeLength(this Snapshot flow, string body, double? y = null)
    {
        var u = flow.Field("u");
        var (low, high) = flow.Surface(body).Bounds;
        double rear = high.X, axis = y ?? (low.Y + high.Y) / 2;
        var speeds = Series.Of(Enumerable.Range(1, flow.Grid.IMax)
            .Select(k => rear + k * flow.Grid.Dx).TakeWhile(x => u.Contains(x, axis)).Select(x => (x - rear, u.At(x, axis))));
        return speeds.X.Length == 0 ? double.NaN : speeds.Below(0).Select(stretch => stretch.To).FirstOrDefault();
    }
}
