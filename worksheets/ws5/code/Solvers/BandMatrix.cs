namespace LabCourse.Worksheets;

/// <summary>A symmetric positive definite matrix with entries near its diagonal only, solved by Cholesky's A = L Lᵀ.</summary>
/// <param name="size">The number of rows.</param>
/// <param name="band">How far from the diagonal an entry may lie.</param>
internal sealed class BandMatrix(int size, int band)
{
    private readonly double[] entries = new double[size * (band + 1)];

    /// <summary>An entry on or below the diagonal.</summary>
    public ref double this[int row, int column] => ref entries[(row + 1) * band + column];

    /// <summary>Replaces the matrix by L.</summary>
    public void Factor()
    {
        for (int row = 0; row < size; row++)
        {
            int first = Math.Max(0, row - band);
            for (int column = first; column <= row; column++)
            {
                double rest = this[row, column] - Dot(Row(row, first, column), Row(column, first, column));
                this[row, column] = column == row ? Math.Sqrt(rest) : rest / this[column, column];
            }
        }
    }

    /// <summary>Replaces the right-hand side by the solution. The matrix must be factored.</summary>
    public void Solve(double[] x)
    {
        for (int row = 0; row < size; row++)
        {
            int first = Math.Max(0, row - band);
            x[row] = (x[row] - Dot(Row(row, first, row), x.AsSpan(first..row))) / this[row, row];
        }

        for (int row = size - 1; row >= 0; row--)
        {
            x[row] /= this[row, row];
            for (int column = Math.Max(0, row - band); column < row; column++)
                x[column] -= this[row, column] * x[row];
        }
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    private Span<double> Row(int row, int from, int to) => entries.AsSpan((row + 1) * band + from, to - from);
}
