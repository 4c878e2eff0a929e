namespace LabCourse.Analysis;

/// <summary>The faces of one named boundary, found once so that sums over them are cheap.</summary>
internal sealed class Surface
{
    public Surface(Scenario scenario, Boundaries boundaries, string name)
    {
        (Scenario, Boundaries, Name) = (scenario, boundaries, name);
        Faces = Array.FindAll(boundaries.Faces, face => face.Type.Name == name);
        Slivers = Array.FindAll(boundaries.Smooth?.Slivers ?? [], sliver => Has(sliver.Face));
        Length = Faces.Sum(face => face.Share * face.Length(Grid));

        Vec2 moment = default;
        if (Slivers.Length > 0)
            foreach (var sliver in Slivers)
                moment += sliver.Length * sliver.Middle;
        else
            foreach (var face in Faces)
                moment += face.Share * face.Length(Grid) * new Vec2(face.X, face.Y);
        Centre = moment / Length;

        Ends =
        [
            .. from strut in boundaries.Smooth?.Struts ?? []
               where !strut.IsPoint && Slivers.Length > 0 && Has(strut.Before) != Has(strut.After)
               select (strut, Has(strut.After) ? 1 : -1),
        ];

        bool Has(int face) => boundaries.Faces[face].Type.Name == name;
    }

    public Scenario Scenario { get; }

    public Boundaries Boundaries { get; }

    public Grid Grid => Scenario.Grid;

    public string Name { get; }

    public BoundaryFace[] Faces { get; }

    /// <summary>On a smooth wall, one for each face; otherwise none.</summary>
    public Sliver[] Slivers { get; }

    /// <summary>The struts at which a smooth wall starts (1) or ends (−1).</summary>
    public (Strut Strut, int Inwards)[] Ends { get; }

    /// <summary>Of the true edge.</summary>
    public double Length { get; }

    /// <summary>The corners of the box round it, as the flow meets it.</summary>
    public (Vec2 Low, Vec2 High) Bounds =>
        BoundsOf(Slivers.Length > 0 ? TrueOutline : Faces.Select(face => new Vec2(face.X, face.Y)));

    /// <summary>The longer side of the box round its true outline, if that is known.</summary>
    public double Size
    {
        get
        {
            var (low, high) = TrueOutline.Any() ? BoundsOf(TrueOutline) : Bounds;
            return Math.Max(high.X - low.X, high.Y - low.Y);
        }
    }

    /// <summary>The centroid of that edge.</summary>
    public Vec2 Centre { get; }

    private IEnumerable<Vec2> TrueOutline =>
        Scenario.Geometry.Edge.Where(piece => piece.Id == Faces[0].Id).SelectMany(piece => new[] { piece.From, piece.To });

    /// <summary>The value with an index, which may lie across a periodic side.</summary>
    public double At(FieldView field, int i, int j)
    {
        (i, j) = Scenario.Geometry.Wrap(i, j);
        return field[i, j];
    }

    public static double Inside(FieldView field, in BoundaryFace face) => field[face.FluidCell.I, face.FluidCell.J];

    /// <summary>A formula's rate of change, by a difference that stays within the run.</summary>
    public double Rate(Func<double, double> value, double time)
    {
        double earlier = Math.Max(time - 1e-7 * Scenario.Time.End, 0), later = earlier + 1e-7 * Scenario.Time.End;
        return (value(later) - value(earlier)) / (later - earlier);
    }

    private static (Vec2 Low, Vec2 High) BoundsOf(IEnumerable<Vec2> points) => (
        (points.Min(point => point.X), points.Min(point => point.Y)),
        (points.Max(point => point.X), points.Max(point => point.Y)));
}
