using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>As type arguments, these give a kernel a copy of its own for γ = 0, with a third less to compute.</summary>
internal readonly struct Central;

internal readonly struct Blended;

/// <summary>Convection and diffusion through a cell's two faces in one direction.</summary>
internal readonly struct Flux<V, TScheme>
    where V : struct, ILanes<V, double>
    where TScheme : struct
{
    private readonly V convection, diffusion, gamma;

    /// <param name="dt">The step.</param>
    /// <param name="spacing">The cells' size in this direction.</param>
    /// <param name="diffusivity">The field's.</param>
    /// <param name="gamma">The share of donor cell: 0 is central.</param>
    /// <param name="terms">How many velocities a speed is the sum of, in place of their mean.</param>
    [MethodImpl(Kernel.Inline)]
    public Flux(double dt, double spacing, double diffusivity, double gamma, int terms)
    {
        double perSpacing = 1 / spacing;
        convection = dt * perSpacing / (2 * terms);
        diffusion = dt * diffusivity * perSpacing * perSpacing;
        this.gamma = gamma;
    }

    /// <summary>Adds one step's share to a cell's change. The other values come in their order along the axis.</summary>
    [MethodImpl(Kernel.Inline)]
    public V AddTo(V change, V low, V lowSpeed, V own, V highSpeed, V high)
    {
        V fromLow = low - own, fromHigh = high - own, carried = lowSpeed * (low + own) - highSpeed * (own + high);

        // Upwinding is a diffusion that grows with the speed.
        if (typeof(TScheme) == typeof(Blended))
            carried = V.MultiplyAdd(gamma, V.MultiplyAdd(V.Abs(lowSpeed), fromLow, V.Abs(highSpeed) * fromHigh), carried);
        return V.MultiplyAdd(convection, carried, V.MultiplyAdd(diffusion, fromLow + fromHigh, change));
    }
}
