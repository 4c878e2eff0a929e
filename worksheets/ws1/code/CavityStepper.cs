namespace LabCourse.Worksheets;

/// <summary>The step of worksheet 1: a box of fluid under a sliding lid.</summary>
internal sealed class CavityStepper(
    Scenario scenario, Boundaries boundaries, FlowState state, SolutionSet solutions, double lidSpeed)
    : TextbookStepper(scenario, boundaries, state, solutions)
{
    /// <summary>The lid's speed, if worksheet 1 covers the scenario.</summary>
    public static double? LidSpeed(Scenario scenario, Boundaries boundaries)
    {
        var grid = scenario.Grid;
        bool isPlainBox = scenario is { Heat: null, ForceX.IsZero: true, ForceY.IsZero: true, InitialPressure.IsZero: true }
            && boundaries.Fluid.Values.Count(fluid => fluid) == grid.IMax * grid.JMax
            && boundaries.Faces.All(face => face.Type.Kind == CellKind.NoSlip);
        double? lid = scenario.Geometry.TypeAt(1, grid.JMax + 1).U.Constant;
        return isPlainBox && boundaries.Faces.All(face => Along(face) == (IsLid(face) ? lid : 0)) ? lid : null;

        static bool IsLid(BoundaryFace face) => face is { Location: Location.NorthFace, FluidIsLow: true };
        static double? Along(BoundaryFace face) => (face.Location == Location.EastFace ? face.Type.V : face.Type.U).Constant;
    }

    public override double StableStep(double time) =>
        NavierStokes.TimeStep(Grid, Scenario.Time.Tau, Flow.Nu, Math.Abs(lidSpeed), 0, Fields.U, Fields.V);

    protected override void Predict(double time, double dt)
    {
        NavierStokes.WallValues(Grid, lidSpeed, Fields.U, Fields.V);
        NavierStokes.Fluxes(Grid, Flow, dt, Fields.U, Fields.V, F, G);
        NavierStokes.RightHandSide(Grid, dt, F, G, Rhs);
    }

    protected override double RelaxPressure()
    {
        NavierStokes.SorSweep(Grid, Scenario.Pressure.Omega, Rhs, Fields.P);
        return NavierStokes.Residual(Grid, Rhs, Fields.P);
    }

    protected override void Project(double dt) => NavierStokes.Project(Grid, dt, F, G, Fields.P, Fields.U, Fields.V);
}
