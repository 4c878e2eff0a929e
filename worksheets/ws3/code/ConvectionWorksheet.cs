using LabCourse.Formats;
using LabCourse.Worksheets;

[assembly: PlugIn(typeof(ConvectionWorksheet))]

namespace LabCourse.Worksheets;

/// <summary>Worksheet 3 has no run of its own, since worksheet 2's step calls its buoyancy. It measures buoyant flows.</summary>
internal sealed class ConvectionWorksheet : IWorksheet
{
    public IEnumerable<Measurement> Measure(Problem problem, SolutionSet solutions)
    {
        var (scenario, state) = (problem.Scenario, problem.State);
        if (scenario.Heat is not { Expansion: not 0 } heat || state.T is null || scenario is { GravityX: 0, GravityY: 0 })
            yield break;

        var (grid, geometry) = (scenario.Grid, scenario.Geometry);
        var (exercises, convection) = (solutions.Get<IGeometryAndHeat>(), solutions.Get<INaturalConvection>());
        var domain = new FlaggedDomain(scenario, problem.Boundaries, exercises);
        domain.EvaluateAt(state.Time);
        var (tx, ty) = (state.T.Copy(), state.T.Copy());
        exercises.TemperatureBoundaries(grid, domain.Flags, heat.Conductivity, domain.Thermal, tx, ty);

        var walls = problem.Boundaries.Faces.Where(face => face.Type is { Name: not null, Temperature: not null });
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
}
