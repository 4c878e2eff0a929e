namespace LabCourse.Formats;

/// <summary>Finds the conditions that a wall off the grid's lines can't meet, however fine the grid.</summary>
internal static class WallChecks
{
    private const string UseSmooth = "Set domain.walls = \"smooth\", in the tuned engine";

    // In a picture, so many corners tell a slanted or round wall from a few blocks.
    private const int FewestSteps = 8;

    public static void Check(string place, Scenario scenario, Boundaries boundaries, Action<string> warn)
    {
        var geometry = scenario.Geometry;
        var outlined = geometry.Edge.Where(piece => piece.IsSlanted).Select(piece => piece.Id).ToHashSet();
        var drawn = DrawnAsStairs(scenario, boundaries).Except(outlined).ToHashSet();
        foreach (int id in outlined.Union(drawn).Order())
        {
            var type = geometry.Legend[id];
            string wall = $"The wall {Spelling.Quote(type.Name ?? "")} is slanted or curved";
            string fix = drawn.Contains(id) ? $"Draw it with [[shapes]]. {UseSmooth}." : $"{UseSmooth}.";
            if (type.Kind == CellKind.FreeSlip)
            {
                string problem = $"{wall}, and free slip holds only along the grid: its stairs brake the fluid as if it stuck.";
                const string Align = "Turn the geometry so that it lies along x or y, or make it a wall.";
                warn(geometry.IsSmooth ? throw new InputException(place, problem, Align) : $"{place}: {problem} {Align}");
            }
            else if (type.Kind != CellKind.NoSlip || (geometry.IsSmooth && !drawn.Contains(id)))
                continue;
            else if (!type.U.IsZero || !type.V.IsZero)
                warn($"{place}: {wall}, and its stairs pass on only about half of its speed, on any grid. {fix}");
            else if (drawn.Contains(id) && (type.HeatFlux is { IsZero: false } || type.Temperature is not null))
                warn($"{place}: {wall}, and a picture doesn't tell its length. Its heat flux and Nusselt number refer to "
                    + "its stairs, which are up to 41% longer. Draw it with [[shapes]].");
        }
    }

    /// <summary>The ids whose faces turn at every few cells.</summary>
    private static IEnumerable<int> DrawnAsStairs(Scenario scenario, Boundaries boundaries)
    {
        var (geometry, fluid) = (scenario.Geometry, boundaries.Fluid);
        return
            from face in boundaries.Faces
            group face by face.Id into faces
            let steps = faces.Count(IsStep)
            where steps >= FewestSteps && steps * 20 > faces.Count()
            select faces.Key;

        // A face of one cell, between a corner that juts out and one that is hollow.
        bool IsStep(BoundaryFace face)
        {
            var (i, j) = face.FluidCell;
            var (di, dj) = face.Location == Location.EastFace ? (0, 1) : (1, 0);
            var (solidI, solidJ) = face.SolidCell;
            return Turns(1) || Turns(-1);

            bool Turns(int side) => !fluid[i + side * di, j + side * dj] && fluid[solidI - side * di, solidJ - side * dj]
                && geometry.IdAt(i + side * di, j + side * dj) == face.Id;
        }
    }
}
