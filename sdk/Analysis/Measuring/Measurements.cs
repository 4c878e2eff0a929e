namespace LabCourse.Analysis;

/// <summary>The numbers that a kit prints after a run, and that the sheets quote. The scenario's features choose them.</summary>
internal static class Measurements
{
    /// <summary>What can be read off the fields, with no exercise's help.</summary>
    public static IEnumerable<Measurement> Of(Snapshot flow)
    {
        var (grid, state, frame) = (flow.Grid, flow.State, new Frame(flow.Scenario, flow.Boundaries, flow.State));
        var faces = flow.Boundaries.Faces.ToLookup(face => face.Type.Kind);
        yield return new("largest speed", frame.U.Zip(frame.V, double.Hypot).Max());
        if (frame.Temperature is { } temperature)
            yield return new("mean temperature", temperature.Where((_, k) => !frame.Solid[k]).Average());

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
        if (EndOfBackflow(grid, flow.Boundaries, state.U) is { } x)
            yield return new("x where the backflow along the floor ends", x);
        if (state.T is { } t && outflow.Sum(Volume) is > 0 and var volume)
            yield return new("temperature of the mixed outflow", outflow.Sum(face => Volume(face) * Inside(t, face)) / volume);

        // On a grid with an odd number of cells, a centre line runs between two lines of faces.
        double CentreU(int j) => (Through(state.U, grid.IMax / 2, j) + Through(state.U, (grid.IMax + 1) / 2, j)) / 2;
        double CentreV(int i) => (Through(state.V, i, grid.JMax / 2) + Through(state.V, i, (grid.JMax + 1) / 2)) / 2;
        double Through(Field speed, int i, int j) => flow.Boundaries.IsOpen(speed.Location, i, j) ? speed[i, j] : 0;
        double Volume(BoundaryFace face) => Leaving(face) * (face.Location == Location.EastFace ? grid.Dy : grid.Dx);
        double Leaving(BoundaryFace face) =>
            (face.FluidIsLow ? 1 : -1) * (face.Location == Location.EastFace ? state.U : state.V)[face.I, face.J];
        static double Inside(Field field, BoundaryFace face) => field[face.FluidCell.I, face.FluidCell.J];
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
