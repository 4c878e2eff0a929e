using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>A value behind a wall: Mirror · own + Gain · prescribed.</summary>
internal readonly record struct GhostRule(double Mirror, double Gain)
{
    public static GhostRule Copy => new(1, 0);

    public bool GivesValue => Mirror < 1;

    /// <summary>On the straight line through the prescribed value, which holds so many cells away.</summary>
    public static GhostRule Through(double reach) => new(1 - 1 / reach, 1 / reach);
}

/// <summary>A stencil's neighbour that lies behind a wall.</summary>
/// <param name="Index">The stencil's centre.</param>
/// <param name="AlongX">The wall is to its east or west.</param>
/// <param name="IsHigh">The wall is to its east or north.</param>
/// <param name="Carrier">The speed through the wall is the mean of the normal velocity here…</param>
/// <param name="OtherCarrier">…and here.</param>
/// <param name="Diffused">Its value for diffusion.</param>
/// <param name="Carried">Its value for convection.</param>
internal readonly record struct Ghost(
    int Index, bool AlongX, bool IsHigh, int Carrier, int OtherCarrier, GhostRule Diffused, GhostRule Carried);

/// <summary>
/// A field's ghost values. Planes hold zero behind a wall, so kernels know nothing of boundaries; each ghost's share is added
/// to the row afterwards. Since no ghost is stored, a wall may be one cell thick and have a different one on each side.
/// </summary>
internal sealed class Walls
{
    private readonly Ghost[] ghosts;
    private readonly StiffValue[] stiff;
    private readonly int[] rowStarts, stiffStarts;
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
        rowStarts = RowStarts(domain.Layout, Array.ConvertAll(ghosts, ghost => ghost.Index));
        stiff = domain.Scenario is { Geometry.IsSmooth: true, Time.Scheme: TimeScheme.Explicit } ? StiffValues() : [];
        stiffStarts = RowStarts(domain.Layout, Array.ConvertAll(stiff, value => value.Index));
    }

    public Prescribed Values { get; }

    /// <summary>For each ghost, a rate that is added besides.</summary>
    public double[]? Gains { get; init; }

    /// <summary>Where the field's value is given.</summary>
    public IEnumerable<Anchor> Anchors() =>
        from ghost in ghosts
        where ghost.Diffused.GivesValue
        select new Anchor(ghost.Index, ghost.AlongX, ghost.IsHigh, 1 / ghost.Diffused.Gain);

    /// <summary>The range, widened by the values that are given on walls at this time.</summary>
    public (double Lowest, double Highest) Including(double lowest, double highest, double time)
    {
        double[] given = Values.At(time);
        for (int n = 0; n < ghosts.Length; n++)
            if (ghosts[n].Diffused.GivesValue)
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
            double inflow = gamma * Math.Abs(twiceSpeed) + (ghost.IsHigh ? -twiceSpeed : twiceSpeed);
            double diffused = ghost.Diffused.Mirror * own[ghost.Index] + ghost.Diffused.Gain * given[n];
            double carried = ghost.Carried.Mirror * own[ghost.Index] + ghost.Carried.Gain * given[n];
            double rate = ghost.AlongX
                ? diffusionX * diffused + convectionX * inflow * carried
                : diffusionY * diffused + convectionY * inflow * carried;
            next[ghost.Index] += dt * (Gains is null ? rate : rate + Gains[n]);
        }
    }

    /// <summary>
    /// A wall nearer than a cell may pull harder than an explicit step can bear, so that excess is taken implicitly. The
    /// last pressure gradient takes part, or a steady flow would depend on the step.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void DampRow(int j, double dt, Plane<double> field, Plane<double> target, Gradient? pressure = null)
    {
        for (int n = stiffStarts[j - 1], end = stiffStarts[j]; n < end; n++)
        {
            var (index, rate) = stiff[n];
            double resting = field[index] + dt * (pressure?.At(index) ?? 0);
            target[index] = resting + (target[index] - resting) / (1 + dt * rate);
        }
    }

    private static int[] RowStarts(Layout layout, int[] indices)
    {
        int[] starts = new int[layout.JMax + 1];
        foreach (int index in indices)
            starts[layout.Cell(index).J]++;
        for (int j = 1; j < starts.Length; j++)
            starts[j] += starts[j - 1];
        return starts;
    }

    private StiffValue[] StiffValues() =>
    [
        .. from ghost in ghosts
           where ghost.Diffused.Mirror is < 0 and not -1
           group -(ghost.AlongX ? diffusionX : diffusionY) * ghost.Diffused.Mirror by ghost.Index into rates
           select new StiffValue(rates.Key, rates.Sum()),
    ];

    private readonly record struct StiffValue(int Index, double Rate);
}

/// <summary>A field's derivative on the faces that lie one step ahead of its cells.</summary>
internal readonly record struct Gradient(Plane<double> Field, int Ahead, double Spacing)
{
    public double At(int index) => (Field[index + Ahead] - Field[index]) / Spacing;
}
