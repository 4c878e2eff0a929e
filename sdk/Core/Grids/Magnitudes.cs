using System.Numerics;
using System.Runtime.CompilerServices;

namespace LabCourse;

internal static class Magnitudes
{
    /// <summary>The largest |value|; NaN if there is one.</summary>
    [MethodImpl(Kernel.Hot)]
    public static double Largest(ReadOnlySpan<double> values)
    {
        var lanes = Vector<double>.Zero;
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
            lanes = Vector.Max(lanes, Vector.Abs(Vector.Create(values)));
        double largest = 0;
        for (int n = 0; n < Vector<double>.Count; n++)
            largest = Math.Max(largest, lanes[n]);
        foreach (double value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }
}
