using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Turns a residual into a search direction. Single precision is enough for that, and halves the memory traffic.</summary>
internal interface IPreconditioner
{
    Plane<float> Residual { get; }

    /// <summary>Roughly solves (∇² − shift) z = Residual, up to a factor. The result has a valid halo.</summary>
    Plane<float> Apply(double shift);
}

internal sealed class NoPreconditioner(Layout layout) : IPreconditioner
{
    private readonly Plane<float> copy = new(layout);

    public Plane<float> Residual { get; } = new(layout);

    public Plane<float> Apply(double shift)
    {
        Residual.Values[..layout.Length].CopyTo(copy.Values);
        copy.UpdateHalo();
        return copy;
    }
}

/// <summary>
/// Flexible conjugate gradients for A x = rhs with A = ∇² − shift. Each direction is made conjugate to the last one
/// explicitly, so the preconditioner need not be symmetric. An iteration takes two passes besides the preconditioner's.
/// </summary>
internal sealed class ConjugateGradients(Laplacian laplacian, IPreconditioner preconditioner, Team team) : IPoissonSolver
{
    // A residual this small against the terms that it is the difference of is rounding alone.
    private const double Rounding = 2e-16, NearRounding = 1e-10;

    // Beyond this factor from 1, a residual is scaled before it goes into single precision.
    private const double SafeRange = 1e10;

    private readonly Laplacian laplacian = laplacian;
    private readonly Plane<float> narrowed = preconditioner.Residual;
    private readonly Plane<double> diagonal = laplacian.Diagonal();
    private readonly Plane<double> direction = new(laplacian.Layout), image = new(laplacian.Layout);
    private readonly RowResults squares = new(laplacian.Layout), termSquares = new(laplacian.Layout);
    private readonly RowResults curvature = new(laplacian.Layout), overlap = new(laplacian.Layout), slope = new(laplacian.Layout);

    public SolveReport Solve(Plane<double> rhs, Plane<double> x, Accuracy accuracy) => Solve(0, rhs, x, accuracy);

    public SolveReport Solve(double shift, Plane<double> rhs, Plane<double> x, Accuracy accuracy)
    {
        var (layout, residual) = (laplacian.Layout, rhs);
        team.Run(layout, new FirstResidual(this, shift, x, residual));
        double terms = RootMean(termSquares), size = Size();
        if (!double.IsFinite(size))
            x.Values.Fill(double.NaN);
        double goal = Math.Max(Math.Min(accuracy.Tolerance, accuracy.Reduction * size), Rounding * terms);
        if (size > goal && size is < 1 / SafeRange or > SafeRange)
            team.Run(layout, new Rescale(this, residual, 1 / size));

        int iterations = 0;
        for (double lastCurvature = 0; size > goal && iterations < accuracy.MaxIterations; iterations++)
        {
            var z = preconditioner.Apply(shift);
            team.Run(layout, new Products(this, shift, z, residual, isFirst: iterations == 0));
            double shared = overlap.Sum();
            double beta = iterations == 0 ? 0 : -shared / lastCurvature;
            lastCurvature = curvature.Sum() + beta * shared;
            if (!(lastCurvature < 0))
                break;
            team.Run(layout, new Update(this, shift, z, x, residual, slope.Sum() / lastCurvature, beta, 1 / size));
            size = Size();
        }

        x.UpdateHalo();
        return new SolveReport(iterations, size < accuracy.Tolerance);

        // Rounding leaves a mean in a closed region's residual. No x can remove it, and chasing it would ruin x.
        double Size()
        {
            double found = RootMean(squares);
            if (laplacian.Closed is not { } closed || !(found > 0 && found < NearRounding * terms))
                return found;
            closed.RemoveMeans(residual);
            team.Run(layout, new Rescale(this, residual, 1 / found));
            return RootMean(squares);
        }
    }

    private double RootMean(RowResults sums) => Math.Sqrt(sums.Sum() / Math.Max(1, laplacian.Count));

    /// <summary>A, applied to a direction in single precision.</summary>
    private readonly ref struct Operator<V>
        where V : struct, ILanes<V, double>
    {
        private readonly WidenedView<V> unknowns;
        private readonly LaneView<V, double> diagonal;
        private readonly V weightX, weightY, shift;
        private readonly nint up;

        [MethodImpl(Kernel.Inline)]
        public Operator(ConjugateGradients solver, double shift)
        {
            unknowns = new(solver.laplacian.Unknowns);
            diagonal = solver.diagonal.As<V>();
            weightX = solver.laplacian.WeightX;
            weightY = solver.laplacian.WeightY;
            this.shift = shift;
            up = solver.laplacian.Layout.Stride;
        }

        [MethodImpl(Kernel.Inline)]
        public V Times(WidenedView<V> z, nint k) =>
            unknowns[k] * (V.MultiplyAdd(weightX, z[k - 1] + z[k + 1], weightY * (z[k - up] + z[k + up])) - (diagonal[k] + shift) * z[k]);
    }

