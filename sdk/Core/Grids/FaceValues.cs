namespace LabCourse;

/// <summary>A number on every face of the grid. The boundaries' prescribed values come in this form.</summary>
/// <param name="X">The faces that carry u: <c>X[i, j]</c> is on the east face of cell [i, j].</param>
/// <param name="Y">The faces that carry v: <c>Y[i, j]</c> is on the north face of cell [i, j].</param>
public sealed record FaceValues(Field X, Field Y)
{
    internal static FaceValues Zero(string name, Grid grid) =>
        new(new Field($"{name}.X", grid, Location.EastFace), new Field($"{name}.Y", grid, Location.NorthFace));

    internal Field On(Location faces) => faces == Location.EastFace ? X : Y;
}
