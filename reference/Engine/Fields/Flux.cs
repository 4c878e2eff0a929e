using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

internal static class Flux
{
    /// <summary>Twice the convective flux through a face: central for γ = 0, and donor cell for γ = 1.</summary>
    [MethodImpl(Kernel.Inline)]
    public static V Carried<V>(V speed, V low, V high, V gamma)
        where V : struct, ILanes<V, double> => V.MultiplyAdd(gamma * V.Abs(speed), low - high, speed * (low + high));
}
