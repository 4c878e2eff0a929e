namespace LabCourse.Plots;

/// <summary>A named number in each cell of a uniform grid, row by row from the bottom. Indices count from 0.</summary>
internal sealed record Raster(string Name, Grid Grid, double[] Values, bool[] Solid)
{
    /// <summary>The values that mean something: finite, and in the fluid.</summary>
    public IEnumerable<double> Known => Values.Where((value, k) => !Solid[k] && double.IsFinite(value));

    /// <summary>NaN outside the grid, in a solid, and where the value isn't finite.</summary>
    public double this[int i, int j] =>
        IsFluid(i, j) && double.IsFinite(Values[j * Grid.IMax + i]) ? Values[j * Grid.IMax + i] : double.NaN;

    public bool IsFluid(int i, int j) => (uint)i < Grid.IMax && (uint)j < Grid.JMax && !Solid[j * Grid.IMax + i];

    public (int I, int J) CellAt(double x, double y) =>
        ((int)Math.Floor((x - Grid.X0) / Grid.Dx), (int)Math.Floor((y - Grid.Y0) / Grid.Dy));

    public (double X, double Y) Centre(double i, double j) => (Grid.X0 + (i + 0.5) * Grid.Dx, Grid.Y0 + (j + 0.5) * Grid.Dy);

    /// <summary>Bilinear between the known cells nearby; NaN where the point's own cell isn't known.</summary>
    public double At(double x, double y)
    {
        var (i, j) = CellAt(x, y);
        if (double.IsNaN(this[i, j]))
            return double.NaN;

        var centre = Centre(i, j);
        double alongX = Math.Abs(x - centre.X) / Grid.Dx, alongY = Math.Abs(y - centre.Y) / Grid.Dy;
        int nextI = x < centre.X ? i - 1 : i + 1, nextJ = y < centre.Y ? j - 1 : j + 1;
        double sum = 0, weights = 0;
        Include(this[i, j], (1 - alongX) * (1 - alongY));
        Include(this[nextI, j], alongX * (1 - alongY));
        Include(this[i, nextJ], (1 - alongX) * alongY);
        Include(this[nextI, nextJ], alongX * alongY);
        return sum / weights;

        void Include(double value, double weight)
        {
            if (!double.IsNaN(value))
                (sum, weights) = (sum + weight * value, weights + weight);
        }
    }

    /// <summary>The derivative along x for (1, 0), or y for (0, 1): central, and one-sided next to a wall.</summary>
    public double Slope(int i, int j, int di, int dj)
    {
        int ahead = IsFluid(i + di, j + dj) ? 1 : 0, behind = IsFluid(i - di, j - dj) ? 1 : 0;
        double rise = this[i + ahead * di, j + ahead * dj] - this[i - behind * di, j - behind * dj];
        return rise / (Math.Max(1, ahead + behind) * (di * Grid.Dx + dj * Grid.Dy));
    }

    /// <summary>Another quantity in the same cells.</summary>
    public Raster Derive(string name, Func<int, int, double> value) =>
        this with { Name = name, Values = [.. Values.Select((_, k) => value(k % Grid.IMax, k / Grid.IMax))] };
}

/// <summary>A velocity in each cell.</summary>
internal sealed record VectorRaster(Raster U, Raster V)
{
    public Raster Magnitude(string name) => U.Derive(name, (i, j) => double.Hypot(U[i, j], V[i, j]));

    /// <summary>∂v/∂x − ∂u/∂y: positive where the fluid spins anticlockwise.</summary>
    public Raster Vorticity() => U.Derive("vorticity", (i, j) => V.Slope(i, j, 1, 0) - U.Slope(i, j, 0, 1));
}
