namespace LabCourse.Formats;

/// <summary>Refuses a formula that isn't finite where a run will use it: at the start, half way or at the end.</summary>
internal sealed class FormulaChecks(ScenarioValues values, Grid grid, Boundaries boundaries, double end)
{
    private readonly double[] start = [0];
    private readonly double[] wholeRun = [0, end / 2, end];

    public void CheckBoundaries()
    {
        foreach (var face in boundaries.Faces)
        {
            var type = face.Type;
            Check(type.Kind == CellKind.Inflow ? type.Velocity(face.Location) : type.Pressure, face.X, face.Y, wholeRun);
            Check(type.Temperature ?? type.HeatFlux, face.X, face.Y, wholeRun);
            foreach (var scalar in type.Scalars.Values)
                Check(scalar, face.X, face.Y, wholeRun);
        }

        foreach (var ghost in boundaries.Ghosts)
        {
            Check(ghost.First.Velocity(ghost.Location), ghost.X, ghost.Y, wholeRun);
            Check(ghost.Second.Velocity(ghost.Location), ghost.X, ghost.Y, wholeRun);
        }
    }

    public void CheckFields(Scenario scenario)
    {
        CheckInitial(scenario.InitialU, Location.EastFace);
        CheckInitial(scenario.InitialV, Location.NorthFace);
        CheckInitial(scenario.InitialPressure, Location.Centre);
        foreach (var face in boundaries.Faces)
            if (face.Type.Kind == CellKind.Outflow)
                Check(face.Location == Location.EastFace ? scenario.InitialU : scenario.InitialV, face.X, face.Y, start);

        CheckInFluid(scenario.ForceX, Location.EastFace, wholeRun);
        CheckInFluid(scenario.ForceY, Location.NorthFace, wholeRun);
        CheckInFluid(scenario.Heat?.Source ?? Formula.Zero, Location.Centre, wholeRun);
        foreach (var scalar in scenario.Scalars)
        {
            CheckInitial(scalar.Initial, Location.Centre);
            CheckInFluid(scalar.Source, Location.Centre, wholeRun);
        }
    }

    public void CheckSource(Formula formula) => CheckInFluid(formula, Location.Centre, wholeRun);

    public void CheckInitial(Formula formula, Location location) => CheckInFluid(formula, location, start);

    private void CheckInFluid(Formula formula, Location location, double[] times)
    {
        if (formula.Constant is not null)
            return;
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
                if (location == Location.Centre ? boundaries.Fluid[i, j] : boundaries.IsOpen(location, i, j))
                {
                    var (x, y) = grid.Position(location, i, j);
                    Check(formula, x, y, times);
                }
    }

    private void Check(Formula? formula, double x, double y, double[] times)
    {
        if (formula is not { Constant: null })
            return;
        foreach (double t in formula.DependsOnTime ? times : start)
            if (formula.At(x, y, t) is var result && !double.IsFinite(result))
            {
                var origin = values.OriginOf(formula);
                throw origin.Error(
                    Invariant($"{origin.Name} = {origin} is {result} at x = {x:G6}, y = {y:G6}, t = {t:G6}."),
                    "Check for a division by zero or a negative root; if(condition, a, b) can step round it.");
            }
    }
}
