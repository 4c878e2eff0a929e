using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>What every stage shares: the scenario, the layout of its fields, and the threads. On ranks, of one block.</summary>
internal sealed class Domain(Scenario scenario, Boundaries boundaries, Team team, RankPart? part = null)
{
    public Scenario Scenario => scenario;

    public Grid Grid => scenario.Grid;

    public Boundaries Boundaries => boundaries;

    public Team Team => team;

    public Laplacian PressureLaplacian { get; } = Laplacian.OfPressure(scenario, boundaries, part);

    public Layout Layout => PressureLaplacian.Layout;

    /// <summary>1 in the fluid cells, and 0 elsewhere.</summary>
    public Plane<float> Fluid => PressureLaplacian.Unknowns;

    /// <summary>
    /// What convection sees behind a given value: its mirror image, as on the sheets, or else the value itself.
    /// </summary>
    public GhostRule CarriedValue => GhostRule.Through(scenario.IsBounded ? 1 : 0.5);

    /// <summary>
    /// The boundary faces that this block holds. A face on its east or north cut is its own even if the fluid lies beyond, since
    /// the neighbour's halo is filled from there.
    /// </summary>
    public IEnumerable<BoundaryFace> HeldFaces(Location location)
    {
        foreach (var face in boundaries.Faces)
            if (face.Location == location)
                yield return face;
        if (part is null)
            yield break;

        bool alongX = location == Location.EastFace;
        var (whole, geometry) = (part.Whole.Grid, scenario.Geometry);
        for (int n = 1; n <= (alongX ? Grid.JMax : Grid.IMax); n++)
        {
            var (i, j) = alongX ? (Grid.IMax, n) : (n, Grid.JMax);
            if (boundaries.Fluid[i, j] || !(alongX ? boundaries.Fluid[i + 1, j] : boundaries.Fluid[i, j + 1]))
                continue;

            // On a periodic side, formulas see the face where its fluid is.
            var (wholeI, wholeJ) = (Grid.Offset.I + i, Grid.Offset.J + j);
            var (x, y) = whole.Position(location, alongX ? wholeI % whole.IMax : wholeI, alongX ? wholeJ : wholeJ % whole.JMax);
            yield return new BoundaryFace(location, i, j, FluidIsLow: false, geometry.IdAt(i, j), geometry.TypeAt(i, j), x, y);
        }
    }

    public Plane<double> NewPlane() => new(Layout);

    /// <summary>A plane with the values where the mask is 1, whatever another engine left in the others.</summary>
    [MethodImpl(Kernel.Hot)]
    public Plane<double> Load(double[] values, Plane<float> mask)
    {
        var plane = NewPlane();
        for (int j = 1; j <= Layout.JMax; j++)
            for (int i = 1; i <= Layout.IMax; i++)
                plane[i, j] = mask[i, j] > 0 ? values[j * (Layout.IMax + 2) + i] : 0;
        plane.UpdateHalo();
        return plane;
    }

    /// <summary>
    /// target = a x + b y where the mask is 1, and 0 elsewhere. The target may be x or y. Its halo is left stale.
    /// </summary>
    public void Combine(Plane<double> target, Plane<float> mask, double a, Plane<double> x, double b, Plane<double> y) =>
        team.Run(Layout, new Combination(target, mask, a, x, b, y));

    private readonly struct Combination(
        Plane<double> target, Plane<float> mask, double a, Plane<double> x, double b, Plane<double> y)
        : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            LaneView<V, double> sum = target.As<V>(), first = x.As<V>(), second = y.As<V>();
            WidenedView<V> inside = new(mask, j);
            V firstWeight = a, secondWeight = b;
            for (var (k, end) = target.Layout.Row(j); k < end; k += V.Count)
                sum[k] = inside[k] * V.MultiplyAdd(firstWeight, first[k], secondWeight * second[k]);
        }
    }
}
