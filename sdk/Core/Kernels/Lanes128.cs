using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LabCourse;

/// <summary>A register of NEON or SSE.</summary>
internal readonly struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>, T>
    where T : struct, INumber<T>
{
    private readonly Vector128<T> lanes = lanes;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Lanes128<T>(T value) => new(Vector128.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.lanes + b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.lanes - b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator *(Lanes128<T> a, Lanes128<T> b) => new(a.lanes * b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> operator /(Lanes128<T> a, Lanes128<T> b) => new(a.lanes / b.lanes);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) => new(typeof(T) == typeof(double)
        ? Vector128.MultiplyAddEstimate(a.lanes.AsDouble(), b.lanes.AsDouble(), c.lanes.AsDouble()).As<double, T>()
        : Vector128.MultiplyAddEstimate(a.lanes.AsSingle(), b.lanes.AsSingle(), c.lanes.AsSingle()).As<float, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> Abs(Lanes128<T> a) => new(Vector128.Abs(a.lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> Max(Lanes128<T> a, Lanes128<T> b) => new(Vector128.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> WherePositive(Lanes128<T> test, Lanes128<T> value) =>
        new(Vector128.GreaterThan(test.lanes, Vector128<T>.Zero) & value.lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Sum(Lanes128<T> a) => Vector128.Sum(a.lanes);

    [MethodImpl(Kernel.Inline)]
    public static T Largest(Lanes128<T> a) => typeof(T) == typeof(double)
        ? T.MaxNative(a.lanes[0], a.lanes[1])
        : T.MaxNative(T.MaxNative(a.lanes[0], a.lanes[1]), T.MaxNative(a.lanes[2], a.lanes[3]));

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> Load(ref T source) => new(Vector128.LoadUnsafe(ref source));

    [MethodImpl(Kernel.Inline)]
    public static void Store(Lanes128<T> a, ref T target) => a.lanes.StoreUnsafe(ref target);

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> LoadWidened(ref float source) =>
        new(Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.As<float, double>(ref source)).AsSingle()).As<double, T>());

    [MethodImpl(Kernel.Inline)]
    public static void StoreNarrowed(Lanes128<T> a, ref float target) =>
        Unsafe.As<float, double>(ref target) = Vector128.Narrow(a.lanes.AsDouble(), a.lanes.AsDouble()).AsDouble().ToScalar();

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> SumPairs(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Narrow(
        (a.lanes + (a.lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64(),
        (b.lanes + (b.lanes.AsUInt64() >> 32).As<ulong, T>()).AsUInt64()).As<uint, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> InterleaveLower(Lanes128<T> a, Lanes128<T> b) =>
        new((Vector128.WidenLower(a.lanes.AsUInt32()) | Vector128.WidenLower(b.lanes.AsUInt32()) << 32).As<ulong, T>());

    [MethodImpl(Kernel.Inline)]
    public static Lanes128<T> InterleaveUpper(Lanes128<T> a, Lanes128<T> b) =>
        new((Vector128.WidenUpper(a.lanes.AsUInt32()) | Vector128.WidenUpper(b.lanes.AsUInt32()) << 32).As<ulong, T>());
}
