namespace LabCourse.Engine;

/// <summary>
/// The semi-implicit scheme's step. Diffusion sets no limit, and a fluid at rest has no convective one, so the step also follows
/// how fast the fields change.
/// </summary>
internal sealed class StepControl
{
    private const string Name = "semi-implicit.control";

    // BDF2 is stable and accurate only while steps grow gradually.
    private const double Growth = 1.25;

    // At τ = 1, a field may change by this share of its size in a step.
    private const double LargestShare = 0.1;

    // Speeds with a Péclet or Reynolds number below this are noise, and so are differences below this share of a scalar's size.
    private const double NegligiblePeclet = 1e-9, NegligibleSpread = 1e-9;

    private readonly Scenario scenario;
    private readonly Velocity u, v;
    private readonly Scalar[] scalars;
    private readonly double shortest, shortSide;

    // The largest size so far of the velocity and then of each scalar, and last the longest next step.
    private readonly double[] memory;

    public StepControl(Domain domain, Velocity u, Velocity v, Scalar[] scalars, double diffusiveLimit, History history)
    {
        (scenario, this.u, this.v, this.scalars) = (domain.Scenario, u, v, scalars);
        shortSide = Math.Min(domain.Grid.Width, domain.Grid.Height);
        shortest = scenario.Time.Tau * diffusiveLimit;
        memory = history.Numbers(Name, scalars.Length + 2) is { } kept ? [.. kept] : new double[scalars.Length + 2];
    }

    public double Next(double time)
    {
        // Extrapolated convection is stable for about half of Euler's range, so the two directions' rates add up.
        double rate = (scenario.IsBounded ? 2 : 1) * (u.CrossingRate(time) + v.CrossingRate(time));
        return Math.Min(scenario.Time.Tau / rate, Math.Max(memory[^1], shortest));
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
}