    /// <summary>r = rhs − A x, in place of rhs.</summary>
    private readonly struct FirstResidual(ConjugateGradients solver, double shift, Plane<double> guess, Plane<double> residual)
        : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            var laplacian = solver.laplacian;
            LaneView<V, double> x = guess.As<V>(), r = residual.As<V>(), diagonal = solver.diagonal.As<V>();
            WidenedView<V> unknowns = new(laplacian.Unknowns), narrowed = new(solver.narrowed);
            V weightX = laplacian.WeightX, weightY = laplacian.WeightY, extra = shift, squares = 0, termSquares = 0;
            nint up = laplacian.Layout.Stride;
            for (var (k, end) = laplacian.Layout.Row(j); k < end; k += V.Count)
            {
                V own = (diagonal[k] + extra) * x[k], given = r[k];
                V left = unknowns[k] * (given + own - V.MultiplyAdd(weightX, x[k - 1] + x[k + 1], weightY * (x[k - up] + x[k + up])));
                r[k] = left;
                narrowed[k] = left;
                squares = V.MultiplyAdd(left, left, squares);
                termSquares += V.MultiplyAdd(own, own, given * given);
            }

            solver.squares[j] = V.Sum(squares);
            solver.termSquares[j] = V.Sum(termSquares);
        }
    }

    private readonly struct Rescale(ConjugateGradients solver, Plane<double> residual, double scale) : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            var r = residual.As<V>();
            WidenedView<V> narrowed = new(solver.narrowed);
            V squares = 0;
            for (var (k, end) = residual.Layout.Row(j); k < end; k += V.Count)
            {
                narrowed[k] = r[k] * scale;
                squares = V.MultiplyAdd(r[k], r[k], squares);
            }

            solver.squares[j] = V.Sum(squares);
        }
    }

    /// <summary>z · A z, z · A d and z · r, where d is the last direction.</summary>
    private readonly struct Products(ConjugateGradients solver, double shift, Plane<float> search, Plane<double> residual, bool isFirst)
        : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            Operator<V> a = new(solver, shift);
            WidenedView<V> z = new(search);
            LaneView<V, double> r = residual.As<V>(), image = solver.image.As<V>();
            V curvature = 0, overlap = 0, slope = 0;
            bool hasLast = !isFirst;
            for (var (k, end) = residual.Layout.Row(j); k < end; k += V.Count)
            {
                V own = z[k];
                curvature = V.MultiplyAdd(own, a.Times(z, k), curvature);
                slope = V.MultiplyAdd(own, r[k], slope);
                if (hasLast)
                    overlap = V.MultiplyAdd(own, image[k], overlap);
            }

            solver.curvature[j] = V.Sum(curvature);
            solver.overlap[j] = V.Sum(overlap);
            solver.slope[j] = V.Sum(slope);
        }
    }

    /// <summary>d = z + β d, x += α d, r −= α A d.</summary>
    private readonly struct Update(
        ConjugateGradients solver, double shift, Plane<float> search, Plane<double> solution, Plane<double> residual,
        double alpha, double beta, double scale) : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            Operator<V> a = new(solver, shift);
            WidenedView<V> z = new(search), narrowed = new(solver.narrowed);
            LaneView<V, double> x = solution.As<V>(), r = residual.As<V>();
            LaneView<V, double> direction = solver.direction.As<V>(), image = solver.image.As<V>();
            V step = alpha, keep = beta, toSingle = scale, squares = 0;
            bool hasLast = beta != 0;
            for (var (k, end) = residual.Layout.Row(j); k < end; k += V.Count)
            {
                V d = z[k], ad = a.Times(z, k);
                if (hasLast)
                {
                    d = V.MultiplyAdd(keep, direction[k], d);
                    ad = V.MultiplyAdd(keep, image[k], ad);
                }

                V left = r[k] - step * ad;
                direction[k] = d;
                image[k] = ad;
                x[k] = V.MultiplyAdd(step, d, x[k]);
                r[k] = left;
                narrowed[k] = left * toSingle;
                squares = V.MultiplyAdd(left, left, squares);
            }

            solver.squares[j] = V.Sum(squares);
        }
    }
}
