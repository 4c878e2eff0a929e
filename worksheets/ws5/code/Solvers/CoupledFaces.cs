namespace LabCourse.Worksheets;

/// <summary>The faces of a grid that make up one coupling mesh, in the order that worksheet 5 gives its vertices.</summary>
internal sealed class CoupledFaces(Grid grid, Boundaries boundaries, string mesh)
{
    public BoundaryFace[] Faces { get; } = [.. boundaries.Faces.Where(face => face.Type.Mesh == mesh).OrderBy(Rank)];

    public double[] Coordinates => [.. Faces.SelectMany(face => new[] { face.X, face.Y })];

    public double WidthOf(BoundaryFace face) => face.Location == Location.EastFace ? grid.Dy : grid.Dx;

    /// <summary>Joins neighbours along each straight stretch. No edge cuts a corner.</summary>
    public int[] Edges(int[] ids)
    {
        var idOf = Faces.Zip(ids).ToDictionary(pair => Key(pair.First, 0), pair => pair.Second);
        var followed = Faces.Where(face => idOf.ContainsKey(Key(face, 1)));
        return [.. followed.SelectMany(face => new[] { idOf[Key(face, 0)], idOf[Key(face, 1)] })];

        static (Location, bool, int, int) Key(BoundaryFace face, int along) => face.Location == Location.EastFace
            ? (face.Location, face.FluidIsLow, face.I, face.J + along)
            : (face.Location, face.FluidIsLow, face.I + along, face.J);
    }

    // By the boundary cell's row and column, and then its east, west, north and south face.
    private static (int J, int I, int Side) Rank(BoundaryFace face) => (face.Location, face.FluidIsLow) switch
    {
        (Location.EastFace, false) => (face.J, face.I, 0),
        (Location.EastFace, true) => (face.J, face.I + 1, 1),
        (_, false) => (face.J, face.I, 2),
        _ => (face.J + 1, face.I, 3),
    };
}
