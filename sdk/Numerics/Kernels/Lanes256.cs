using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LabCourse;

/// <summary>A register of AVX2.</summary>
internal readonly struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>, T>
    where T : struct, INumber<T>
{
    public readonly Vector256<T> Lanes = lanes;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes256<T>(T value) => new(Vector256.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a.Lanes + b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a.Lanes - b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator *(Lanes256<T> a, Lanes256<T> b) => new(a.Lanes * b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator /(Lanes256<T> a, Lanes256<T> b) => new(a.Lanes / b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) => new(typeof(T) == typeof(double)
        ? Vector256.MultiplyAddEstimate(a.Lanes.AsDouble(), b.Lanes.AsDouble(), c.Lanes.AsDouble()).As<double, T>()
        : Vector256.MultiplyAddEstimate(a.Lanes.AsSingle(), b.Lanes.AsSingle(), c.Lanes.AsSingle()).As<float, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> Abs(Lanes256<T> a) => new(Vector256.Abs(a.Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> Max(Lanes256<T> a, Lanes256<T> b) => new(Vector256.MaxNative(a.Lanes, b.Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> WherePositive(Lanes256<T> test, Lanes256<T> value) =>
        new(Vector256.GreaterThan(test.Lanes, Vector256<T>.Zero) & value.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Sum(Lanes256<T> a) => Vector256.Sum(a.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Largest(Lanes256<T> a) =>
        Lanes128<T>.Largest(new(Vector128.MaxNative(a.Lanes.GetLower(), a.Lanes.GetUpper())));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> Load(ref T source) => new(Vector256.LoadUnsafe(ref source));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes256<T> a, ref T target) => a.Lanes.StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> Gather(ref T first, nint step) => new(Vector256.Create(
        Lanes128<T>.Gather(ref first, step).Lanes, Lanes128<T>.Gather(ref Unsafe.Add(ref first, 2 * step), step).Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> LoadWidened(ref float source) =>
        new(Vector256.WidenLower(Vector128.LoadUnsafe(ref source).ToVector256Unsafe()).As<double, T>());

    [MethodImpl(Kernel.Inline)]
    public static void StoreNarrowed(Lanes256<T> a, ref float target) =>
        Vector256.Narrow(a.Lanes.AsDouble(), a.Lanes.AsDouble()).GetLower().StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> SumPairs(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Narrow(
        (a.Lanes + (a.Lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64(),
        (b.Lanes + (b.Lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64()).As<uint, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> InterleaveLower(Lanes256<T> a, Lanes256<T> b) =>
        new((Vector256.WidenLower(a.Lanes.AsUInt32()) | Vector256.WidenLower(b.Lanes.AsUInt32()) << 32).As<ulong, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> InterleaveUpper(Lanes256<T> a, Lanes256<T> b) =>
        new((Vector256.WidenUpper(a.Lanes.AsUInt32()) | Vector256.WidenUpper(b.Lanes.AsUInt32()) << 32).As<ulong, T>());
}
