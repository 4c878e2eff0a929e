namespace LabCourse;

/// <summary>A uniform grid of cells i = 1..IMax, j = 1..JMax, inside a ring of boundary cells.</summary>
/// <param name="IMax">The number of cells along x, without the ring.</param>
/// <param name="JMax">The number of cells along y, without the ring.</param>
/// <param name="Dx">A cell's width.</param>
/// <param name="Dy">A cell's height.</param>
/// <param name="X0">The x of the domain's left side.</param>
/// <param name="Y0">The y of the domain's bottom.</param>
public sealed record Grid(int IMax, int JMax, double Dx, double Dy, double X0 = 0, double Y0 = 0)
{
    /// <summary>In a part of a larger grid, cell [i, j] is that grid's [i + I, j + J], and X0 and Y0 are that grid's.</summary>
    internal (int I, int J) Offset { get; init; }

    internal double Width => IMax * Dx;

    internal double Height => JMax * Dy;

    /// <summary>Where the value with index [i, j] sits.</summary>
    internal (double X, double Y) Position(Location location, int i, int j) => (
        X0 + (Offset.I + (location is Location.EastFace or Location.Corner ? i : i - 0.5)) * Dx,
        Y0 + (Offset.J + (location is Location.NorthFace or Location.Corner ? j : j - 0.5)) * Dy);
}
