using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace LabCourse.Engine;

/// <summary>For each direction, what to add to a node's index to find its population.</summary>
[InlineArray(PopulationStore.Q)]
internal struct Slots
{
    // In nodes: far enough to hide the memory's latency, and near enough for 19 streams to wait in the first-level cache.
    private const int Ahead = 64;

    private nint offset;

    /// <summary>
    /// Starts to load ten directions for a node further on, since the processor doesn't follow 19 streams by itself. Two
    /// registers share a cache line, so they take five each. It is only a hint, and may point beyond the populations.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public readonly unsafe void PrefetchTen(ref float node, int first)
    {
        if (!Sse.IsSupported)
            return;
        float* later = (float*)Unsafe.AsPointer(ref node) + Ahead;
        ref nint five = ref Unsafe.Add(ref Unsafe.AsRef(in offset), first + 5 * ((nint)later >> 5 & 1));
        Sse.Prefetch0(later + five);
        Sse.Prefetch0(later + Unsafe.Add(ref five, 1));
        Sse.Prefetch0(later + Unsafe.Add(ref five, 2));
        Sse.Prefetch0(later + Unsafe.Add(ref five, 3));
        Sse.Prefetch0(later + Unsafe.Add(ref five, 4));
    }
}
