namespace LabCourse;

/// <summary>One rank's share of the <see cref="FluidRegions"/> that have no outflow. Such a region may span many ranks.</summary>
internal sealed class SharedRegions
{
    private const int None = -1;

    private readonly Communicator ranks;
    private readonly int[] regionOfCell, sizes;
    private readonly double[] sums;

    public SharedRegions(RankPart part)
    {
        var (block, regions) = (part.Block, new FluidRegions(part.Whole.Geometry, part.WholeBoundaries));
        ranks = part.Ranks;
        int[] closed = [.. Enumerable.Range(0, regions.Count).Where(region => !regions.HasOutflow(region))];
        (sizes, sums) = (Array.ConvertAll(closed, regions.Size), new double[closed.Length]);
        regionOfCell = new int[block.Columns * block.Rows];
        for (int j = block.JFirst, k = 0; j <= block.JLast; j++)
            for (int i = block.IFirst; i <= block.ILast; i++)
                regionOfCell[k++] = Math.Max(None, Array.BinarySearch(closed, regions.Index[i, j]));
    }

    /// <summary>Makes the field sum to zero in each of them. Every rank must call it.</summary>
    /// <param name="field">The rank's part.</param>
    /// <param name="own">Where its own cells are in that.</param>
    public void RemoveClosedMeans(Field field, Block own)
    {
        if (sums.Length == 0)
            return;
        Array.Clear(sums);
        for (int j = own.JFirst, k = 0; j <= own.JLast; j++)
            for (int i = own.IFirst; i <= own.ILast; i++)
                if (regionOfCell[k++] is var region and not None)
                    sums[region] += field[i, j];
        ranks.Allreduce(sums, MpiOp.Sum);
        for (int j = own.JFirst, k = 0; j <= own.JLast; j++)
            for (int i = own.IFirst; i <= own.ILast; i++)
                if (regionOfCell[k++] is var region and not None)
                    field[i, j] -= sums[region] / sizes[region];
    }
}
