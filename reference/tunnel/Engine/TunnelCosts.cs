using System.Diagnostics;
using LabCourse.Engine;
using LabCourse.Formats;

namespace LabCourse.Tunnel;

/// <summary>What an experiment will take, known before it starts.</summary>
internal static class TunnelCosts
{
    // The written flow, the fields that are derived from it, and the surfaces that are drawn from those.
    private const int BytesPerWrittenCell = 48;

    private const double MostSteps = 1e9;

    public static double Bytes(TunnelPlan plan) => PopulationStore.CanHold(plan.Size)
        ? sizeof(float) * PopulationStore.LengthFor(plan.Size) + BytesPerWrittenCell * plan.NearField.Count
        : sizeof(float) * PopulationStore.Q * plan.CellCount;

    /// <summary>What the machine, or the container, has free.</summary>
    public static double FreeBytes()
    {
        GC.Collect();
        var memory = GC.GetGCMemoryInfo();
        return Math.Min(MemoryRoom.Bytes, memory.HighMemoryLoadThresholdBytes - memory.MemoryLoadBytes);
    }

    public static void RefuseWhatWontFit(TunnelPlan plan, double freeBytes)
    {
        double bytes = Bytes(plan), limit = Math.Min(freeBytes, (double)sizeof(float) * Array.MaxLength);
        if (!PopulationStore.CanHold(plan.Size) || bytes > freeBytes)
        {
            int fitting = (int)(plan.Settings.Cells * Math.Cbrt(0.8 * limit / bytes));
            throw new InputException(
                Invariant($"--cells {plan.Settings.Cells}"),
                $"The tunnel would need {Size(bytes)} of memory, and {Size(limit)} can be used.",
                fitting >= TunnelSettings.FewestCells
                    ? Invariant($"Try --cells {fitting}, or a smaller --margin.")
                    : "Take a smaller --margin, or a shorter body.");
        }

        if (plan.StepsPerTime * plan.MinTime > MostSteps)
            throw new InputException(
                "--re", "So slow a flow would take over a billion steps.", "Take a higher Reynolds number, or fewer --cells.");
    }

    /// <summary>The cell updates until the drag can first count as settled.</summary>
    public static double Updates(TunnelPlan plan) =>
        plan.CellCount * plan.StepsPerTime * Math.Min(plan.MinTime, plan.Settings.MaxTime);

    /// <summary>Cell updates a second, from a few steps of an empty tunnel that is too large for the caches.</summary>
    public static double MeasurePace(TunnelPlan plan, int threads)
    {
        var size = new Int3(Math.Min(plan.Size.X, 256), Math.Min(plan.Size.Y, 80), Math.Min(plan.Size.Z, 80));
        var store = new PopulationStore(size);
        store.Fill(new Vec3(plan.Speed, 0, 0));
        var collision = new Collision(
            plan.RelaxationTimes()[..size.X], SubgridModel.For(size, plan.Smagorinsky, plan.CellReynolds, walls: []));
        using var sweep = new LatticeSweep(store, collision, new FreeStream(plan.Speed), threads);
        sweep.Step();
        var clock = Stopwatch.StartNew();
        const int Steps = 12;
        for (int step = 0; step < Steps; step++)
            sweep.Step();
        return Steps * new Box(default, size).Count / clock.Elapsed.TotalSeconds;
    }

    public static string Size(double bytes) =>
        bytes < 1e9 ? Invariant($"{Math.Ceiling(bytes / 1e6)} MB") : Invariant($"{bytes / 1e9:G3} GB");
}
