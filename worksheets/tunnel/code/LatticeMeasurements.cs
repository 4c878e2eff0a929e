namespace LabCourse.Worksheets;

/// <summary>The numbers that only a lattice Boltzmann run has.</summary>
internal static class LatticeMeasurements
{
    public static IEnumerable<Measurement> Of(Problem problem)
    {
        var (grid, state) = (problem.Grid, problem.State);
        var frame = new Frame(problem.Scenario, problem.Boundaries, state);
        if (LatticeSettings.Of(problem.Scenario).Compare)
        {
            double squares = frame.Scalars[^1].Values.Sum(difference => difference * difference);
            yield return new("difference from Navier–Stokes, in %",
                100 * Math.Sqrt(squares / frame.U.Zip(frame.V, (u, v) => u * u + v * v).Sum()));
        }

        // On the mean speed of an inflow along x, and on the height that the obstacles block.
        double[] inflow =
        [
            .. from face in problem.Boundaries.Faces
               where face is { Type.Kind: CellKind.Inflow, Location: Location.EastFace }
               select face.Speed(0),
        ];
        double blocked = frame.Solid.Chunk(grid.IMax).Count(row => row.Contains(true)) * grid.Dy;
        if (inflow.Length > 0 && blocked > 0 && inflow.Average() is var speed and not 0
            && state.History.GetValueOrDefault(LatticeStepper.ForceKey) is [var force, ..])
            yield return new("drag coefficient", 2 * force / (speed * Math.Abs(speed) * blocked));
    }
}
