using System.Numerics;
using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>A plain number, for processors without vector instructions.</summary>
internal readonly struct OneLane<T>(T lane) : ILanes<OneLane<T>, T>
    where T : struct, INumber<T>
{
    private readonly T lane = lane;

    public static int Count => 1;

    [MethodImpl(Kernel.Inline)]
    public static implicit operator OneLane<T>(T value) => new(value);

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> operator +(OneLane<T> a, OneLane<T> b) => new(a.lane + b.lane);

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> operator -(OneLane<T> a, OneLane<T> b) => new(a.lane - b.lane);

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> operator *(OneLane<T> a, OneLane<T> b) => new(a.lane * b.lane);

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> operator /(OneLane<T> a, OneLane<T> b) => new(a.lane / b.lane);

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> MultiplyAdd(OneLane<T> a, OneLane<T> b, OneLane<T> c) =>
        new(T.MultiplyAddEstimate(a.lane, b.lane, c.lane));

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> Abs(OneLane<T> a) => new(T.Abs(a.lane));

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> Max(OneLane<T> a, OneLane<T> b) => new(T.MaxNative(a.lane, b.lane));

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> WherePositive(OneLane<T> test, OneLane<T> value) => test.lane > T.Zero ? value : default;

    [MethodImpl(Kernel.Inline)]
    public static T Sum(OneLane<T> a) => a.lane;

    [MethodImpl(Kernel.Inline)]
    public static T Largest(OneLane<T> a) => a.lane;

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> Load(ref T source) => new(source);

    [MethodImpl(Kernel.Inline)]
    public static void Store(OneLane<T> a, ref T target) => target = a.lane;

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> Gather(ref T first, nint step) => new(first);

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> LoadWidened(ref float source) => new(T.CreateTruncating(source));

    [MethodImpl(Kernel.Inline)]
    public static void StoreNarrowed(OneLane<T> a, ref float target) => target = float.CreateTruncating(a.lane);

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> SumPairs(OneLane<T> a, OneLane<T> b) => a + b;

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> InterleaveLower(OneLane<T> a, OneLane<T> b) => a;

    [MethodImpl(Kernel.Inline)]
    public static OneLane<T> InterleaveUpper(OneLane<T> a, OneLane<T> b) => b;
}
