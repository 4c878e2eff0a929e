using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LabCourse;

/// <summary>A register of AVX-512.</summary>
internal readonly struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>, T>
    where T : struct, INumber<T>
{
    private readonly Vector512<T> lanes = lanes;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes512<T>(T value) => new(Vector512.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a.lanes + b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a.lanes - b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator *(Lanes512<T> a, Lanes512<T> b) => new(a.lanes * b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator /(Lanes512<T> a, Lanes512<T> b) => new(a.lanes / b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) => new(typeof(T) == typeof(double)
        ? Vector512.MultiplyAddEstimate(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, T>()
        : Vector512.MultiplyAddEstimate(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> Abs(Lanes512<T> a) => new(Vector512.Abs(a.lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> Max(Lanes512<T> a, Lanes512<T> b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> WherePositive(Lanes512<T> test, Lanes512<T> value) =>
        new(Vector512.GreaterThan(test.lanes, Vector512<T>.Zero) & value.lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Sum(Lanes512<T> a) => Vector512.Sum(a.lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Largest(Lanes512<T> a) =>
        Lanes256<T>.Largest(new(Vector256.MaxNative(a.lanes.GetLower(), a.lanes.GetUpper())));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> Load(ref T source) => new(Vector512.LoadUnsafe(ref source));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes512<T> a, ref T target) => a.lanes.StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> LoadWidened(ref float source) =>
        new(Vector512.WidenLower(Vector256.LoadUnsafe(ref source).ToVector512Unsafe()).As<double, T>());

    [MethodImpl(Kernel.Inline)]
    public static void StoreNarrowed(Lanes512<T> a, ref float target) =>
        Vector512.Narrow(a.lanes.AsDouble(), a.lanes.AsDouble()).GetLower().StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> SumPairs(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Narrow(
        (a.lanes + (a.lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64(),
        (b.lanes + (b.lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64()).As<uint, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> InterleaveLower(Lanes512<T> a, Lanes512<T> b) =>
        new((Vector512.WidenLower(a.lanes.AsUInt32()) | Vector512.WidenLower(b.lanes.AsUInt32()) << 32).As<ulong, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> InterleaveUpper(Lanes512<T> a, Lanes512<T> b) =>
        new((Vector512.WidenUpper(a.lanes.AsUInt32()) | Vector512.WidenUpper(b.lanes.AsUInt32()) << 32).As<ulong, T>());
}
