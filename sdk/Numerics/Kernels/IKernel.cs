using System.Runtime.Intrinsics;

namespace LabCourse;

/// <summary>One pass over a grid, as rows that are independent of each other and so may run on any thread.</summary>
/// <typeparam name="T">The precision that it computes in.</typeparam>
internal interface IKernel<T>
    where T : struct
{
    /// <summary>Does row j, counted from 1.</summary>
    void Row<V>(int j)
        where V : struct, ILanes<V, T>;
}

/// <summary>Two kernels in one pass, so that the second finds in the cache what the first has read.</summary>
internal struct Both<TKernel>(TKernel first, TKernel second) : IKernel<double>
    where TKernel : struct, IKernel<double>
{
    public void Row<V>(int j)
        where V : struct, ILanes<V, double>
    {
        first.Row<V>(j);
        second.Row<V>(j);
    }
}

/// <summary>The size of a vector register, in bits.</summary>
internal enum VectorWidth
{
    Scalar = 64,
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

internal static class Processor
{
    /// <summary>The widest registers that this processor runs at full speed.</summary>
    public static VectorWidth NativeWidth =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;
}
