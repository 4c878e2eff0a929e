using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>A number from each row of a pass. They are combined in the rows' order, whichever thread made them.</summary>
internal sealed class RowResults(Layout layout)
{
    private readonly double[] rows = new double[layout.JMax];

    public ref double this[int j]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref rows[j - 1];
    }

    /// <summary>Over the rows of all ranks.</summary>
    [MethodImpl(Kernel.Hot)]
    public double Sum()
    {
        double sum = 0;
        foreach (double row in rows)
            sum += row;
        return layout.Total(sum);
    }

    /// <summary>Over this rank's rows; NaN if any row's is.</summary>
    [MethodImpl(Kernel.Hot)]
    public double Max()
    {
        double largest = double.NegativeInfinity;
        foreach (double row in rows)
            if (row > largest || double.IsNaN(row))
                largest = row;
        return largest;
    }
}
