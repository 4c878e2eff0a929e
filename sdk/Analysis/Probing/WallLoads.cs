namespace LabCourse.Analysis;

/// <summary>What the fluid exerts on a named wall, for each unit of depth and at density 1.</summary>
/// <param name="Name">The wall's.</param>
/// <param name="Fx">The force along x.</param>
/// <param name="Fy">The force along y.</param>
/// <param name="Torque">Anticlockwise, about the centroid of the wall's outline.</param>
/// <param name="Nusselt">The mean over the wall, positive where heat enters the fluid; null in a flow without heat.</param>
internal readonly record struct WallLoad(string Name, double Fx, double Fy, double Torque, double? Nusselt);

/// <summary>
/// The loads on the user's no-slip and free-slip walls, be they stairs or smooth. Make one for a run: a measurement then copies
/// no field and visits only the walls' own faces, so it can follow every step.
/// </summary>
internal sealed class WallLoads
{
    private readonly (Surface Surface, MomentumFlow Momentum, HeatFlow? Heat)[] walls;

    public WallLoads(Scenario scenario, Boundaries boundaries) => walls =
    [
        .. from face in boundaries.Faces
           where face.Type is { Kind: CellKind.NoSlip or CellKind.FreeSlip, Name: not (null or "wall" or "free-slip") }
           group face by face.Type.Name! into named
           let surface = new Surface(scenario, boundaries, named.Key)
           select (surface, new MomentumFlow(surface), scenario.Heat is null ? null : new HeatFlow(surface)) into wall
           orderby wall.surface.Faces[0].Id
           select wall,
    ];

    /// <summary>In the order of every measurement.</summary>
    public IReadOnlyList<Surface> Surfaces => Array.ConvertAll(walls, wall => wall.Surface);

    public WallLoad[] Measure(FlowView flow, double time)
    {
        var loads = new WallLoad[walls.Length];
        for (int n = 0; n < loads.Length; n++)
        {
            var (surface, momentum, heat) = walls[n];
            var (force, torque) = momentum.Measure(flow, time);
            loads[n] = new WallLoad(surface.Name, force.X, force.Y, torque, heat?.Nusselt(flow, time));
        }

        return loads;
    }
}
