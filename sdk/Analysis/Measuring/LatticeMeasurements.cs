namespace LabCourse.Analysis;

/// <summary>The numbers that only a lattice Boltzmann run has.</summary>
internal static class LatticeMeasurements
{
    public static IEnumerable<Measurement> Of(Simulation simulation)
    {
        if (simulation.Scenario.Lattice is not { } lattice)
            yield break;
        var (grid, state, frame) = (simulation.Scenario.Grid, simulation.State(), simulation.Frame());
        if (lattice.Compare)
        {
            double squares = frame.Scalars[^1].Values.Sum(difference => difference * difference);
            yield return new("difference from Navier–Stokes, in %",
                100 * Math.Sqrt(squares / frame.U.Zip(frame.V, (u, v) => u * u + v * v).Sum()));
        }

        // On the mean speed of an inflow along x, and on the height that the obstacles block.
        double[] inflow =
        [
            .. from face in simulation.Boundaries.Faces
               where face is { Type.Kind: CellKind.Inflow, Location: Location.EastFace }
               select face.Speed(0),
        ];
        double blocked = frame.Solid.Chunk(grid.IMax).Count(row => row.Contains(true)) * grid.Dy;
        if (inflow.Length > 0 && blocked > 0 && inflow.Average() is var speed and not 0)
            yield return new(
                "drag coefficient", 2 * state.History[LatticeStepper.ForceKey][0] / (speed * Math.Abs(speed) * blocked));
    }
}
