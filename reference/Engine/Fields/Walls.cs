using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>A stencil's neighbour that lies behind a wall. Its value is Mirror · own + Gain · prescribed.</summary>
/// <param name="Index">The stencil's centre.</param>
/// <param name="AlongX">The wall is to its east or west.</param>
/// <param name="IsHigh">The wall is to its east or north.</param>
/// <param name="Carrier">The speed through the wall is the mean of the normal velocity here…</param>
/// <param name="OtherCarrier">…and here.</param>
/// <param name="Mirror">−1 for a given value, and 1 for a given gradient.</param>
/// <param name="Gain">2 for a given value.</param>
internal readonly record struct Ghost(
    int Index, bool AlongX, bool IsHigh, int Carrier, int OtherCarrier, double Mirror, double Gain);

/// <summary>
/// A field's ghost values. Planes hold zero behind a wall, so kernels know nothing of boundaries; each ghost's share is added
/// to the row afterwards. Since no ghost is stored, a wall may be one cell thick and have a different one on each side.
/// </summary>
internal sealed class Walls
{
    private readonly Ghost[] ghosts;
    private readonly int[] rowStarts;
    private readonly double gamma, diffusionX, diffusionY, convectionX, convectionY;

    /// <param name="domain">The grid.</param>
    /// <param name="diffusivity">The field's.</param>
    /// <param name="ghosts">Row by row from the bottom.</param>
    /// <param name="values">One for each ghost.</param>
    public Walls(Domain domain, double diffusivity, Ghost[] ghosts, Prescribed values)
    {
        var (dx, dy) = (domain.Grid.Dx, domain.Grid.Dy);
        (this.ghosts, Values, gamma) = (ghosts, values, domain.Scenario.Gamma);
        (diffusionX, diffusionY, convectionX, convectionY) =
            (diffusivity / (dx * dx), diffusivity / (dy * dy), 0.25 / dx, 0.25 / dy);
        rowStarts = new int[domain.Layout.JMax + 1];
        foreach (var ghost in ghosts)
            rowStarts[domain.Layout.Cell(ghost.Index).J]++;
        for (int j = 1; j < rowStarts.Length; j++)
            rowStarts[j] += rowStarts[j - 1];
    }

    public Prescribed Values { get; }

    /// <summary>Where the field's value is given.</summary>
    public IEnumerable<Anchor> Anchors() =>
        ghosts.Where(ghost => ghost.Mirror < 0).Select(ghost => new Anchor(ghost.Index, ghost.AlongX, ghost.IsHigh, 0.5));

    /// <summary>The range, widened by the values that are given on walls at this time.</summary>
    public (double Lowest, double Highest) Including(double lowest, double highest, double time)
    {
        double[] given = Values.At(time);
        for (int n = 0; n < ghosts.Length; n++)
            if (ghosts[n].Mirror < 0)
                (lowest, highest) = (Math.Min(lowest, given[n]), Math.Max(highest, given[n]));
        return (lowest, highest);
    }

    /// <summary>Adds what the ghosts of row j contribute to one step's diffusion and convection.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddToRow(
        int j, double dt, double[] given, Plane<double> field, Plane<double> u, Plane<double> v, Plane<double> target)
    {
        Span<double> own = field.Values, next = target.Values, eastward = u.Values, northward = v.Values;
        for (int n = rowStarts[j - 1], end = rowStarts[j]; n < end; n++)
        {
            ref readonly var ghost = ref ghosts[n];
            var normal = ghost.AlongX ? eastward : northward;
            double twiceSpeed = normal[ghost.Carrier] + normal[ghost.OtherCarrier];
            double carried = gamma * Math.Abs(twiceSpeed) + (ghost.IsHigh ? -twiceSpeed : twiceSpeed);
            double weight = ghost.AlongX ? diffusionX + convectionX * carried : diffusionY + convectionY * carried;
            next[ghost.Index] += dt * weight * (ghost.Mirror * own[ghost.Index] + ghost.Gain * given[n]);
        }
    }
}
