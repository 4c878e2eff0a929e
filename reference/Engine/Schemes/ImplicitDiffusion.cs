namespace LabCourse.Engine;

/// <summary>
/// The implicit half of one field's step. With E for all that the explicit kernel computes, the new value is q* + δ, where
/// δ / Effective − diffusivity ∇²δ = E(q*) − (q* − q) / Dt. So the boundary values are all in E, δ is zero on them, and a
/// steady state has E = 0 just as in the explicit scheme.
/// </summary>
internal sealed class ImplicitDiffusion(Domain domain, Laplacian laplacian, double diffusivity, Plane<double> earlier)
{
    // Less diffusion than this in a step changes no digit that counts, and none at all would divide by zero.
    private const double SmallestDiffusionNumber = 1e-12;
    private const int MaxIterations = 100;

    private readonly ConjugateGradients solver = Multigrid.Solver(laplacian, domain.Team);
    private readonly Accuracy accuracy = new(double.MaxValue, RelativeTolerance(domain.Scenario), MaxIterations);

    private Plane<float> Mask => laplacian.Unknowns;

    /// <summary>The values one step before the field's own.</summary>
    public Plane<double> Earlier { get; private set; } = earlier;

    /// <summary>
    /// δ is small already, so a few digits of it leave an error far below the scheme's. A tight eps asks for more.
    /// </summary>
    public static double RelativeTolerance(Scenario scenario) => Math.Clamp(scenario.Pressure.Tolerance / 10, 1e-13, 1e-4);

    /// <summary>Starts a step: returns q*, with a stale halo, and keeps q as the earlier values.</summary>
    public Plane<double> Extrapolate(Plane<double> values, BackwardDifference step)
    {
        var extrapolated = Earlier;
        domain.Combine(extrapolated, Mask, 1 + step.Ahead, values, -step.Ahead, Earlier);
        Earlier = values;
        return extrapolated;
    }

    /// <summary>Turns an Euler step from q*, which is q* + Dt E(q*), into Dt times the right-hand side for δ.</summary>
    public void SubtractTrend(Plane<double> stepped, Plane<double> extrapolated)
    {
        domain.Combine(stepped, Mask, 1, stepped, -2, extrapolated);
        domain.Combine(stepped, Mask, 1, stepped, 1, Earlier);
    }

    /// <summary>Sets the target to q* + δ, with a stale halo.</summary>
    /// <param name="step">The step.</param>
    /// <param name="forcing">Dt times the right-hand side. It is used up.</param>
    /// <param name="extrapolated">q*.</param>
    /// <param name="change">Room for δ.</param>
    /// <param name="target">May be q*.</param>
    public void Solve(
        BackwardDifference step, Plane<double> forcing, Plane<double> extrapolated, Plane<double> change, Plane<double> target)
    {
        double spread = Math.Max(diffusivity * step.Effective, SmallestDiffusionNumber / (laplacian.WeightX + laplacian.WeightY));
        change.Values.Clear();
        solver.Solve(1 / spread, forcing, change, accuracy);
        domain.Combine(target, Mask, 1, extrapolated, -step.Effective / step.Dt / spread, change);
    }
}
