namespace LabCourse.Analysis;

internal readonly record struct Measurement(string Name, double Value)
{
    public override string ToString() => Invariant($"{Name}: {Value:G4}");
}

/// <summary>The numbers that a kit prints after a run, and that the sheets quote. The scenario's features choose them.</summary>
internal static class Measurements
{
    /// <summary>What can be read off the fields, with no exercise's help.</summary>
    public static IEnumerable<Measurement> Of(Simulation simulation)
    {
        var (grid, state, frame) = (simulation.Scenario.Grid, simulation.State(), simulation.Frame());
        var faces = simulation.Boundaries.Faces.ToLookup(face => face.Type.Kind);
        yield return new("largest speed", frame.U.Zip(frame.V, double.Hypot).Max());
        if (frame.Temperature is { } temperature)
            yield return new("mean temperature", temperature.Where((_, k) => !frame.Solid[k]).Average());

        foreach (var measurement in LatticeMeasurements.Of(simulation))
            yield return measurement;

        if (!faces.Contains(CellKind.Outflow))
        {
            yield return new("smallest u on the vertical centre line", Enumerable.Range(1, grid.JMax).Min(CentreU));
            yield break;
        }

        var outflow = faces[CellKind.Outflow];
        yield return new("fastest outflow", outflow.Max(Leaving));
        yield return new(
            "largest |v| on the horizontal centre line", Enumerable.Range(1, grid.IMax).Max(i => Math.Abs(CentreV(i))));
        if (faces.Contains(CellKind.Inflow))
            yield return new("mean pressure at the inflow", faces[CellKind.Inflow].Average(face => Inside(state.P, face)));
        if (EndOfBackflow(grid, simulation.Boundaries, state.U) is { } x)
            yield return new("x where the backflow along the floor ends", x);
        if (state.T is { } t && outflow.Sum(Volume) is > 0 and var volume)
            yield return new("temperature of the mixed outflow", outflow.Sum(face => Volume(face) * Inside(t, face)) / volume);

        // On a grid with an odd number of cells, a centre line runs between two lines of faces.
        double CentreU(int j) => (Through(state.U, grid.IMax / 2, j) + Through(state.U, (grid.IMax + 1) / 2, j)) / 2;
        double CentreV(int i) => (Through(state.V, i, grid.JMax / 2) + Through(state.V, i, (grid.JMax + 1) / 2)) / 2;
        double Through(Field speed, int i, int j) => simulation.Boundaries.IsOpen(speed.Location, i, j) ? speed[i, j] : 0;
        double Volume(BoundaryFace face) => Leaving(face) * (face.Location == Location.EastFace ? grid.Dy : grid.Dx);
        double Leaving(BoundaryFace face) =>
            (face.FluidIsLow ? 1 : -1) * (face.Location == Location.EastFace ? state.U : state.V)[face.I, face.J];
        static double Inside(Field field, BoundaryFace face) => field[face.FluidCell.I, face.FluidCell.J];
    }

    /// <summary>What these solutions of worksheet 3 make of a buoyant flow; nothing for any other flow.</summary>
    public static IEnumerable<Measurement> OfConvection(Simulation simulation, SolutionSet solutions)
    {
        var (scenario, state) = (simulation.Scenario, simulation.State());
        if (scenario.Heat is not { Expansion: not 0 } heat || state.T is null || scenario is { GravityX: 0, GravityY: 0 })
            yield break;

        var (grid, geometry) = (scenario.Grid, scenario.Geometry);
        var (exercises, convection) = (solutions.Get<IGeometryAndHeat>(), solutions.Get<INaturalConvection>());
        var domain = new FlaggedDomain(scenario, simulation.Boundaries, exercises);
        domain.EvaluateAt(state.Time);
        var (tx, ty) = (state.T.Copy(), state.T.Copy());
        exercises.TemperatureBoundaries(grid, domain.Flags, heat.Conductivity, domain.Thermal, tx, ty);

        var walls = simulation.Boundaries.Faces.Where(face => face.Type is { Name: not null, Temperature: not null });
        foreach (string? name in walls.OrderBy(face => face.Id).Select(face => face.Type.Name).Distinct())
        {
            var wall = new CellMap<bool>("wall", grid);
            for (int k = 0; k < wall.Values.Length; k++)
                wall.Values[k] = geometry.Legend[geometry.Ids.Values[k]].Name == name;
            yield return new(
                $"Nusselt number of {name}", convection.Nusselt(grid, domain.Flags, wall, heat.Difference, heat.Length, tx, ty));
        }

        var psi = new Field("psi", grid, Location.Corner);
        convection.StreamFunction(grid, domain.Flags, state.U, state.V, psi);
        double[] corners =
            [.. from j in Enumerable.Range(0, grid.JMax + 1) from i in Enumerable.Range(0, grid.IMax + 1) select psi[i, j]];
        yield return new("smallest ψ", corners.Min());
        yield return new("largest ψ", corners.Max());
    }

    /// <summary>The last place where u, half a cell above the floor, turns from negative to positive.</summary>
    private static double? EndOfBackflow(Grid grid, Boundaries boundaries, Field u)
    {
        for (int i = grid.IMax - 1; i >= 1; i--)
            if (boundaries.IsOpen(Location.EastFace, i, 1) && u[i, 1] < 0 && u[i + 1, 1] > 0)
                return grid.X0 + (i + u[i, 1] / (u[i, 1] - u[i + 1, 1])) * grid.Dx;
        return null;
    }
}
