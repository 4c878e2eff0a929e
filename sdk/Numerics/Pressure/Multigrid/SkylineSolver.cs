using System.Numerics;
using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>
/// Solves a graph level exactly, by L D Lᵀ with each row stored from its first entry to the diagonal. Among many thin walls,
/// coarser levels would tell the winding paths between them too badly.
/// </summary>
internal sealed class SkylineSolver
{
    // A pivot this small against its diagonal is the free constant of a closed region.
    private const double Singular = 1e-11;

    private readonly GraphLevel level;
    private readonly int[] firstColumns, rowStarts;
    private readonly double[] lower, inversePivots, work;

    private SkylineSolver(GraphLevel level, int[] firstColumns)
    {
        int count = firstColumns.Length;
        (this.level, this.firstColumns, rowStarts) = (level, firstColumns, new int[count + 1]);
        for (int n = 0; n < count; n++)
            rowStarts[n + 1] = rowStarts[n] + n - firstColumns[n];
        (lower, inversePivots, work) = (new double[rowStarts[count]], new double[count], new double[count]);

        double[] diagonal = new double[count];
        foreach (var link in level.Links())
        {
            var (row, column, coupling) = (Math.Max(link.Low, link.High), Math.Min(link.Low, link.High), level.Coupling(link));
            Row(row)[column - firstColumns[row]] -= coupling;
            diagonal[row] += coupling;
            diagonal[column] += coupling;
        }

        foreach (var anchor in level.Anchors)
            diagonal[anchor.Index] += level.Anchoring(anchor);
        Factorise(diagonal);
    }

    /// <summary>Null if the factor would have more than so many entries.</summary>
    public static SkylineSolver? Within(long entries, GraphLevel level)
    {
        int[] firstColumns = [.. Enumerable.Range(0, level.Rhs.Length)];
        foreach (var link in level.Links())
        {
            int row = Math.Max(link.Low, link.High);
            firstColumns[row] = Math.Min(firstColumns[row], Math.Min(link.Low, link.High));
        }

        return firstColumns.Select((first, row) => (long)row - first).Sum() <= entries
            ? new SkylineSolver(level, firstColumns)
            : null;
    }

    [MethodImpl(Kernel.Hot)]
    public void Solve()
    {
        Span<float> rhs = level.Rhs, solution = level.Solution;
        for (int n = 0; n < work.Length; n++)
            work[n] = rhs[n] - Dot(Row(n), work.AsSpan(firstColumns[n]));
        for (int n = 0; n < work.Length; n++)
            work[n] *= inversePivots[n];
        for (int n = work.Length - 1; n >= 0; n--)
        {
            solution[n] = (float)work[n];
            Subtract(work[n], Row(n), work.AsSpan(firstColumns[n]));
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector<double>.Zero;
        int k = 0;
        for (; k + Vector<double>.Count <= a.Length; k += Vector<double>.Count)
            sums += Vector.Create(a[k..]) * Vector.Create(b[k..]);
        double sum = Vector.Sum(sums);
        for (; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    [MethodImpl(Kernel.Inline)]
    private static void Subtract(double factor, ReadOnlySpan<double> row, Span<double> target)
    {
        int k = 0;
        for (; k + Vector<double>.Count <= row.Length; k += Vector<double>.Count)
            (Vector.Create<double>(target[k..]) - factor * Vector.Create(row[k..])).CopyTo(target[k..]);
        for (; k < row.Length; k++)
            target[k] -= factor * row[k];
    }

    [MethodImpl(Kernel.Inline)]
    private Span<double> Row(int n) => lower.AsSpan(rowStarts[n]..rowStarts[n + 1]);

    [MethodImpl(Kernel.Hot)]
    private void Factorise(double[] diagonal)
    {
        for (int n = 0; n < diagonal.Length; n++)
        {
            var row = Row(n);
            int first = firstColumns[n];
            for (int column = first; column < n; column++)
            {
                int shared = Math.Max(first, firstColumns[column]);
                row[column - first] -= Dot(Row(column)[(shared - firstColumns[column])..], row[(shared - first)..]);
            }

            double pivot = diagonal[n];
            for (int k = 0; k < row.Length; k++)
            {
                pivot -= row[k] * row[k] * inversePivots[first + k];
                row[k] *= inversePivots[first + k];
            }

            inversePivots[n] = pivot > Singular * diagonal[n] ? 1 / pivot : 0;
        }
    }
}
