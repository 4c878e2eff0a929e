namespace LabCourse;

/// <summary>How fast a flow still changes, as a number without units.</summary>
internal sealed class SteadyTest(Scenario scenario, Drive drive, StepReport start)
{
    // A fluid that buoyancy or a force fails to move has no speed of its own to measure its noise against.
    private const double NegligibleSpeed = 1e-3, NegligibleSpread = 1e-4;

    // A step so short that its change is lost in rounding proves nothing.
    private const double Rounding = 2e-16;

    private readonly double[] diffusivities = [.. Transported.In(scenario).Select(field => field.Diffusivity)];
    private readonly Extent[] ranges = [.. start.Scalars];
    private double speed = start.LargestSpeed;

    /// <summary>The largest share of its size by which a field would change while it is carried or diffuses across.</summary>
    public double Pace(double dt, StepReport report)
    {
        speed = Math.Max(speed, report.LargestSpeed);
        double pace = Pace((report.SpeedChange + Rounding * report.LargestSpeed) / dt,
            Math.Max(speed, NegligibleSpeed * drive.Speed), scenario.Viscosity);
        for (int n = 0; n < report.Scalars.Length; n++)
        {
            var range = ranges[n] = ranges[n].With(report.Scalars[n]);
            double largest = Math.Max(-range.Low, range.High), size = Math.Max(range.Span, NegligibleSpread * largest);
            pace = Math.Max(pace, Pace((report.Scalars[n].Change + Rounding * largest) / dt, size, diffusivities[n]));
        }

        return pace;
    }

    private double Pace(double rate, double size, double diffusivity)
    {
        double crossings = Math.Max(speed, diffusivity / drive.Length) / drive.Length;
        return rate == 0 ? 0 : rate / size / (crossings > 0 ? crossings : 1 / scenario.Time.End);
    }
}
