namespace LabCourse.Engine;

/// <summary>
/// Second order in time: backward differences with implicit diffusion, extrapolated convection, and a pressure correction in
/// rotational form (Timmermans, Minev and van de Vosse, 1996).
/// </summary>
internal sealed class SemiImplicitStepper : FastStepper
{
    private const string Prefix = "semi-implicit.", Clock = Prefix + "steps";

    // The initial field need not be free of divergence, so no difference may reach back to it but the first.
    private const int EulerSteps = 2;

    // BDF2 is unstable if steps grow by more than 1 + √2, as they do after one that was cut short.
    private const double LargestRatio = 2.4;

    // Viscosity and pressure are solved in turn until the error of that split is a small share of the scheme's own.
    private const double LooseShare = 0.1, TightShare = 0.01;
    private const int MaxPasses = 8;

    // The correction starts from zero, and a long step lets even a small residual add up to much divergence.
    private const double PressureReduction = 1e-3;

    private readonly Component[] components;
    private readonly ImplicitDiffusion[] scalarDiffusions;
    private readonly StepControl control;
    private readonly Plane<double> forcing, change, correction;
    private readonly int[] outflowCells;
    private long steps;
    private double lastStep;

    public SemiImplicitStepper(Domain domain, FlowState start)
        : base(domain, start)
    {
        var history = new History(start, domain.Layout);
        bool isComplete = true;
        components = [NewComponent(U, 0), NewComponent(V, 1)];
        scalarDiffusions = [.. Scalars.Select((scalar, n) => new ImplicitDiffusion(
            domain, scalar.Diffusion(), scalar.Diffusivity, Earlier(n + 2, kept => domain.Load(kept, domain.Fluid))))];
        if (isComplete && history.Numbers(Clock, 2) is { } clock)
            (steps, lastStep) = ((long)clock[0], clock[1]);
        control = new StepControl(domain, U, V, Scalars, DiffusiveLimit, history);
        (forcing, change, correction) = (domain.NewPlane(), domain.NewPlane(), domain.NewPlane());
        outflowCells = Array.ConvertAll(domain.PressureLaplacian.Anchors, anchor => anchor.Index);
        history.Clear();

        Component NewComponent(Velocity own, int field) => new(
            own,
            new ImplicitDiffusion(domain, own.Diffusion(), domain.Scenario.Viscosity, Earlier(field, own.Load)),
            domain.NewPlane(),
            domain.NewPlane());

        Plane<double> Earlier(int field, Func<double[], Plane<double>> load)
        {
            double[]? kept = history.Field(NameOf(field));
            isComplete &= kept is not null;
            return kept is null ? domain.NewPlane() : load(kept);
        }
    }

    public override double StableStep(double time) => control.Next(time);

    public override StepReport Advance(double time, double dt)
    {
        double newTime = time + dt;
        var step = new BackwardDifference(dt, steps < EulerSteps || dt > LargestRatio * lastStep ? 0 : dt / lastStep);
        foreach (var (own, diffusion, _, _) in components)
            (own.Earlier, own.Values) = (own.Values, diffusion.Extrapolate(own.Values, step));
        Slivers?.Update(U.Values, V.Values, newTime);
        foreach (var component in components)
            CompleteOpenings(component.Own, newTime);
        for (int n = 0; n < Scalars.Length; n++)
            Advance(Scalars[n], scalarDiffusions[n], step, newTime);

        Velocity.Predict(U, V, Temperature, Pressure, newTime, dt, components[0].Drive, components[1].Drive);
        foreach (var (own, diffusion, drive, _) in components)
            diffusion.SubtractTrend(drive, own.Values);

        var report = SolveViscosityAndPressure(step, newTime);
        Velocity.Project(U, V, components[0].Trial, components[1].Trial, correction, step.Effective);
        U.Values.UpdateHalo();
        V.Values.UpdateHalo();

        (steps, lastStep) = (steps + 1, dt);
        control.Observe(newTime, dt);
        return Report(report);
    }

    protected override void Remember(History history)
    {
        for (int n = 0; n < components.Length; n++)
            history.Keep(NameOf(n), components[n].Diffusion.Earlier);
        for (int n = 0; n < Scalars.Length; n++)
            history.Keep(NameOf(n + 2), scalarDiffusions[n].Earlier);
        history.Keep(Clock, steps, lastStep);
        control.Remember(history);
    }

    /// <summary>The fields are numbered: u, v, and then the scalars.</summary>
    private static string NameOf(int field) => Invariant($"{Prefix}earlier-{field}");

