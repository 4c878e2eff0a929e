namespace LabCourse;

/// <summary>A straight piece of the fluid's true edge. The solid lies to its left.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="FromNormal">Into the fluid. On a chord of a curve, it is the curve's normal.</param>
/// <param name="ToNormal">The same at its end.</param>
/// <param name="Id">The solid's.</param>
internal readonly record struct EdgePiece(Vec2 From, Vec2 To, Vec2 FromNormal, Vec2 ToNormal, int Id)
{
    internal Vec2 Normal => (From - To).Unit.Left;

    /// <summary>Whether it runs along neither axis.</summary>
    internal bool IsSlanted => Math.Abs(Normal.X * Normal.Y) > 1e-9;

    internal EdgePoint At(double share) =>
        new(Vec2.Between(From, To, share), Vec2.Between(FromNormal, ToNormal, share).Unit, Id);
}

/// <summary>A point of the true edge, with the normal into the fluid and the solid's id.</summary>
internal readonly record struct EdgePoint(Vec2 Position, Vec2 Normal, int Id)
{
    /// <summary>A wall only slides along itself, so this is the part of its velocity along the edge.</summary>
    public Vec2 Velocity(CellType wall, double time)
    {
        var given = new Vec2(wall.U.At(Position.X, Position.Y, time), wall.V.At(Position.X, Position.Y, time));
        return given.Dot(Normal.Left) * Normal.Left;
    }

    /// <summary>From here to a point; negative if that lies behind the wall.</summary>
    public double DistanceTo(Vec2 point) => Math.CopySign((point - Position).Length, (point - Position).Dot(Normal));
}

/// <summary>Finds the pieces of an edge near a point. It sees at least three cells far.</summary>
internal sealed class Outline
{
    private const int CellsPerBucket = 4;

    // In cells: lengths that differ by less are equal, so that rounding can't break a symmetry.
    private const double Tie = 1e-9;

    // A piece that is this near to edge-on doesn't face a direction.
    private const double EdgeOn = 1e-6;

    private readonly Grid grid;
    private readonly Dictionary<(long, long), List<(EdgePiece Piece, Vec2 Normal)>> buckets = [];

    public Outline(Grid grid, IEnumerable<EdgePiece> pieces)
    {
        this.grid = grid;
        foreach (var piece in pieces)
        {
            var span = piece.To - piece.From;
            int steps = 1 + (int)(Math.Abs(span.X) / grid.Dx + Math.Abs(span.Y) / grid.Dy);
            for (int step = 0; step <= steps; step++)
            {
                var key = BucketOf(Vec2.Between(piece.From, piece.To, (double)step / steps));
                if (!buckets.TryGetValue(key, out var bucket))
                    buckets[key] = bucket = [];
                if (bucket.Count == 0 || bucket[^1].Piece != piece)
                    bucket.Add((piece, piece.Normal));
            }
        }
    }

    /// <param name="point">On either side of the edge.</param>
    /// <param name="facing">Only pieces whose normal has a part along this count, which tells a thin wall's sides apart.</param>
    public EdgePoint? Nearest(Vec2 point, Vec2? facing = null)
    {
        double tie = Tie * Math.Min(grid.Dx, grid.Dy), least = double.MaxValue, bestRank = 0;
        EdgePoint? nearest = null;
        foreach (var (piece, normal) in Around(point))
        {
            if (facing is { } direction && normal.Dot(direction) <= EdgeOn)
                continue;
            var span = piece.To - piece.From;
            double share = Math.Clamp((point - piece.From).Dot(span) / span.Dot(span), 0, 1);
            var offset = point - Vec2.Between(piece.From, piece.To, share);

            // Of two pieces that meet at the nearest point, the one that looks at the point knows its side.
            double distance = offset.Length, rank = Math.Abs(offset.Dot(normal)) + 1000 * tie * Math.Abs(normal.X);
            if (distance < least - tie || (distance < least + tie && rank > bestRank))
                (least, bestRank, nearest) = (distance, rank, piece.At(share));
        }

        return nearest;
    }

    /// <summary>Where the line start + share · step first enters a solid, between two shares.</summary>
    public (double Share, EdgePoint Point)? Entry(Vec2 start, Vec2 step, double first, double last)
    {
        (double Share, EdgePoint Point)? entry = null;
        foreach (var (piece, normal) in Around(start))
        {
            if (normal.Dot(step) >= -EdgeOn * step.Length)
                continue;
            Vec2 span = piece.To - piece.From, gap = piece.From - start;
            double share = gap.Cross(span) / step.Cross(span), along = gap.Cross(step) / step.Cross(span);
            if (along is >= -Tie and <= 1 + Tie && share >= first && share <= (entry?.Share ?? last))
                entry = (share, piece.At(along));
        }

        return entry;
    }

    private (long X, long Y) BucketOf(Vec2 point) => (
        (long)Math.Floor((point.X - grid.X0) / (CellsPerBucket * grid.Dx)),
        (long)Math.Floor((point.Y - grid.Y0) / (CellsPerBucket * grid.Dy)));

    private IEnumerable<(EdgePiece Piece, Vec2 Normal)> Around(Vec2 point)
    {
        var (x, y) = BucketOf(point);
        for (long row = y - 1; row <= y + 1; row++)
            for (long column = x - 1; column <= x + 1; column++)
                if (buckets.TryGetValue((column, row), out var bucket))
                    foreach (var entry in bucket)
                        yield return entry;
    }
}
