using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>What each field's difference is measured against, and what of a pressure's is no difference at all.</summary>
internal sealed class Yardstick
{
    // Under this share of the speed that its pressure differences stand for, an expected velocity is the solver's noise.
    private const double NoiseInVelocity = 1e-4;

    // A pressure that hardly varies, as in Couette flow, is measured against this share of the speed's square.
    private const double LeastDynamicPressure = 0.1;

    private const double Rounding = 1e-10;

    private readonly FluidDomain domain;
    private readonly (double X, double Y)? gravity;
    private readonly double speed;
    private readonly double pressureVariation;

    public Yardstick(GridData expected, FluidDomain domain, ComparisonOptions options)
    {
        this.domain = domain;
        gravity = options.Buoyancy;
        var itself = new GridAlignment(expected, IsSameGrid: true, []);
        if (FieldPair.Match(GridData.Velocity, itself, expected, domain, []) is { } velocity)
            speed = velocity.RootMeanSquare(velocity.Expected);
        if (FieldPair.Match(GridData.Pressure, itself, expected, domain, []) is { } pressure)
            pressureVariation = pressure.RootMeanSquare(pressure.Centred(pressure.Expected[0], domain.Regions(pressure.Lattice)));
    }

    public bool FluidIsAtRest => speed <= Math.Max(Rounding, NoiseInVelocity * Math.Sqrt(pressureVariation));

    public FieldDifference Measure(FieldPair pair, List<string> notes) => pair.Name switch
    {
        GridData.Velocity => MeasureVelocity(pair, notes),
        GridData.Pressure => MeasurePressure(pair, notes),
        _ => MeasureOther(pair, notes),
    };

    private FieldDifference MeasureVelocity(FieldPair pair, List<string> notes)
    {
        if (!FluidIsAtRest)
            return pair.Measure(pair.Actual, pair.RootMeanSquare(pair.Expected));
        double scale = pressureVariation > Rounding ? Math.Sqrt(pressureVariation) : 1;
        notes.Add(Invariant($"The expected fluid is at rest, so the velocity is measured against a speed of {scale:G3}."));
        return pair.Measure(pair.Actual, scale);
    }

    private FieldDifference MeasurePressure(FieldPair pair, List<string> notes)
    {
        int[] regions = domain.Regions(pair.Lattice);
        var (actual, expected, lattice) = (pair.Actual[0], pair.Expected[0], pair.Lattice);
        var (gx, gy) = gravity ?? (0, 0);
        double[] depth = pair.Centred(
            [.. regions.Select((_, k) => gx * lattice.X[k % lattice.X.Length] + gy * lattice.Y[k / lattice.X.Length])], regions);
        double depthSquared = pair.Mean(k => depth[k] * depth[k]);

        double scale = Math.Max(
            pair.RootMeanSquare(Essential(expected)), FluidIsAtRest ? pressureVariation : LeastDynamicPressure * speed * speed);
        scale = scale > Rounding ? scale : 1;
        double[] offset = [.. actual.Zip(expected, (a, e) => a - e)], error = Essential(offset);
        if (!error.All(double.IsFinite))
            return pair.Measure(pair.Actual, scale);

        if (pair.RootMeanSquare([.. offset.Zip(error, (all, left) => all - left)]) > 1e-6 * scale)
            notes.Add($"The pressure is compared up to a constant{(regions.Max() > 0 ? " in each body of fluid" : "")}"
                + (depthSquared > 0 ? " and a hydrostatic profile." : "."));
        return pair.Measure([[.. expected.Zip(error, (e, left) => e + left)]], scale);

        // What is left without the constants, and without the hydrostatic profile that fits best.
        double[] Essential(double[] values)
        {
            double[] centred = pair.Centred(values, regions);
            double slope = depthSquared > 0 ? pair.Mean(k => centred[k] * depth[k]) / depthSquared : 0;
            return [.. centred.Zip(depth, (value, d) => value - slope * d)];
        }
    }

    /// <summary>
    /// Against its variation, so that a temperature in kelvins is judged as strictly as one in degrees Celsius.
    /// </summary>
    private static FieldDifference MeasureOther(FieldPair pair, List<string> notes)
    {
        double variation = pair.RootMeanSquare(Array.ConvertAll(pair.Expected, values => pair.Centred(values)));
        if (variation > Rounding * Math.Max(1, pair.RootMeanSquare(pair.Expected)))
            return pair.Measure(pair.Actual, variation);
        notes.Add($"The expected {pair.Name} is uniform, so its difference is absolute.");
        return pair.Measure(pair.Actual, 1);
    }
}
