using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LabCourse;

/// <summary>A register of AVX-512.</summary>
internal readonly struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>, T>
    where T : struct, INumber<T>
{
    public readonly Vector512<T> Lanes = lanes;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes512<T>(T value) => new(Vector512.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a.Lanes + b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a.Lanes - b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator *(Lanes512<T> a, Lanes512<T> b) => new(a.Lanes * b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> operator /(Lanes512<T> a, Lanes512<T> b) => new(a.Lanes / b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) => new(typeof(T) == typeof(double)
        ? Vector512.MultiplyAddEstimate(a.Lanes.AsDouble(), b.Lanes.AsDouble(), c.Lanes.AsDouble()).As<double, T>()
        : Vector512.MultiplyAddEstimate(a.Lanes.AsSingle(), b.Lanes.AsSingle(), c.Lanes.AsSingle()).As<float, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> Abs(Lanes512<T> a) => new(Vector512.Abs(a.Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> Max(Lanes512<T> a, Lanes512<T> b) => new(Vector512.MaxNative(a.Lanes, b.Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> WherePositive(Lanes512<T> test, Lanes512<T> value) =>
        new(Vector512.GreaterThan(test.Lanes, Vector512<T>.Zero) & value.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Sum(Lanes512<T> a) => Vector512.Sum(a.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Largest(Lanes512<T> a) =>
        Lanes256<T>.Largest(new(Vector256.MaxNative(a.Lanes.GetLower(), a.Lanes.GetUpper())));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> Load(ref T source) => new(Vector512.LoadUnsafe(ref source));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes512<T> a, ref T target) => a.Lanes.StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> Gather(ref T first, nint step) => new(Vector512.Create(
        Lanes256<T>.Gather(ref first, step).Lanes, Lanes256<T>.Gather(ref Unsafe.Add(ref first, 4 * step), step).Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> LoadWidened(ref float source) =>
        new(Vector512.WidenLower(Vector256.LoadUnsafe(ref source).ToVector512Unsafe()).As<double, T>());

    [MethodImpl(Kernel.Inline)]
    public static void StoreNarrowed(Lanes512<T> a, ref float target) =>
        Vector512.Narrow(a.Lanes.AsDouble(), a.Lanes.AsDouble()).GetLower().StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> SumPairs(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Narrow(
        (a.Lanes + (a.Lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64(),
        (b.Lanes + (b.Lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64()).As<uint, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> InterleaveLower(Lanes512<T> a, Lanes512<T> b) =>
        new((Vector512.WidenLower(a.Lanes.AsUInt32()) | Vector512.WidenLower(b.Lanes.AsUInt32()) << 32).As<ulong, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes512<T> InterleaveUpper(Lanes512<T> a, Lanes512<T> b) =>
        new((Vector512.WidenUpper(a.Lanes.AsUInt32()) | Vector512.WidenUpper(b.Lanes.AsUInt32()) << 32).As<ulong, T>());
}
