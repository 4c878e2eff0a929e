using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>The separate bodies of fluid in a geometry. In one without an outflow, p is known only up to a constant.</summary>
internal sealed class FluidRegions
{
    public const int Solid = -1;

    private readonly int[] sizes;
    private readonly bool[] hasOutflow;
    private readonly double[] sums;

    public FluidRegions(Geometry geometry, Boundaries boundaries)
    {
        var fluid = boundaries.Fluid;
        Index = new CellMap<int>("region", fluid.IMax, fluid.JMax);
        Array.Fill(Index.Values, Solid);
        var found = new List<int>();
        for (int j = 1; j <= fluid.JMax; j++)
            for (int i = 1; i <= fluid.IMax; i++)
                if (fluid[i, j] && Index[i, j] == Solid)
                    found.Add(Flood(geometry, fluid, i, j, found.Count));

        sizes = [.. found];
        sums = new double[Count];
        hasOutflow = new bool[Count];
        foreach (var face in boundaries.Faces.Where(face => face.Type.Kind == CellKind.Outflow))
            hasOutflow[Index[face.FluidCell.I, face.FluidCell.J]] = true;
    }

    /// <summary>Each cell's region, from 0, or <see cref="Solid"/>.</summary>
    public CellMap<int> Index { get; }

    public int Count => sizes.Length;

    public int Size(int region) => sizes[region];

    public bool HasOutflow(int region) => hasOutflow[region];

    /// <summary>
    /// Makes the field sum to zero in each closed region, as its pressure equation needs of the right-hand side.
    /// </summary>
    public void RemoveClosedMeans(Field field)
    {
        int[] regions = Index.Values;
        double[] values = field.Values;
        Array.Clear(sums);
        for (int k = 0; k < regions.Length; k++)
            if (regions[k] != Solid)
                sums[regions[k]] += values[k];
        for (int region = 0; region < Count; region++)
            sums[region] = hasOutflow[region] ? 0 : sums[region] / sizes[region];
        for (int k = 0; k < regions.Length; k++)
            if (regions[k] != Solid)
                values[k] -= sums[regions[k]];
    }

    [MethodImpl(Kernel.Hot)]
    private int Flood(Geometry geometry, CellMap<bool> fluid, int startI, int startJ, int region)
    {
        int size = 0;
        var pending = new Queue<(int I, int J)>();
        Visit(startI, startJ);
        while (pending.TryDequeue(out var cell))
        {
            Visit(cell.I + 1, cell.J);
            Visit(cell.I - 1, cell.J);
            Visit(cell.I, cell.J + 1);
            Visit(cell.I, cell.J - 1);
        }

        return size;

        [MethodImpl(Kernel.Hot)]
        void Visit(int i, int j)
        {
            (i, j) = geometry.Wrap(i, j);
            if (!fluid[i, j] || Index[i, j] != Solid)
                return;
            Index[i, j] = region;
            size++;
            pending.Enqueue((i, j));
        }
    }
}
