using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>Successive over-relaxation in the order of a chessboard, so that a colour's cells can all be done at once.</summary>
internal sealed class RedBlackSor : IPoissonSolver
{
    private readonly Laplacian laplacian;
    private readonly Team team;
    private readonly Plane<double> diagonal, spare;
    private readonly RowResults squares;

    // For each colour, ω / diagonal in its cells and 0 in the others.
    private readonly Plane<float>[] factors;

    public RedBlackSor(Laplacian laplacian, double omega, Team team)
    {
        var layout = laplacian.Layout;
        (this.laplacian, this.team, diagonal, spare, squares) = (laplacian, team, laplacian.Diagonal(), new(layout), new(layout));

        // On ranks, the colours are those of the whole grid.
        var part = layout.Seams?.Part;
        var whole = part?.Whole is { } all
            ? new Layout(all.Grid.IMax, all.Grid.JMax, all.Geometry.PeriodicX, all.Geometry.PeriodicY)
            : layout;
        var (west, south) = part?.Local.Grid.Offset ?? (0, 0);

        // Round a periodic axis of odd length, two colours would meet themselves at the seam.
        bool oddX = whole.PeriodicX && whole.IMax % 2 == 1, oddY = whole.PeriodicY && whole.JMax % 2 == 1;
        factors = oddX || oddY ? [new(layout), new(layout), new(layout)] : [new(layout), new(layout)];
        for (int j = 1; j <= layout.JMax; j++)
            for (int i = 1; i <= layout.IMax; i++)
            {
                var (column, row) = (west + i, south + j);
                int colour = (oddX && column == whole.IMax ? 2 : column % 2) + (oddY && row == whole.JMax ? 2 : row % 2);
                factors[colour % factors.Length][i, j] = diagonal[i, j] > 0 ? (float)(omega / diagonal[i, j]) : 0;
            }
    }

    public SolveReport Solve(Plane<double> rhs, Plane<double> x, Accuracy accuracy)
    {
        double goal = accuracy.Tolerance;
        for (int iterations = 0; ; iterations++)
        {
            // The first colour's pass also finds the residual of x, and leaves x as it is.
            Relax(factors[0], rhs, x, spare);
            double size = Math.Sqrt(squares.Sum() / laplacian.Count);
            if (iterations == 0)
                goal = Math.Min(goal, accuracy.Reduction * size);
            if (size <= goal || !double.IsFinite(size) || iterations == accuracy.MaxIterations)
                return new SolveReport(iterations, size < accuracy.Tolerance);

            Relax(factors[1], rhs, spare, x);
            if (factors.Length == 3)
            {
                Relax(factors[2], rhs, x, spare);
                spare.Values[..x.Layout.Length].CopyTo(x.Values);
            }
        }
    }

    private void Relax(Plane<float> colour, Plane<double> rhs, Plane<double> from, Plane<double> to)
    {
        team.Run(laplacian.Layout, new Relaxation(this, colour, rhs, from, to));
        to.UpdateHalo();
    }

    private readonly struct Relaxation(
        RedBlackSor solver, Plane<float> colour, Plane<double> given, Plane<double> from, Plane<double> to)
        : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            var laplacian = solver.laplacian;
            LaneView<V, double> x = from.As<V>(), next = to.As<V>(), rhs = given.As<V>(), diagonal = solver.diagonal.As<V>();
            WidenedView<V> unknowns = new(laplacian.Unknowns), factor = new(colour);
            V weightX = laplacian.WeightX, weightY = laplacian.WeightY, squares = 0;
            nint up = laplacian.Layout.Stride;
            for (var (k, end) = laplacian.Layout.Row(j); k < end; k += V.Count)
            {
                V neighbours = V.MultiplyAdd(weightX, x[k - 1] + x[k + 1], weightY * (x[k - up] + x[k + up]));
                V excess = unknowns[k] * (neighbours - V.MultiplyAdd(diagonal[k], x[k], rhs[k]));
                next[k] = V.MultiplyAdd(factor[k], excess, x[k]);
                squares = V.MultiplyAdd(excess, excess, squares);
            }

            solver.squares[j] = V.Sum(squares);
        }
    }
}
