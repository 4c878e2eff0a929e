using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>
/// A level with at most one unknown in each block, and so with vector kernels. It relaxes by Jacobi sweeps with Chebyshev's
/// weights, which smooth as well as red-black Gauss–Seidel, use every lane, and don't care how the rows are shared out.
/// </summary>
internal sealed class GridLevel : Level
{
    // The reciprocal roots of Chebyshev's polynomial on [½, 2], where the rough modes' eigenvalues lie.
    private const float GentleWeight = 0.56f, BoldWeight = 1.39f;

    private readonly Team team;
    private readonly Plane<float> cells, inverseDiagonal;
    private readonly float[] anchoring;

    public GridLevel(Blocks blocks, Plane<float> cells, IEnumerable<Link> links, Anchor[] anchors, Team team)
        : base(blocks, anchors)
    {
        (this.cells, this.team, Layout) = (cells, team, cells.Layout);
        (East, North, inverseDiagonal) = (new(Layout), new(Layout), new(Layout));
        (RhsPlane, SolutionPlane, Spare) = (new(Layout), new(Layout), new(Layout));
        foreach (var link in links)
            (link.AlongX ? East : North)[link.Low] += Coupling(link);
        East.UpdateHalo();
        North.UpdateHalo();
        anchoring = Array.ConvertAll(anchors, Anchoring);
    }

    public Layout Layout { get; }

    /// <summary>The coupling of each block to the one east of it.</summary>
    public Plane<float> East { get; }

    public Plane<float> North { get; }

    public Plane<float> RhsPlane { get; }

    public Plane<float> SolutionPlane { get; private set; }

    /// <summary>Holds the residual on the way down, and is a sweep's target otherwise.</summary>
    public Plane<float> Spare { get; private set; }

    public override Span<float> Rhs => RhsPlane.Values;

    public override Span<float> Solution => SolutionPlane.Values;

    public override Span<float> Residual => Spare.Values;

    public static GridLevel Finest(Laplacian laplacian, double unit, Team team)
    {
        var (layout, unknowns) = (laplacian.Layout, laplacian.Unknowns);
        var blocks = new Blocks(new(layout.IMax, 1, laplacian.WeightX / unit), new(layout.JMax, 1, laplacian.WeightY / unit));
        var links = LinksOf(layout, (low, high, _, _, _) => unknowns[low] * unknowns[high]);
        return new GridLevel(blocks, unknowns, links, laplacian.Anchors, team);
    }

    public override IEnumerable<Node> Nodes()
    {
        for (int j = 1; j <= Layout.JMax; j++)
            for (int i = 1; i <= Layout.IMax; i++)
                if (cells[i, j] > 0)
                    yield return new Node(Layout.Index(i, j), i, j, cells[i, j]);
    }

    public override IEnumerable<Link> Links() =>
        LinksOf(Layout, (low, _, alongX, i, j) => (float)((alongX ? East : North)[low] / Blocks.Coupling(alongX, i, j)));

    public override (int I, int J) BlockOf(int index) => Layout.Cell(index);

    public override void SetShift(float shift)
    {
        var anchored = inverseDiagonal.Values;
        anchored.Clear();
        for (int n = 0; n < anchoring.Length; n++)
            anchored[Anchors[n].Index] += anchoring[n];
        team.RunSingle(Layout, new InvertDiagonal(this, shift));
    }

    public override void Descend(bool fromZero)
    {
        if (fromZero)
        {
            team.RunSingle(Layout, new FirstSweep(this, GentleWeight));
            SolutionPlane.UpdateHalo();
            Relax(BoldWeight);
        }

        team.RunSingle(Layout, new FindResidual(this));
    }

    public override void Ascend()
    {
        SolutionPlane.UpdateHalo();
        Relax(GentleWeight);
        Relax(BoldWeight);
    }

