namespace LabCourse.Formats;

/// <summary>
/// Finds the fluid's true edge: those parts of the shapes' outlines, the sides and the picture's faces that have fluid on one
/// hand alone once everything is drawn.
/// </summary>
/// <param name="grid">The domain.</param>
/// <param name="ground">The picture and the sides, before any shape is painted.</param>
/// <param name="shapes">In the order of drawing.</param>
internal sealed class EdgeTracer(Grid grid, Geometry ground, IReadOnlyList<DrawnShape> shapes)
{
    // In cells: how far apart a line is sampled, how far to each hand, and how far the edge is repeated past a periodic side.
    private const double Sampling = 0.25, Hand = 1e-5, Margin = 5;
    private const int Bisections = 30;

    private readonly double cell = Math.Min(grid.Dx, grid.Dy);
    private readonly List<EdgePiece> pieces = [];

    public List<EdgePiece> Trace()
    {
        foreach (var (from, to) in GroundLines(upright: true).Concat(GroundLines(upright: false)))
            Follow(from, to, curve: null);
        foreach (var shape in shapes.Select(drawn => drawn.Shape))
        {
            var corners = shape.Corners(Sampling * cell);
            for (int n = 0; n < corners.Length; n++)
                Follow(corners[n], corners[(n + 1) % corners.Length], shape.OnCurve);
        }

        if (ground.PeriodicX)
            Repeat((grid.Width, 0));
        if (ground.PeriodicY)
            Repeat((0, grid.Height));
        return pieces;
    }

    /// <summary>The sides, and the runs of faces between cells that differ.</summary>
    private IEnumerable<(Vec2 From, Vec2 To)> GroundLines(bool upright)
    {
        var (lines, length) = upright ? (grid.IMax, grid.JMax) : (grid.JMax, grid.IMax);
        for (int line = 0; line <= lines; line++)
            for (int along = 1, start = 0; along <= length + 1; along++)
                if (along > length || (line > 0 && line < lines && Id(line, along) == Id(line + 1, along)))
                {
                    if (along - 1 > start)
                        yield return (Corner(line, start), Corner(line, along - 1));
                    start = along;
                }

        int Id(int line, int along) => upright ? ground.Ids[line, along] : ground.Ids[along, line];

        Vec2 Corner(int line, int along) => grid.Position(Location.Corner, upright ? line : along, upright ? along : line);
    }

    /// <summary>Adds the stretches of a line along which fluid meets one solid.</summary>
    private void Follow(Vec2 from, Vec2 to, Func<Vec2, (Vec2 Point, Vec2 Normal)>? curve)
    {
        var (first, last) = InBox(from, to, margin: Hand);
        double length = (last - first) * (to - from).Length;
        if (!(length > 10 * Hand * cell))
            return;
        var left = (to - from).Unit.Left;
        int samples = (int)Math.Ceiling(length / (Sampling * cell));

        // The very ends are corners, where a hand may hold anything.
        double inset = 4 * Hand * cell / (to - from).Length;
        double start = first, known = first + inset;
        var hands = HandsAt(known);
        for (int n = 1; n <= samples; n++)
        {
            double next = double.Lerp(first + inset, last - inset, (double)n / samples);
            while (HandsAt(next) != hands)
            {
                known = Change(known, next);
                Add(start, known);
                (start, hands) = (known, HandsAt(known));
            }

            known = next;
        }

        Add(start, last);

        (int Left, int Right) HandsAt(double share)
        {
            var point = Vec2.Between(from, to, share);
            point = curve?.Invoke(point).Point ?? point;
            return (IdAt(point + Hand * cell * left), IdAt(point - Hand * cell * left));
        }

        double Change(double same, double different)
        {
            for (int n = 0; n < Bisections; n++)
            {
                double middle = (same + different) / 2;
                (same, different) = HandsAt(middle) == hands ? (middle, different) : (same, middle);
            }

            return different;
        }

        void Add(double low, double high)
        {
            Vec2 a = Vec2.Between(from, to, low), b = Vec2.Between(from, to, high);
            if (high - low < 2 * inset || hands.Left == BoundaryNames.FluidId == (hands.Right == BoundaryNames.FluidId))
                return;
            pieces.Add(hands.Right == BoundaryNames.FluidId
                ? new EdgePiece(a, b, Normal(a, -left), Normal(b, -left), hands.Left)
                : new EdgePiece(b, a, Normal(b, left), Normal(a, left), hands.Right));
        }

        Vec2 Normal(Vec2 point, Vec2 flat) =>
            curve?.Invoke(point).Normal is { } round ? Math.Sign(round.Dot(flat)) * round : flat;
    }

    /// <summary>The shares of a line between which it is in the domain, widened by so many cells.</summary>
    private (double First, double Last) InBox(Vec2 from, Vec2 to, double margin)
    {
        double first = 0, last = 1;
        Clip(from.X - grid.X0, to.X - from.X, grid.Width, margin * grid.Dx);
        Clip(from.Y - grid.Y0, to.Y - from.Y, grid.Height, margin * grid.Dy);
        return (first, last);

        void Clip(double start, double span, double size, double room)
        {
            double low = (-room - start) / span, high = (size + room - start) / span;
            (first, last) = (Math.Max(first, Math.Min(low, high)), Math.Min(last, Math.Max(low, high)));
        }
    }

    private int IdAt(Vec2 point)
    {
        double x = point.X - grid.X0, y = point.Y - grid.Y0;
        x -= ground.PeriodicX ? grid.Width * Math.Floor(x / grid.Width) : 0;
        y -= ground.PeriodicY ? grid.Height * Math.Floor(y / grid.Height) : 0;
        int i = (int)Math.Clamp(Math.Floor(x / grid.Dx) + 1, 0, grid.IMax + 1);
        int j = (int)Math.Clamp(Math.Floor(y / grid.Dy) + 1, 0, grid.JMax + 1);
        if (i >= 1 && i <= grid.IMax && j >= 1 && j <= grid.JMax)
            for (int n = shapes.Count - 1; n >= 0; n--)
                if (shapes[n].Shape.Covers((grid.X0 + x, grid.Y0 + y)))
                    return shapes[n].Id;
        return ground.Ids[i, j];
    }

    private void Repeat(Vec2 period)
    {
        foreach (var piece in pieces.ToArray())
            foreach (var shift in new[] { period, -period })
                if (InBox(piece.From + shift, piece.To + shift, Margin) is var (first, last) && first < last)
                    pieces.Add(piece with { From = piece.From + shift, To = piece.To + shift });
    }
}