    private static void CompleteOpenings(Velocity own, double newTime)
    {
        own.Openings.Copy(own.Earlier!, own.Values);
        own.Openings.Impose(own.Values, newTime);
        own.Values.UpdateHalo();
    }

    private void Advance(Scalar scalar, ImplicitDiffusion diffusion, BackwardDifference step, double newTime)
    {
        scalar.Values = diffusion.Extrapolate(scalar.Values, step);
        scalar.Values.UpdateHalo();
        scalar.Advance(newTime, step.Dt, U, V, forcing);
        diffusion.SubtractTrend(forcing, scalar.Values);
        diffusion.Solve(step, forcing, scalar.Values, change, scalar.Values);
        scalar.Values.UpdateHalo();
        scalar.Survey(diffusion.Earlier);
    }

    /// <summary>Leaves the trial velocities, and the correction that projects them. The pressure has it already.</summary>
    private SolveReport SolveViscosityAndPressure(BackwardDifference step, double newTime)
    {
        for (int pass = 1, iterations = 0; ; pass++)
        {
            foreach (var component in components)
                SolveViscosity(component, step, newTime);
            var report = CorrectPressure(step);
            iterations += report.Iterations;
            if (pass == MaxPasses || IsNearlyProjected(step))
                return report with { Iterations = iterations };
        }
    }

    private void SolveViscosity(Component component, BackwardDifference step, double newTime)
    {
        var (own, diffusion, drive, trial) = component;
        own.SubtractGradient(drive, Pressure, step.Dt, forcing, compareWith: drive);
        diffusion.Solve(step, forcing, own.Values, change, trial);
        own.Openings.Copy(own.Values, trial);
        own.Openings.Impose(trial, newTime);
        own.Openings.PushFromOutside(trial, newTime, step.Effective);
        own.Openings.PushFromInside(trial, Pressure, step.Effective);
        trial.UpdateHalo();
    }

    /// <summary>
    /// p += correction − ν div(trial). Without the second term, a long step would hardly move the pressure at all.
    /// </summary>
    private SolveReport CorrectPressure(BackwardDifference step)
    {
        var (fluid, rhs) = (Domain.Fluid, PressureEquation.Rhs);
        PressureEquation.SetUp(components[0].Trial, components[1].Trial, step.Effective);

        // Beside an outflow, the divergence comes from the outflow's own rule and not from the viscous term.
        Domain.Combine(change, fluid, 1, rhs, 0, rhs);
        foreach (int cell in outflowCells)
            change[cell] = 0;
        Domain.Combine(Pressure, fluid, 1, Pressure, -Domain.Scenario.Viscosity * step.Effective, change);

        correction.Values.Clear();
        var report =
            PressureEquation.Solve(correction, Accuracy.Of(Domain.Scenario.Pressure) with { Reduction = PressureReduction });
        Domain.Combine(Pressure, fluid, 1, Pressure, 1, correction);
        PressureEquation.Closed.RemoveMeans(Pressure);
        Pressure.UpdateHalo();
        return report;
    }

    /// <summary>
    /// What the projection moves has missed the viscous solve, and slips along the walls. That matters as far as diffusion
    /// crosses a cell in a step. The scheme's own error is of the size of the new velocity's distance from the extrapolated one.
    /// </summary>
    private bool IsNearlyProjected(BackwardDifference step)
    {
        double speed = 0, moved = 0, surprise = 0;
        foreach (var (own, _, _, trial) in components)
        {
            var (largest, fromTrial) = own.SubtractGradient(trial, correction, step.Effective, forcing, compareWith: trial);
            var (_, fromEstimate) = own.SubtractGradient(trial, correction, step.Effective, forcing, compareWith: own.Values);
            (speed, moved, surprise) = (Math.Max(speed, largest), Math.Max(moved, fromTrial), Math.Max(surprise, fromEstimate));
        }

        var laplacian = Domain.PressureLaplacian;
        double diffusionNumber = Domain.Scenario.Viscosity * step.Effective * (laplacian.WeightX + laplacian.WeightY);
        double tolerance = ImplicitDiffusion.RelativeTolerance(Domain.Scenario);
        double allowed = Math.Max(Math.Clamp(1000 * tolerance, TightShare, LooseShare) * surprise, tolerance * speed);
        return !(moved * Math.Min(diffusionNumber, 1) > allowed);
    }

    /// <param name="Own">u or v.</param>
    /// <param name="Diffusion">Its viscous solve.</param>
    /// <param name="Drive">What that solve is given, but for the pressure.</param>
    /// <param name="Trial">What it returns: the new velocity before the projection.</param>
    private sealed record Component(Velocity Own, ImplicitDiffusion Diffusion, Plane<double> Drive, Plane<double> Trial);
}
