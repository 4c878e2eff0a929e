namespace LabCourse;

/// <summary>A number for each cell of a grid and its ring, at the cell's centre, one of its faces or its corner.</summary>
public sealed class Field : CellMap<double>
{
    /// <summary>A field of zeros.</summary>
    /// <param name="name">What error messages call it.</param>
    /// <param name="grid">The grid that it covers.</param>
    /// <param name="location">Where in each cell its value sits.</param>
    public Field(string name, Grid grid, Location location = Location.Centre)
        : this(name, grid.IMax, grid.JMax, location)
    {
    }

    internal Field(string name, int imax, int jmax, Location location)
        : base(name, imax, jmax) => Location = location;

    /// <summary>Where in each cell its value sits.</summary>
    public Location Location { get; }

    /// <summary>A new field with the same values.</summary>
    public Field Copy()
    {
        var copy = new Field(Name, IMax, JMax, Location);
        CopyTo(copy);
        return copy;
    }

    internal void CopyTo(Field target) => Values.CopyTo(target.Values, 0);
}
