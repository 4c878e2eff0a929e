using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>A solver can't know what its parameter file doesn't say, so no case may vary that.</summary>
/// <param name="dialect">What the file can say.</param>
/// <param name="known">The case that the class has seen, whose values their solvers may take for granted.</param>
internal sealed class DialectFit(DatTemplate dialect, Scenario known)
{
    public Scenario Apply(Scenario scenario)
    {
        if (DatWriter.Unsupported(scenario) is not null)
            return scenario;

        var grid = scenario.Grid;
        return WithUsualLid(scenario) with
        {
            Grid = grid with
            {
                Dx = Said("xlength", grid.Dx, known.Grid.Dx * known.Grid.IMax / grid.IMax),
                Dy = Said("ylength", grid.Dy, known.Grid.Dy * known.Grid.JMax / grid.JMax),
            },
            Gamma = Said("gamma", scenario.Gamma, known.Gamma),
            GravityX = Said("gx", scenario.GravityX, known.GravityX),
            GravityY = Said("gy", scenario.GravityY, known.GravityY),
            InitialU = Said("ui", scenario.InitialU, Formula.Zero),
            InitialV = Said("vi", scenario.InitialV, Formula.Zero),
        };
    }

    private T Said<T>(string placeholder, T value, T otherwise) => dialect.Has(placeholder) ? value : otherwise;

    /// <summary>The cavity at the same Reynolds number and stage, with a lid that moves at 1.</summary>
    private Scenario WithUsualLid(Scenario scenario)
    {
        if (dialect.Has("lid") || scenario.Heat is not null || new FluidchenLegend(scenario).LidSpeed is not { } lid
            || lid is 0 or 1)
            return scenario;

        double speed = Math.Abs(lid);
        return scenario with
        {
            Geometry = Geometry.Cavity(scenario.Grid, lidSpeed: 1),
            Viscosity = scenario.Viscosity / speed,
            Time = scenario.Time with { End = Math.Round(scenario.Time.End * speed, 12), Step = scenario.Time.Step * speed },
        };
    }
}
