using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>What every stage shares: the scenario, the layout of its fields, and the threads.</summary>
internal sealed class Domain(Scenario scenario, Boundaries boundaries, Team team)
{
    public Scenario Scenario => scenario;

    public Grid Grid => scenario.Grid;

    public Boundaries Boundaries => boundaries;

    public Team Team => team;

    public Laplacian PressureLaplacian { get; } = Laplacian.OfPressure(scenario, boundaries);

    public Layout Layout => PressureLaplacian.Layout;

    /// <summary>1 in the fluid cells, and 0 elsewhere.</summary>
    public Plane<float> Fluid => PressureLaplacian.Unknowns;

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
            WidenedView<V> inside = new(mask);
            V firstWeight = a, secondWeight = b;
            for (var (k, end) = target.Layout.Row(j); k < end; k += V.Count)
                sum[k] = inside[k] * V.MultiplyAdd(firstWeight, first[k], secondWeight * second[k]);
        }
    }
}
