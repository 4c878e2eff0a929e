using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>
/// The tunnel's six sides. What enters through the inlet and the four walls is the undisturbed stream's equilibrium: that guides
/// the flow like a wall that moves with it, yet lets sound out. The outlet holds the pressure, at the velocity that reaches it.
/// </summary>
internal sealed class FreeStream(double speed)
{
    private static readonly VelocitySet Set = VelocitySet.D3Q19;
    private static readonly int[] Downstream = [.. Enumerable.Range(0, Set.Q).Where(q => Set.Step(q).X > 0)];

    private readonly float[] stream =
        [.. Enumerable.Range(0, Set.Q).Select(q => PopulationStore.Equilibrium(q, new Vec3(speed, 0, 0)))];

    /// <summary>
    /// Gives a row what it will take from outside in the next step. Those numbers belong to no node during this step, so each
    /// thread closes its own rows while they are still in its cache.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Close(PopulationStore store, int y, int z, Vec3 leaving)
    {
        var (size, start) = (store.Size, store.IndexOf(new Int3(0, y, z)));
        var values = store.Values;
        ref readonly var next = ref store.Other;
        leaving = leaving with { X = Math.Max(leaving.X, 0) };
        foreach (int q in Downstream)
        {
            int upstream = q + 1;
            values[start + (int)next[q]] = stream[q];
            values[start + size.X - 1 + (int)next[upstream]] = PopulationStore.Equilibrium(upstream, leaving);
        }

        if (y > 0 && y < size.Y - 1 && z > 0 && z < size.Z - 1)
            return;
        for (int q = 1; q < Set.Q; q++)
            if ((uint)(y - Set.Step(q).Y) >= size.Y || (uint)(z - Set.Step(q).Z) >= size.Z)
                values.Slice(start + (int)next[q], size.X).Fill(stream[q]);
    }
}
