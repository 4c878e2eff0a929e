namespace LabCourse.Worksheets;

/// <summary>The step of worksheets 2 and 3: any geometry, with heat and buoyancy where the scenario has them.</summary>
internal class GeometryStepper : TextbookStepper
{
    private readonly IGeometryAndHeat exercises;
    private readonly FlaggedDomain domain;
    private readonly FluidRegions regions;
    private readonly HeatStep? heat;

    public GeometryStepper(
        Scenario scenario, Boundaries boundaries, FlowState state, SolutionSet solutions, Scenario? whole = null)
        : base(scenario, boundaries, state, solutions)
    {
        exercises = solutions.Get<IGeometryAndHeat>();
        domain = new FlaggedDomain(scenario, boundaries, exercises, whole);
        regions = new FluidRegions(scenario.Geometry, boundaries);
        heat = scenario.Heat is null ? null : new HeatStep(scenario, boundaries, domain, state, solutions);
    }

    protected CellMap<CellFlag> Flags => domain.Flags;

    protected FaceValues OutflowPressure => domain.Pressure;

    public override double StableStep(double time)
    {
        double tau = Scenario.Time.Tau;
        var (uWall, vWall) = Boundaries.FastestSpeeds(time);
        double dt = NavierStokes.TimeStep(Grid, tau, Flow.Nu, uWall, vWall, Fields.U, Fields.V);
        return Scenario.Heat is { } settings ? exercises.HeatTimeStep(Grid, tau, settings.Diffusivity, dt) : dt;
    }

    protected override void Predict(double time, double dt)
    {
        var (u, v) = (Fields.U, Fields.V);
        domain.EvaluateAt(time);
        exercises.NormalVelocities(Grid, Flags, domain.Velocity, u, v);
        exercises.TangentialVelocities(Grid, Flags, domain.Velocity, u, v);
        heat?.Advance(time, dt);
        NavierStokes.Fluxes(Grid, Flow, dt, u, v, F, G);
        heat?.AddBuoyancy(dt, F, G);
        AddForce(F, Scenario.ForceX, time, dt);
        AddForce(G, Scenario.ForceY, time, dt);

        // The projected field must meet the inflows and outflow pressures of the new time.
        if (Boundaries.DependOnTime)
        {
            domain.EvaluateAt(time + dt);
            exercises.NormalVelocities(Grid, Flags, domain.Velocity, u, v);
        }

        exercises.BoundaryFluxes(Grid, Flags, u, v, F, G);
        NavierStokes.RightHandSide(Grid, dt, F, G, Rhs);
        BalanceRightHandSide();
    }

    protected virtual void BalanceRightHandSide() => regions.RemoveClosedMeans(Rhs);

    protected override double RelaxPressure()
    {
        exercises.ObstacleSweep(Grid, Flags, Scenario.Pressure.Omega, domain.Pressure, Rhs, Fields.P);
        return exercises.ObstacleResidual(Grid, Flags, domain.Pressure, Rhs, Fields.P);
    }

    protected override void Project(double dt)
    {
        exercises.ObstacleProject(Grid, Flags, dt, domain.Pressure, F, G, Fields.P, Fields.U, Fields.V);

        // Worksheet 1's time step looks at every face of the rectangle, and ghost values must not limit it.
        foreach (var ghost in Boundaries.Ghosts)
            (ghost.Location == Location.EastFace ? Fields.U : Fields.V)[ghost.I, ghost.J] = 0;
    }

    private void AddForce(Field flux, Formula force, double time, double dt)
    {
        if (force.IsZero)
            return;
        for (int j = 1; j <= Grid.JMax; j++)
            for (int i = 1; i <= Grid.IMax; i++)
                if (Boundaries.IsOpen(flux.Location, i, j))
                {
                    var (x, y) = Grid.Position(flux.Location, i, j);
                    flux[i, j] += dt * force.At(x, y, time);
                }
    }
}