    private static IEnumerable<Link> LinksOf(Layout layout, Func<int, int, bool, int, int, float> facesBetween)
    {
        for (int j = 1; j <= layout.JMax; j++)
            for (int i = 1; i <= layout.IMax; i++)
            {
                int own = layout.Index(i, j), east = layout.WrappedIndex(i + 1, j), north = layout.WrappedIndex(i, j + 1);
                if (east != own && facesBetween(own, east, true, i, j) is > 0 and var eastFaces)
                    yield return new Link(own, east, true, eastFaces);
                if (north != own && facesBetween(own, north, false, i, j) is > 0 and var northFaces)
                    yield return new Link(own, north, false, northFaces);
            }
    }

    private void Relax(float weight)
    {
        team.RunSingle(Layout, new Sweep(this, weight));
        (SolutionPlane, Spare) = (Spare, SolutionPlane);
        SolutionPlane.UpdateHalo();
    }

    private readonly ref struct Stencil<V>
        where V : struct, ILanes<V, float>
    {
        private readonly LaneView<V, float> rhs, east, north;
        private readonly nint up;

        [MethodImpl(Kernel.Inline)]
        public Stencil(GridLevel level)
        {
            rhs = level.RhsPlane.As<V>();
            east = level.East.As<V>();
            north = level.North.As<V>();
            up = level.Layout.Stride;
        }

        /// <summary>rhs + Σ coupling · neighbour.</summary>
        [MethodImpl(Kernel.Inline)]
        public V Pull(LaneView<V, float> x, nint k) =>
            V.MultiplyAdd(east[k], x[k + 1], V.MultiplyAdd(east[k - 1], x[k - 1], rhs[k]))
            + V.MultiplyAdd(north[k], x[k + up], north[k - up] * x[k - up]);
    }

    /// <summary>Turns each block's anchoring into 1 / diagonal, or 0 where there is nothing to solve.</summary>
    private readonly struct InvertDiagonal(GridLevel level, float shift) : IKernel<float>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, float>
        {
            LaneView<V, float> east = level.East.As<V>(), north = level.North.As<V>();
            LaneView<V, float> cells = level.cells.As<V>(), inverse = level.inverseDiagonal.As<V>();
            nint up = level.Layout.Stride;
            for (var (k, end) = level.Layout.Row(j); k < end; k += V.Count)
            {
                V diagonal = east[k] + east[k - 1] + north[k] + north[k - up] + inverse[k] + cells[k] * shift;
                inverse[k] = V.WherePositive(cells[k] * diagonal, 1f / diagonal);
            }
        }
    }

    private readonly struct FirstSweep(GridLevel level, float weight) : IKernel<float>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, float>
        {
            LaneView<V, float> x = level.SolutionPlane.As<V>(), rhs = level.RhsPlane.As<V>(), inverse = level.inverseDiagonal.As<V>();
            V omega = weight;
            for (var (k, end) = level.Layout.Row(j); k < end; k += V.Count)
                x[k] = omega * inverse[k] * rhs[k];
        }
    }

    private readonly struct Sweep(GridLevel level, float weight) : IKernel<float>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, float>
        {
            Stencil<V> stencil = new(level);
            LaneView<V, float> x = level.SolutionPlane.As<V>(), next = level.Spare.As<V>(), inverse = level.inverseDiagonal.As<V>();
            V omega = weight;
            for (var (k, end) = level.Layout.Row(j); k < end; k += V.Count)
            {
                V own = x[k], scale = inverse[k];
                next[k] = V.WherePositive(scale, V.MultiplyAdd(omega, scale * stencil.Pull(x, k) - own, own));
            }
        }
    }

    private readonly struct FindResidual(GridLevel level) : IKernel<float>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, float>
        {
            Stencil<V> stencil = new(level);
            LaneView<V, float> x = level.SolutionPlane.As<V>(), residual = level.Spare.As<V>(), inverse = level.inverseDiagonal.As<V>();
            for (var (k, end) = level.Layout.Row(j); k < end; k += V.Count)
                residual[k] = V.WherePositive(inverse[k], stencil.Pull(x, k) - x[k] / inverse[k]);
        }
    }
}
