using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>Fixed sums over a few values of a plane each.</summary>
internal sealed class Stencils
{
    private readonly int[] starts, indices;
    private readonly double[] factors;

    public Stencils(Layout layout, (Neighbour At, double Factor)[][] sums)
    {
        starts = new int[sums.Length + 1];
        for (int n = 0; n < sums.Length; n++)
            starts[n + 1] = starts[n] + sums[n].Length;
        indices = [.. sums.SelectMany(terms => terms).Select(term => layout.Index(term.At.I, term.At.J))];
        factors = [.. sums.SelectMany(terms => terms).Select(term => term.Factor)];
    }

    [MethodImpl(Kernel.Inline)]
    public double Sum(int n, Plane<double> plane)
    {
        var values = plane.Values;
        double sum = 0;
        for (int k = starts[n], end = starts[n + 1]; k < end; k++)
            sum += factors[k] * values[indices[k]];
        return sum;
    }
}
