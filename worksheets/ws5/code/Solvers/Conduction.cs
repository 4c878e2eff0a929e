using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>
/// ρc ∂T/∂t = k ∇²T + source, by finite volumes and implicit Euler. It is solved directly: a coupling iteration then sees no
/// noise from a tolerance, and costs only a substitution.
/// </summary>
internal sealed class Conduction
{
    private const long MostEntries = 1L << 26;

    private readonly SolidBody body;
    private readonly List<(int I, int J)> cells = [];
    private readonly CellMap<int> rowOf;
    private readonly int band;
    private (double Storage, BandMatrix Matrix)? factored;

    /// <param name="name">What messages call the solid.</param>
    /// <param name="body">What it is.</param>
    public Conduction(string name, SolidBody body)
    {
        this.body = body;
        Boundaries = new Boundaries(Grid, body.Geometry);
        rowOf = new CellMap<int>("row", Grid);

        // Counting along the shorter side keeps the band narrow.
        band = Math.Min(Grid.IMax, Grid.JMax);
        for (int along = 1; along <= Math.Max(Grid.IMax, Grid.JMax); along++)
            for (int across = 1; across <= band; across++)
                if ((Grid.IMax == band ? (across, along) : (along, across)) is var (i, j) && Boundaries.Fluid[i, j])
                {
                    rowOf[i, j] = cells.Count;
                    cells.Add((i, j));
                }

        if ((long)cells.Count * band > MostEntries)
            throw new InputException(
                name, Invariant($"{Grid.IMax} × {Grid.JMax} cells are too many for the built-in solid."), "Use up to 400 × 400.");
        if (body.HeatCapacity == 0 && HasFloatingPart())
            throw new InputException(
                name,
                "A part of this steady solid has no boundary with a temperature, so its own is undefined.",
                "Couple that part, fix a temperature on it, or give a heat_capacity.");
        Temperatures = [.. cells.Select(cell => At(body.Initial, cell, 0))];
    }

    public Boundaries Boundaries { get; }

    /// <summary>One for each cell of the body. A step makes a new array, so an old one serves as a checkpoint.</summary>
    public double[] Temperatures { get; set; }

    private Grid Grid => body.Grid;

    /// <summary>One step, to the time given.</summary>
    /// <param name="time">At the step's end.</param>
    /// <param name="dt">Its length.</param>
    /// <param name="coupled">The temperature on each face that belongs to a mesh.</param>
    public void Step(double time, double dt, IEnumerable<(BoundaryFace Face, double Temperature)> coupled)
    {
        double storage = body.HeatCapacity / dt;
        if (factored is not { } known || Math.Abs(known.Storage - storage) > 1e-12 * storage)
            factored = known = (storage, Assemble(storage));

        double[] next = [.. cells.Select((cell, row) => known.Storage * Temperatures[row] + At(body.Source, cell, time))];
        foreach (var face in Boundaries.Faces)
            next[RowOf(face)] += (face.Type.Temperature?.At(face.X, face.Y, time) * Conductance(face)
                ?? face.HeatFlux(time)) / Depth(face);
        foreach (var (face, temperature) in coupled)
            next[RowOf(face)] += temperature * Conductance(face) / Depth(face);
        known.Matrix.Solve(next);
        Temperatures = next;
    }

    /// <summary>The heat flux out of the solid, through a face that has this temperature.</summary>
    public double FluxThrough(BoundaryFace face, double temperature) =>
        Conductance(face) * (Temperatures[RowOf(face)] - temperature);

    public GridData Fields(double time)
    {
        double[] values = new double[Grid.IMax * Grid.JMax];
        bool[] isBlank = [.. values.Select(_ => true)];
        foreach (var (row, (i, j)) in cells.Index())
            (values[(j - 1) * Grid.IMax + i - 1], isBlank[(j - 1) * Grid.IMax + i - 1]) = (Temperatures[row], false);
        return new GridData(
            GridData.EvenAxis(Grid.X0, Grid.Dx, Grid.IMax + 1), GridData.EvenAxis(Grid.Y0, Grid.Dy, Grid.JMax + 1))
        {
            CellArrays = [new DataArray(GridData.Temperature, values)],
            Solid = isBlank,
            Time = time,
        };
    }

    private static bool HasTemperature(BoundaryFace face) => face.Type.Temperature is not null || face.Type.Mesh is not null;

    private BandMatrix Assemble(double storage)
    {
        var matrix = new BandMatrix(cells.Count, band);
        foreach (var (row, (i, j)) in cells.Index())
        {
            matrix[row, row] += storage;
            Join(row, i - 1, j, Grid.Dx);
            Join(row, i, j - 1, Grid.Dy);
        }

        foreach (var face in Boundaries.Faces.Where(HasTemperature))
            matrix[RowOf(face), RowOf(face)] += Conductance(face) / Depth(face);
        matrix.Factor();
        return matrix;

        void Join(int row, int i, int j, double spacing)
        {
            if (!Boundaries.Fluid[i, j])
                return;
            double weight = body.Conductivity / (spacing * spacing);
            matrix[row, rowOf[i, j]] = -weight;
            matrix[row, row] += weight;
            matrix[rowOf[i, j], rowOf[i, j]] += weight;
        }
    }

    private bool HasFloatingPart()
    {
        var parts = new FluidRegions(body.Geometry, Boundaries);
        var held = Boundaries.Faces.Where(HasTemperature).Select(face => parts.Index[face.FluidCell.I, face.FluidCell.J]);
        return held.Distinct().Count() < parts.Count;
    }

    private int RowOf(BoundaryFace face) => rowOf[face.FluidCell.I, face.FluidCell.J];

    /// <summary>The cell's size across the face.</summary>
    private double Depth(BoundaryFace face) => face.Location == Location.EastFace ? Grid.Dx : Grid.Dy;

    /// <summary>Of the half cell between the face and the cell's centre.</summary>
    private double Conductance(BoundaryFace face) => 2 * body.Conductivity / Depth(face);

    private double At(Formula formula, (int I, int J) cell, double time)
    {
        var (x, y) = Grid.Position(Location.Centre, cell.I, cell.J);
        return formula.At(x, y, time);
    }
}
