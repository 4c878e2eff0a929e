namespace LabCourse;

/// <summary>Makes a stepper that starts from the state. The stepper may keep the state and work in it.</summary>
internal delegate IStepper StepperFactory(Scenario scenario, Boundaries boundaries, FlowState start);

/// <summary>An engine: it takes single steps, and <see cref="Simulation"/> decides which.</summary>
internal interface IStepper : IDisposable
{
    /// <inheritdoc cref="DivergenceWatch.KnownCause"/>
    string? CauseOfDivergence => null;

    /// <summary>τ times the stability limit of the present fields. Called only where τ > 0.</summary>
    double StableStep(double time);

    StepReport Advance(double time, double dt);

    /// <summary>The present fields, valid until the next step. The caller sets the time and the step count.</summary>
    FlowState State();

    /// <summary>The same for a frame. An engine that would have to copy its fields into a state can spare that memory.</summary>
    FlowView View() => FlowView.Of(State());

    /// <summary>What the engine has to say against its own result so far. On ranks, those of rank 0 are shown.</summary>
    IEnumerable<string> Warnings() => [];
}

/// <param name="PressureIterations">How many iterations the pressure took; 1 for a direct solver.</param>
/// <param name="PressureConverged">False where the iterations ran out.</param>
/// <param name="LargestSpeed">The largest |u| or |v| after the step; NaN if any of them is.</param>
/// <param name="SpeedChange">The largest |change| of u or v. Needed only with a steady tolerance.</param>
/// <param name="Scalars">Of the temperature, if there is one, and then of each scalar. Valid until the next step.</param>
internal readonly record struct StepReport(
    int PressureIterations, bool PressureConverged, double LargestSpeed, double SpeedChange, Extent[] Scalars)
{
    /// <summary>The largest |T| or |scalar|; NaN if any of them is, and 0 if there is none.</summary>
    public double LargestScalar
    {
        get
        {
            double largest = 0;
            foreach (var extent in Scalars)
                largest = Math.Max(largest, Math.Max(-extent.Low, extent.High));
            return largest;
        }
    }
}

/// <summary>A field's lowest and highest value in the fluid, and its largest change in the last step.</summary>
internal readonly record struct Extent(double Low, double High, double Change = 0)
{
    public static Extent None => new(double.PositiveInfinity, double.NegativeInfinity);

    public double Span => Math.Max(High - Low, 0);

    public Extent With(double value) => new(Math.Min(Low, value), Math.Max(High, value), Change);

    public Extent With(Extent other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High), Change);
}
