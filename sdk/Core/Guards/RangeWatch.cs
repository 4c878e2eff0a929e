namespace LabCourse;

/// <summary>The maximum principle: with nothing to feed it, a field stays between its initial and its boundary values.</summary>
internal sealed class RangeWatch
{
    // As shares of the range: beyond the first a result is doubtful, and beyond the second it means nothing.
    private const double Doubtful = 0.02, Meaningless = 1;

    private readonly Scenario scenario;
    private readonly Transported field;
    private readonly (Formula Value, Vec2 At)[] varying;
    private readonly Extent fixedValues = Extent.None;
    private readonly bool mayFall, mayRise;
    private Extent data;
    private double fastest;
    private bool beganAtOnce;
    private (double Share, double Value, double Time, double Step) worst;

    public RangeWatch(Scenario scenario, Boundaries boundaries, Transported field, Extent start)
    {
        (this.scenario, this.field, Present) = (scenario, field, start);
        var slivers = boundaries.Smooth?.SliversByFace();
        var moving = new List<(Formula, Vec2)>();
        (mayFall, mayRise) = (!(field.Source.Constant >= 0), !(field.Source.Constant <= 0));
        foreach (var (n, face) in boundaries.Faces.Index())
        {
            var point = slivers?[n]?.Entry.Position ?? (face.X, face.Y);
            if (field.ValueOn(face.Type) is { DependsOnTime: true } changing)
                moving.Add((changing, point));
            else if (field.ValueOn(face.Type) is { } value)
                fixedValues = fixedValues.With(value.At(point.X, point.Y, 0));
            else if (field.FluxOn(face.Type) is { } flux)
            {
                double given = flux.DependsOnTime ? double.NaN : flux.At(point.X, point.Y, 0);
                (mayFall, mayRise) = (mayFall || !(given >= 0), mayRise || !(given <= 0));
            }
        }

        (varying, data) = ([.. moving], start);
    }

    public Extent Present { get; set; }

    /// <summary>From the lowest to the highest value, in the fluid and on its boundaries.</summary>
    public double Spread(double time) => Present.With(OnBoundaries(time)).Span;

    public void Check(long step, double time, double dt, Extent now, double speed)
    {
        fastest = Math.Max(fastest, speed);
        data = data.With(OnBoundaries(time - dt)).With(OnBoundaries(time));
        double below = mayFall ? 0 : data.Low - now.Low, above = mayRise ? 0 : now.High - data.High;

        // A uniform field has no range, but the rounding of its distance from the reference.
        var scale = data.With(field.Reference).With(mayFall ? now.Low : data.Low).With(mayRise ? now.High : data.High);
        double share = Math.Max(below, above) / Math.Max(scale.Span, 1e-9 * Math.Abs(data.High));
        if (!(share > Math.Max(worst.Share, Doubtful)) || double.IsInfinity(share))
            return;
        beganAtOnce |= step == 1;
        worst = (share, below > above ? now.Low : now.High, time, dt);
        if (share > Meaningless)
            throw new DivergedException(step, time, Symptom(), Cause());
    }

    public string? Warning() =>
        worst.Share is > 0 and <= Meaningless ? Invariant($"At t = {worst.Time:G4} {Symptom()}. {Cause()}") : null;

    private Extent OnBoundaries(double time)
    {
        var values = fixedValues;
        foreach (var (value, at) in varying)
            values = values.With(value.At(at.X, at.Y, time));
        return values;
    }

    private string Symptom() =>
        Invariant($"{field.Name} reached {worst.Value:G4}, although its initial and boundary values lie between ")
        + Invariant($"{data.Low:G4} and {data.High:G4}, and no source takes it there");

    private string Cause()
    {
        double peclet = fastest * Math.Max(scenario.Grid.Dx, scenario.Grid.Dy) / field.Diffusivity;
        string number = double.IsFinite(peclet) ? Invariant($"{peclet:G3}") : "infinite";
        if (peclet * (1 - scenario.Gamma) > 2)
            return Invariant($"The cell Péclet number is {number}, and gamma = {scenario.Gamma:G3} holds only up to ")
                + Invariant($"{2 / (1 - scenario.Gamma):G3}. Set convection.gamma = 1 with time.tau = 0.25, ")
                + "or, in the tuned engine, convection.scheme = \"bounded\".";
        if (beganAtOnce && fastest > 0)
            return "It began in the first step. Give an initial.velocity that meets the inflows, and set time.tau = 0.25.";
        return scenario.Time.Tau is > 0 and <= 0.25
            ? "The flow may not be free of divergence. Lower pressure.tolerance, and time.tau too."
            : Invariant($"The step of {worst.Step:G3} is too long for it. Set time.tau = 0.25.");
    }
}
