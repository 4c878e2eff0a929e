using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>
/// Turns donor-cell convection into van Leer's scheme (1974): each face gains half the limited slope of its upwind value. The
/// slope is zero at a peak and beside a boundary, so no new extreme arises.
/// </summary>
internal sealed class Limiter
{
    private readonly Domain domain;
    private readonly Plane<double> known, slopesX, slopesY;
    private readonly nint otherCarrier;

    /// <param name="domain">The grid.</param>
    /// <param name="mask">1 where the field has an unknown.</param>
    /// <param name="otherCarrier">A face's speed is the mean of the velocity there and so far on.</param>
    private Limiter(Domain domain, Plane<float> mask, nint otherCarrier)
    {
        (this.domain, this.otherCarrier) = (domain, otherCarrier);
        (known, slopesX, slopesY) = (domain.NewPlane(), domain.NewPlane(), domain.NewPlane());
        for (int k = 0; k < domain.Layout.Length; k++)
            known[k] = mask[k];
        known.UpdateHalo();
    }

    public static Limiter? For(Domain domain, Plane<float> mask, nint otherCarrier) =>
        domain.Scenario.IsBounded ? new Limiter(domain, mask, otherCarrier) : null;

    public void Prepare(Plane<double> field)
    {
        domain.Team.Run(domain.Layout, new Slopes(this, field));
        slopesX.UpdateHalo();
        slopesY.UpdateHalo();
    }

    [MethodImpl(Kernel.Hot)]
    public void AddToRow<V>(int j, double dt, Plane<float> mask, Plane<double> u, Plane<double> v, Plane<double> target)
        where V : struct, ILanes<V, double>
    {
        LaneView<V, double> eastward = u.As<V>(), northward = v.As<V>(), x = slopesX.As<V>(), y = slopesY.As<V>();
        var sum = target.As<V>();
        WidenedView<V> inside = new(mask, j);
        nint up = target.Layout.Stride, other = otherCarrier;
        V perX = dt / (4 * domain.Grid.Dx), perY = dt / (4 * domain.Grid.Dy);
        for (var (k, end) = target.Layout.Row(j); k < end; k += V.Count)
        {
            V alongX = Extra(eastward[k - 1] + eastward[k - 1 + other], x[k - 1], x[k])
                - Extra(eastward[k] + eastward[k + other], x[k], x[k + 1]);
            V alongY = Extra(northward[k - up] + northward[k - up + other], y[k - up], y[k])
                - Extra(northward[k] + northward[k + other], y[k], y[k + up]);
            sum[k] += inside[k] * V.MultiplyAdd(perX, alongX, perY * alongY);
        }

        [MethodImpl(Kernel.Inline)]
        static V Extra(V speed, V lowSlope, V highSlope) => V.Max(speed, 0) * lowSlope + V.Max(0 - speed, 0) * highSlope;
    }

    private readonly struct Slopes(Limiter limiter, Plane<double> field) : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            Along<V>(j, 1, limiter.slopesX);
            Along<V>(j, field.Layout.Stride, limiter.slopesY);
        }

        [MethodImpl(Kernel.Inline)]
        private void Along<V>(int j, nint step, Plane<double> target)
            where V : struct, ILanes<V, double>
        {
            LaneView<V, double> q = field.As<V>(), known = limiter.known.As<V>(), slopes = target.As<V>();
            for (var (k, end) = field.Layout.Row(j); k < end; k += V.Count)
            {
                V behind = q[k] - q[k - step], ahead = q[k + step] - q[k];
                V product = known[k - step] * known[k] * known[k + step] * behind * ahead;
                slopes[k] = V.WherePositive(product, (product + product) / (behind + ahead));
            }
        }
    }
}
