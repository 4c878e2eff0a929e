using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LabCourse;

/// <summary>A register of AVX2.</summary>
internal readonly struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>, T>
    where T : struct, INumber<T>
{
    private readonly Vector256<T> lanes = lanes;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes256<T>(T value) => new(Vector256.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a.lanes + b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a.lanes - b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator *(Lanes256<T> a, Lanes256<T> b) => new(a.lanes * b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> operator /(Lanes256<T> a, Lanes256<T> b) => new(a.lanes / b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) => new(typeof(T) == typeof(double)
        ? Vector256.MultiplyAddEstimate(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, T>()
        : Vector256.MultiplyAddEstimate(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> Abs(Lanes256<T> a) => new(Vector256.Abs(a.lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> Max(Lanes256<T> a, Lanes256<T> b) => new(Vector256.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> WherePositive(Lanes256<T> test, Lanes256<T> value) =>
        new(Vector256.GreaterThan(test.lanes, Vector256<T>.Zero) & value.lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Sum(Lanes256<T> a) => Vector256.Sum(a.lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Largest(Lanes256<T> a) =>
        Lanes128<T>.Largest(new(Vector128.MaxNative(a.lanes.GetLower(), a.lanes.GetUpper())));

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> Load(ref T source) => new(Vector256.LoadUnsafe(ref source));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes256<T> a, ref T target) => a.lanes.StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> LoadWidened(ref float source) =>
        new(Vector256.WidenLower(Vector128.LoadUnsafe(ref source).ToVector256Unsafe()).As<double, T>());

    [MethodImpl(Kernel.Inline)]
    public static void StoreNarrowed(Lanes256<T> a, ref float target) =>
        Vector256.Narrow(a.lanes.AsDouble(), a.lanes.AsDouble()).GetLower().StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> SumPairs(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Narrow(
        (a.lanes + (a.lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64(),
        (b.lanes + (b.lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64()).As<uint, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> InterleaveLower(Lanes256<T> a, Lanes256<T> b) =>
        new((Vector256.WidenLower(a.lanes.AsUInt32()) | Vector256.WidenLower(b.lanes.AsUInt32()) << 32).As<ulong, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes256<T> InterleaveUpper(Lanes256<T> a, Lanes256<T> b) =>
        new((Vector256.WidenUpper(a.lanes.AsUInt32()) | Vector256.WidenUpper(b.lanes.AsUInt32()) << 32).As<ulong, T>());
}
