/// <summary>The similarity solutions of Blasius and Pohlhausen, for U = 1 and the scenario's viscosity.</summary>
internal static class Similarity
{
    private const double Viscosity = 1e-4;

    // f''(0), and a step in η = y √(U / νx) that leaves six digits right.
    private const double WallShear = 0.332057336215, Step = 1e-3, Far = 30;

    public static double Velocity(double x, double y, double t) => Integrate(y / Math.Sqrt(Viscosity * x), 1).Slope;

    public static double StantonFast(double x, double y, double t) => Stanton(x, 0.2);

    public static double StantonHeat(double x, double y, double t) => Stanton(x, 0.71);

    public static double StantonSlow(double x, double y, double t) => Stanton(x, 2);

    /// <summary>θ' is proportional to (f'')^Pr, and θ rises by 1 across the layer.</summary>
    private static double Stanton(double x, double prandtl) =>
        Math.Sqrt(Viscosity / x) / (prandtl * Integrate(Far, prandtl).Rise);

    /// <summary>
    /// f' and ∫ (f'' / f''(0))^Pr dη by the midpoint rule.
    /// From f''' = −f f'' / 2 follows f'' = f''(0) exp(−∫ f dη / 2).
    /// </summary>
    private static (double Slope, double Rise) Integrate(double eta, double prandtl)
    {
        int steps = (int)(Math.Min(eta, Far) / Step) + 1;
        double h = Math.Min(eta, Far) / steps, area = 0, f = 0, slope = 0, rise = 0;
        for (int k = 0; k < steps; k++)
        {
            double decay = Math.Exp(-(area + h / 2 * f) / 2);
            area += h * (f + h / 2 * slope);
            f += h * (slope + h / 2 * WallShear * decay);
            slope += h * WallShear * decay;
            rise += h * Math.Pow(decay, prandtl);
        }

        return (slope, rise);
    }
}
