using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LabCourse;

/// <summary>A register of NEON or SSE.</summary>
internal readonly struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>, T>
    where T : struct, INumber<T>
{
    public readonly Vector128<T> Lanes = lanes;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes128<T>(T value) => new(Vector128.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.Lanes + b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.Lanes - b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator *(Lanes128<T> a, Lanes128<T> b) => new(a.Lanes * b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator /(Lanes128<T> a, Lanes128<T> b) => new(a.Lanes / b.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) => new(typeof(T) == typeof(double)
        ? Vector128.MultiplyAddEstimate(a.Lanes.AsDouble(), b.Lanes.AsDouble(), c.Lanes.AsDouble()).As<double, T>()
        : Vector128.MultiplyAddEstimate(a.Lanes.AsSingle(), b.Lanes.AsSingle(), c.Lanes.AsSingle()).As<float, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> Abs(Lanes128<T> a) => new(Vector128.Abs(a.Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> Max(Lanes128<T> a, Lanes128<T> b) => new(Vector128.MaxNative(a.Lanes, b.Lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> WherePositive(Lanes128<T> test, Lanes128<T> value) =>
        new(Vector128.GreaterThan(test.Lanes, Vector128<T>.Zero) & value.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Sum(Lanes128<T> a) => Vector128.Sum(a.Lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Largest(Lanes128<T> a) => typeof(T) == typeof(double)
        ? T.MaxNative(a.Lanes[0], a.Lanes[1])
        : T.MaxNative(T.MaxNative(a.Lanes[0], a.Lanes[1]), T.MaxNative(a.Lanes[2], a.Lanes[3]));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> Load(ref T source) => new(Vector128.LoadUnsafe(ref source));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes128<T> a, ref T target) => a.Lanes.StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> Gather(ref T first, nint step) => new(Vector128.Create(
        double.CreateTruncating(first), double.CreateTruncating(Unsafe.Add(ref first, step))).As<double, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> LoadWidened(ref float source) =>
        new(Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.As<float, double>(ref source)).AsSingle()).As<double, T>());

    [MethodImpl(Kernel.Inline)]
    public static void StoreNarrowed(Lanes128<T> a, ref float target) =>
        Unsafe.As<float, double>(ref target) = Vector128.Narrow(a.Lanes.AsDouble(), a.Lanes.AsDouble()).AsDouble().ToScalar();

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> SumPairs(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Narrow(
        (a.Lanes + (a.Lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64(),
        (b.Lanes + (b.Lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64()).As<uint, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> InterleaveLower(Lanes128<T> a, Lanes128<T> b) =>
        new((Vector128.WidenLower(a.Lanes.AsUInt32()) | Vector128.WidenLower(b.Lanes.AsUInt32()) << 32).As<ulong, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> InterleaveUpper(Lanes128<T> a, Lanes128<T> b) =>
        new((Vector128.WidenUpper(a.Lanes.AsUInt32()) | Vector128.WidenUpper(b.Lanes.AsUInt32()) << 32).As<ulong, T>());
}
