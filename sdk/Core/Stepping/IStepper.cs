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
/// <param name="LargestScalar">The largest |T| or |scalar| after the step; NaN if any of them is, and 0 if there is none.</param>
/// <param name="LargestRate">The largest |change| / dt of u, v, T and the scalars. Needed only with a steady tolerance.</param>
internal readonly record struct StepReport(
    int PressureIterations, bool PressureConverged, double LargestSpeed, double LargestScalar, double LargestRate);
