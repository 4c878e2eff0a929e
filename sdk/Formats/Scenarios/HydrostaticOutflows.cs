namespace LabCourse.Formats;

/// <summary>
/// Beyond an outflow stands fluid with the same weight. So a pressure that is the same all over an opening holds at its middle,
/// and is hydrostatic along it. Separate openings keep their own pressures, and gravity may drive a flow between them.
/// </summary>
internal static class HydrostaticOutflows
{
    public static Scenario Apply(Scenario scenario)
    {
        if (scenario.Heat is not null || scenario is { GravityX: 0, GravityY: 0 })
            return scenario;
        var (geometry, gravity) = (scenario.Geometry, new Vec2(scenario.GravityX, scenario.GravityY));
        var ids = new CellMap<int>("ids", scenario.Grid);
        geometry.Ids.Values.CopyTo(ids.Values, 0);
        var legend = geometry.Legend.ToDictionary();
        foreach (var opening in Openings(new Boundaries(scenario.Grid, geometry)))
        {
            double[] heads = [.. opening.Select(face => gravity.Dot((face.X, face.Y)))];
            if (heads.Min() == heads.Max())
                continue;
            foreach (var part in opening.GroupBy(face => face.Id).Where(part => IsUniform(part, scenario.Time.End)))
            {
                var type = legend[part.Key];
                string text =
                    Invariant($"({type.Pressure.Text}) + ({gravity.X:R}) * x + ({gravity.Y:R}) * y - ({heads.Average():R})");
                int id = legend.Keys.Max() + 1;
                legend[id] = type with { Pressure = FormulaParser.Parse(text, scenario.Name) };
                foreach (var (i, j) in part.Select(face => geometry.Wrap(face.SolidCell.I, face.SolidCell.J)))
                    ids[i, j] = id;
            }
        }

        return legend.Count == geometry.Legend.Count
            ? scenario
            : scenario with { Geometry = geometry with { Ids = ids, Legend = legend } };
    }

    /// <summary>A pressure that differs from place to place is as its author wants it.</summary>
    private static bool IsUniform(IEnumerable<BoundaryFace> faces, double end) => Samples.Times(end, 5)
        .All(time => faces.Select(face => face.Type.Pressure.At(face.X, face.Y, time)).Distinct().Count() == 1);

    /// <summary>The outflow faces, in groups that meet end to end.</summary>
    private static IEnumerable<List<BoundaryFace>> Openings(Boundaries boundaries)
    {
        var faces = Array.FindAll(boundaries.Faces, face => face.Type.Kind == CellKind.Outflow);
        var byStart = faces.ToLookup(face => face.Corners.Start);
        var byEnd = faces.ToLookup(face => face.Corners.End);
        var seen = new HashSet<(Location, int, int)>();
        foreach (var first in faces.Where(IsNew))
        {
            List<BoundaryFace> opening = [first];
            for (int n = 0; n < opening.Count; n++)
                opening.AddRange(byStart[opening[n].Corners.End].Concat(byEnd[opening[n].Corners.Start]).Where(IsNew));
            yield return opening;
        }

        bool IsNew(BoundaryFace face) => seen.Add((face.Location, face.I, face.J));
    }
}
