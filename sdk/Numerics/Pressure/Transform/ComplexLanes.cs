using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>A complex factor, the same for every lane.</summary>
internal readonly record struct Phase(double Re, double Im)
{
    public Phase Conjugate => new(Re, -Im);

    /// <summary>size · exp(−iπ · halfTurns).</summary>
    public static Phase Clockwise(double halfTurns, double size = 1) =>
        new(size * double.CosPi(halfTurns), -size * double.SinPi(halfTurns));
}

/// <summary>A complex number in each lane. In memory, a register of real parts is followed by one of imaginary parts.</summary>
[method: MethodImpl(Kernel.Inline)]
internal readonly struct ComplexLanes<V>(V re, V im)
    where V : struct, ILanes<V, double>
{
    public readonly V Re = re, Im = im;

    /// <summary>The doubles that one takes up.</summary>
    public static int Size
    {
        [MethodImpl(Kernel.Inline)]
        get => 2 * V.Count;
    }

    [MethodImpl(Kernel.Inline)]
    public static ComplexLanes<V> operator +(ComplexLanes<V> a, ComplexLanes<V> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Kernel.Inline)]
    public static ComplexLanes<V> operator -(ComplexLanes<V> a, ComplexLanes<V> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Kernel.Inline)]
    public static ComplexLanes<V> operator *(ComplexLanes<V> a, in Phase factor)
    {
        V re = factor.Re, im = factor.Im;
        return new(a.Re * re - a.Im * im, V.MultiplyAdd(a.Re, im, a.Im * re));
    }

    [MethodImpl(Kernel.Inline)]
    public static ComplexLanes<V> Load(LaneView<V, double> memory, nint k) => new(memory[k], memory[k + V.Count]);

    [MethodImpl(Kernel.Inline)]
    public void Store(LaneView<V, double> memory, nint k)
    {
        var entry = memory.Shifted(k);
        entry[0] = Re;
        entry[V.Count] = Im;
    }

    /// <summary>This plus i times the other.</summary>
    [MethodImpl(Kernel.Inline)]
    public ComplexLanes<V> PlusI(ComplexLanes<V> other) => new(Re - other.Im, Im + other.Re);

    [MethodImpl(Kernel.Inline)]
    public ComplexLanes<V> MinusI(ComplexLanes<V> other) => new(Re + other.Im, Im - other.Re);

    /// <summary>This plus a real multiple of the other.</summary>
    [MethodImpl(Kernel.Inline)]
    public ComplexLanes<V> Plus(V factor, ComplexLanes<V> other) =>
        new(V.MultiplyAdd(factor, other.Re, Re), V.MultiplyAdd(factor, other.Im, Im));
}
