namespace LabCourse.Engine;

/// <summary>
/// The semi-implicit scheme's step. Diffusion sets no limit, and a fluid at rest has no convective one, so the step also follows
/// the buoyancy and how fast the fields change.
/// </summary>
internal sealed class StepControl
{
    private const string Name = "semi-implicit.control";

    // BDF2 is stable and accurate only while steps grow gradually.
    private const double Growth = 1.25;

    // At τ = 1, a field may change by this share of its size in a step.
    private const double LargestShare = 0.1;

    // At τ = 1, a run with formulas in time takes at least this many steps, lest it leap over a late change.
    private const int FewestDrivenSteps = 50;

    // Speeds with a Péclet or Reynolds number below this are noise, and so are differences below this share of a scalar's size.
    private const double NegligiblePeclet = 1e-9, NegligibleSpread = 1e-9;

    private readonly Scenario scenario;
    private readonly Velocity u, v;
    private readonly Scalar[] scalars;
    private readonly double shortest, longest, shortSide;

    // The largest size so far of the velocity and then of each scalar, and last the longest next step.
    private readonly double[] memory;

    public StepControl(Domain domain, Velocity u, Velocity v, Scalar[] scalars, double diffusiveLimit, History history)
    {
        (scenario, this.u, this.v, this.scalars) = (domain.Scenario, u, v, scalars);
        shortSide = Math.Min(domain.Grid.Width, domain.Grid.Height);
        shortest = scenario.Time.Tau * diffusiveLimit;
        Formula?[] sources =
            [scenario.ForceX, scenario.ForceY, scenario.Heat?.Source, .. scenario.Scalars.Select(scalar => scalar.Source)];
        bool isDriven = domain.Boundaries.DependOnTime || sources.Any(source => source?.DependsOnTime == true);
        longest = isDriven ? scenario.Time.Tau * scenario.Time.End / FewestDrivenSteps : double.PositiveInfinity;
        memory = history.Numbers(Name, scalars.Length + 2) is { } kept ? [.. kept] : new double[scalars.Length + 2];
    }

    public double Next(double time)
    {
        // Extrapolated convection is stable for about half of Euler's range, so the two directions' rates add up.
        double stable = scenario.Time.Tau / (u.CrossingRate(time) + v.CrossingRate(time));
        double accurate = Math.Min(Math.Max(memory[^1], shortest), scenario.Time.Tau / BuoyancyRate(time));
        return Math.Min(Math.Min(stable, accurate), longest);
    }

    public void Observe(double time, double dt)
    {
        double slowest = scenario.Viscosity;
        double share = 0;
        for (int n = 0; n < scalars.Length; n++)
        {
            var scalar = scalars[n];
            share = Math.Max(
                share, Share(ref memory[n + 1], Math.Max(scalar.Spread(time), NegligibleSpread * scalar.Largest), scalar.Change));
            slowest = scalar.Diffusivity > 0 ? Math.Min(slowest, scalar.Diffusivity) : slowest;
        }

        double speed = Math.Max(Math.Max(u.Largest, v.Largest), NegligiblePeclet * slowest / shortSide);
        share = Math.Max(share, Share(ref memory[0], speed, Math.Max(u.Change, v.Change)));
        memory[^1] = dt * Math.Min(Growth, scenario.Time.Tau * LargestShare / share);

        static double Share(ref double largestSize, double size, double change)
        {
            largestSize = Math.Max(largestSize, size);
            return change == 0 ? 0 : change / largestSize;
        }
    }

    public void Remember(History history) => history.Keep(Name, [.. memory]);

    /// <summary>
    /// How fast a layer with the whole temperature difference across it can overturn or swing: freely on the scale of a cell, or
    /// against viscosity on the scale of the domain. The temperature meets the new velocity only in the next step.
    /// </summary>
    private double BuoyancyRate(double time)
    {
        if (scenario.Heat is not { } heat)
            return 0;
        double acceleration =
            Math.Abs(heat.Expansion) * double.Hypot(scenario.GravityX, scenario.GravityY) * scalars[0].Spread(time);
        double free = Math.Sqrt(acceleration / Math.Min(scenario.Grid.Dx, scenario.Grid.Dy));
        return Math.Min(free, acceleration * shortSide / (4 * Math.PI * scenario.Viscosity));
    }
}
