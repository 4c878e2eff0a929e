namespace LabCourse.Engine;

/// <summary>The tuned engine on ranks. It cuts the grid as worksheet 4 does, so that either restarts the other's run.</summary>
internal sealed class RankEngine(int threads) : IRankEngine
{
    public Block Split(Grid grid, RankLayout layout, int rank)
    {
        var (row, column) = Math.DivRem(rank, layout.IProc);
        return new Block(
            Before(column, grid.IMax, layout.IProc) + 1, Before(column + 1, grid.IMax, layout.IProc),
            Before(row, grid.JMax, layout.JProc) + 1, Before(row + 1, grid.JMax, layout.JProc));

        static int Before(int part, int cells, int parts) => part * (cells / parts) + Math.Min(part, cells % parts);
    }

    public IStepper Start(RankPart part, FlowState start)
    {
        var local = part.Local;
        if (local.Time.Scheme == TimeScheme.SemiImplicit)
            throw new InputException(
                local.Name,
                "The semi-implicit scheme doesn't run on ranks.",
                "Add --set time.scheme=explicit, or run it in one process, with --threads.");
        if (part.Whole.Geometry.IsSmooth)
            throw new InputException(local.Name, "Smooth walls don't run on ranks.", "Run it in one process, with --threads.");
        if (local.Pressure.Method == PressureMethod.Transform)
            throw new InputException(
                local.Name, "The pressure method \"transform\" doesn't run on ranks.", "Choose \"multigrid\" or \"auto\".");
        if (local.Pressure.Method == PressureMethod.Auto)
            local = local with { Pressure = local.Pressure with { Method = PressureMethod.Multigrid } };
        return FastEngine.Start(local, part.Boundaries, start, threads, Processor.NativeWidth, part);
    }
}
