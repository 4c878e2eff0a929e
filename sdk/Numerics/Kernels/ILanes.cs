namespace LabCourse;

/// <summary>A vector register of any width. A kernel is written once against this, and compiled for the width in use.</summary>
/// <typeparam name="V">The register.</typeparam>
/// <typeparam name="T">What each lane holds: <c>double</c> or <c>float</c>.</typeparam>
internal interface ILanes<V, T>
    where V : struct, ILanes<V, T>
    where T : struct
{
    static abstract int Count { get; }

    /// <summary>The value in every lane.</summary>
    static abstract implicit operator V(T value);

    static abstract V operator +(V a, V b);

    static abstract V operator -(V a, V b);

    static abstract V operator *(V a, V b);

    static abstract V operator /(V a, V b);

    /// <summary>a b + c, rounded once where the processor can.</summary>
    static abstract V MultiplyAdd(V a, V b, V c);

    static abstract V Abs(V a);

    /// <summary>The larger in each lane. What becomes of a NaN is the processor's choice.</summary>
    static abstract V Max(V a, V b);

    /// <summary>The value in the lanes where the test is above zero, and zero in the others.</summary>
    static abstract V WherePositive(V test, V value);

    static abstract T Sum(V a);

    static abstract T Largest(V a);

    static abstract V Load(ref T source);

    static abstract void Store(V a, ref T target);

    /// <summary>For lanes of doubles: values that lie a step apart.</summary>
    static abstract V Gather(ref T first, nint step);

    /// <summary>Lanes of doubles from as many floats.</summary>
    static abstract V LoadWidened(ref float source);

    static abstract void StoreNarrowed(V a, ref float target);

    /// <summary>For lanes of floats: the sums of neighbours, a₀ + a₁, a₂ + a₃, …, b₀ + b₁, ….</summary>
    static abstract V SumPairs(V a, V b);

    /// <summary>For lanes of floats: the first half of a₀, b₀, a₁, b₁, ….</summary>
    static abstract V InterleaveLower(V a, V b);

    static abstract V InterleaveUpper(V a, V b);
}
