using System.Numerics;
using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>The bodies of fluid without an outflow, as runs of cells within rows.</summary>
internal sealed class ClosedRegions
{
    private readonly List<Run> runs = [];
    private readonly int[] sizes;
    private readonly double[] sums;
    private readonly Communicator? ranks;

    /// <param name="geometry">Of the whole grid.</param>
    /// <param name="boundaries">Of the whole grid.</param>
    /// <param name="layout">Of the whole grid, or of a rank's block.</param>
    public ClosedRegions(Geometry geometry, Boundaries boundaries, Layout layout)
    {
        ranks = layout.Seams?.Ranks;
        var (west, south) = layout.Seams?.Part.Local.Grid.Offset ?? (0, 0);
        bool hasOutflow = Array.Exists(boundaries.Faces, face => face.Type.Kind == CellKind.Outflow);
        int cells = geometry.Ids.IMax * geometry.Ids.JMax;
        if (!geometry.PeriodicX && !geometry.PeriodicY && boundaries.Fluid.Values.AsSpan().Count(true) == cells)
        {
            (sizes, sums) = ([cells], [0]);
            for (int j = 1; j <= layout.JMax && !hasOutflow; j++)
                runs.Add(new Run(layout.Index(1, j), layout.IMax, 0));
            return;
        }

        var regions = new FluidRegions(geometry, boundaries);
        (sizes, sums) = ([.. Enumerable.Range(0, regions.Count).Select(regions.Size)], new double[regions.Count]);
        for (int j = 1; j <= layout.JMax; j++)
            for (int i = 1, first = 1; i <= layout.IMax; i++)
                if (regions.Index[west + i, south + j] is var region
                    && (i == layout.IMax || regions.Index[west + i + 1, south + j] != region))
                {
                    if (region != FluidRegions.Solid && !regions.HasOutflow(region))
                        runs.Add(new Run(layout.Index(first, j), i + 1 - first, region));
                    first = i + 1;
                }
    }

    /// <summary>Makes the field sum to zero in each of them. Its halo is left stale.</summary>
    [MethodImpl(Kernel.Hot)]
    public void RemoveMeans(Plane<double> field)
    {
        Array.Clear(sums);
        foreach (var run in runs)
        {
            var cells = field.Values.Slice(run.Start, run.Length);
            var sum = Vector<double>.Zero;
            for (; cells.Length >= Vector<double>.Count; cells = cells[Vector<double>.Count..])
                sum += Vector.Create<double>(cells);
            double total = Vector.Sum(sum);
            foreach (double cell in cells)
                total += cell;
            sums[run.Region] += total;
        }

        ranks?.Allreduce(sums, MpiOp.Sum);
        foreach (var run in runs)
        {
            var cells = field.Values.Slice(run.Start, run.Length);
            double mean = sums[run.Region] / sizes[run.Region];
            for (; cells.Length >= Vector<double>.Count; cells = cells[Vector<double>.Count..])
                (Vector.Create<double>(cells) - Vector.Create(mean)).CopyTo(cells);
            foreach (ref double cell in cells)
                cell -= mean;
        }
    }

    private readonly record struct Run(int Start, int Length, int Region);
}
