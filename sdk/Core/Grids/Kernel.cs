using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>How loops over a grid are compiled.</summary>
internal static class Kernel
{
    /// <summary>Optimised at the first call: unoptimised vector code is a hundred times slower, and a run may be short.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
