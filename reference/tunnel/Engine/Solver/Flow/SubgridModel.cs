namespace LabCourse.Engine;

/// <summary>
/// Where Smagorinsky's eddy viscosity ν_t = C² |S| acts. The model takes any shear for turbulence, but at these Reynolds numbers
/// a boundary layer is laminar. It would about double the viscosity there, and give a sphere at Re 1000 the drag of one at 500.
/// So the two layers of nodes at a wall go without it, as far as they stay stable.
/// </summary>
internal sealed class SubgridModel
{
    /// <summary>Above this Reynolds number of one cell, the walls get the model back by degrees: sharp edges need it.</summary>
    private const double StableCellReynolds = 100;

    private static readonly VelocitySet Set = VelocitySet.D3Q19;

    // Rows that come near no wall share one array.
    private readonly float[][] rows;

    private SubgridModel(Int3 size, double smagorinsky, double cellReynolds, IEnumerable<WallLink> walls)
    {
        float[] free = [.. Enumerable.Repeat((float)(smagorinsky * smagorinsky), size.X)];
        rows = [.. Enumerable.Repeat(free, size.Y * size.Z)];
        var nearWalls = walls.Select(link => link.From).Distinct()
            .SelectMany(node => Enumerable.Range(0, Set.Q).Select(q => node + Set.Step(q)));
        foreach (var (x, y, z) in nearWalls.Where(new Box(default, size).Contains))
        {
            ref float[] row = ref rows[z * size.Y + y];
            if (row == free)
                row = [.. free];
            row[x] = free[x] * (float)Math.Max(0, 1 - StableCellReynolds / cellReynolds);
        }
    }

    /// <summary>Null where C is 0, which spares the collision its roots.</summary>
    public static SubgridModel? For(Int3 size, double smagorinsky, double cellReynolds, IEnumerable<WallLink> walls) =>
        smagorinsky > 0 ? new(size, smagorinsky, cellReynolds, walls) : null;

    /// <summary>C² at each node of a row. Rows are numbered with y running fastest.</summary>
    public float[] SquaredConstants(int row) => rows[row];
}
