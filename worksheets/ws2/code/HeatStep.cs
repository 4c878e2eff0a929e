namespace LabCourse.Worksheets;

/// <summary>The thermal part of a textbook step: the energy equation of worksheet 2, and the buoyancy of worksheet 3.</summary>
internal sealed class HeatStep
{
    private readonly Scenario scenario;
    private readonly Heat heat;
    private readonly CellMap<bool> fluid;
    private readonly FlaggedDomain domain;
    private readonly FlowState state;
    private readonly IGeometryAndHeat exercises;
    private readonly INaturalConvection? convection;
    private readonly Boussinesq boussinesq;
    private readonly Field t, tx, ty, tNew, source;

    public HeatStep(Scenario scenario, Boundaries boundaries, FlaggedDomain domain, FlowState state, SolutionSet solutions)
    {
        (this.scenario, this.domain, this.state, fluid) = (scenario, domain, state, boundaries.Fluid);
        heat = scenario.Heat ?? throw new ArgumentException("The scenario has no heat.", nameof(scenario));
        t = state.T ?? throw new ArgumentException("The state has no temperature.", nameof(state));
        exercises = solutions.Get<IGeometryAndHeat>();
        boussinesq = new Boussinesq(heat.Expansion, heat.Reference, scenario.GravityX, scenario.GravityY);
        bool isBuoyant = heat.Expansion != 0 && (scenario.GravityX != 0 || scenario.GravityY != 0);
        convection = isBuoyant ? solutions.Get<INaturalConvection>() : null;
        (tx, ty) = (new Field("tx", Grid), new Field("ty", Grid));
        (tNew, source) = (new Field("tNew", Grid), new Field("source", Grid));
    }

    private Grid Grid => scenario.Grid;

    public void Advance(double time, double dt)
    {
        t.CopyTo(tx);
        t.CopyTo(ty);
        exercises.TemperatureBoundaries(Grid, domain.Flags, heat.Conductivity, domain.Thermal, tx, ty);
        FillSource(time);
        exercises.Energy(Grid, domain.Flags, dt, heat.Diffusivity, scenario.Gamma, state.U, state.V, source, tx, ty, tNew);
        for (int k = 0; k < t.Values.Length; k++)
            if (fluid.Values[k])
                t.Values[k] = tNew.Values[k];
    }

    public void AddBuoyancy(double dt, Field f, Field g) => convection?.AddBuoyancy(Grid, domain.Flags, boussinesq, dt, t, f, g);

    // Adding T_ref ∇·u makes the flux form carry T − T_ref. Without it, the divergence that is left at an outflow
    // or in a first step would be multiplied by 300 in a scenario that counts in kelvins.
    private void FillSource(double time)
    {
        if (heat.Source.IsZero && heat.Reference == 0)
            return;
        for (int j = 1; j <= Grid.JMax; j++)
            for (int i = 1; i <= Grid.IMax; i++)
                if (fluid[i, j])
                {
                    var (x, y) = Grid.Position(Location.Centre, i, j);
                    source[i, j] = heat.Source.At(x, y, time) + heat.Reference * state.Divergence(Grid, i, j);
                }
    }
}
