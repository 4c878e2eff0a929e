using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>Convection and diffusion through the faces of one direction, in a unit that saves multiplications.</summary>
internal readonly struct Flux<V>
    where V : struct, ILanes<V, double>
{
    private readonly V scale, conductance, gamma;

    /// <param name="dt">The step.</param>
    /// <param name="spacing">The cells' size in this direction.</param>
    /// <param name="diffusivity">The field's.</param>
    /// <param name="gamma">The share of donor cell: 0 is central.</param>
    /// <param name="terms">How many velocities a speed is the sum of, in place of their mean.</param>
    [MethodImpl(Kernel.Inline)]
    public Flux(double dt, double spacing, double diffusivity, double gamma, int terms)
    {
        double perSpacing = 1 / spacing;
        scale = dt * perSpacing / (2 * terms);
        conductance = 2 * terms * diffusivity * perSpacing;
        this.gamma = gamma;
    }

    /// <summary>The flux from the low value to the high one. Upwinding is a diffusion that grows with the speed.</summary>
    [MethodImpl(Kernel.Inline)]
    public V Through(V speed, V low, V high) =>
        V.MultiplyAdd(V.MultiplyAdd(gamma, V.Abs(speed), conductance), low - high, speed * (low + high));

    /// <summary>The value after a step of these two fluxes.</summary>
    [MethodImpl(Kernel.Inline)]
    public V Apply(V value, V entering, V leaving) => V.MultiplyAdd(scale, entering - leaving, value);
}
