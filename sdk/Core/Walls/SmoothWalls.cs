namespace LabCourse;

/// <summary>The straight line from a corner of the staircase to its foot on the true wall. It parts two slivers.</summary>
/// <param name="Corner">The staircase's corner.</param>
/// <param name="Foot">On the true wall.</param>
/// <param name="Before">The boundary face that ends at the corner, going with the solid on the left.</param>
/// <param name="After">The one that starts there. One of the two may be an opening's.</param>
internal readonly record struct Strut(Vec2 Corner, EdgePoint Foot, int Before, int After)
{
    public Vec2 Offset => Corner - Foot.Position;

    public Vec2 Middle => Vec2.Between(Corner, Foot.Position, 0.5);

    /// <summary>A flux density times this is what crosses the strut, from the sliver before it to the one after it.</summary>
    public Vec2 Section => Offset.Left;

    public bool IsPoint => Offset == default;
}

/// <summary>What lies between a face of the staircase and the true wall.</summary>
/// <param name="Face">Its index in <see cref="Boundaries.Faces"/>.</param>
/// <param name="Start">The strut at the face's start.</param>
/// <param name="End">The strut at its end.</param>
/// <param name="Area">Of the fluid that the staircase leaves out; negative where it takes solid for fluid.</param>
/// <param name="Length">Of the true wall between the struts.</param>
/// <param name="Middle">Of that stretch.</param>
/// <param name="Reach">From the fluid cell's centre through the face to the wall, in cells: ½ on the grid.</param>
/// <param name="Entry">Where that line meets the wall.</param>
internal readonly record struct Sliver(
    int Face, int Start, int End, double Area, double Length, Vec2 Middle, double Reach, EdgePoint Entry);

/// <summary>A stored value near a smooth wall, with the nearest point of that wall.</summary>
internal readonly record struct Neighbour(int I, int J, Vec2 Position, EdgePoint Foot, double Weight);

/// <summary>
/// Ties the staircase of the no-slip walls to their true outline. The cells stay whole, and so does the pressure's equation.
/// What a face of the staircase lets through is what enters its sliver by one strut and doesn't leave by the other, so
/// that no wall ever leaks.
/// </summary>
internal sealed class SmoothWalls
{
    // In cells. A nearer wall is moved this far away, which keeps the equations within single precision's reach.
    private const double ShortestReach = 0.01, LongestReach = 100;

    // In cells: a wall this near to a grid line is on it.
    private const double OnGrid = 1e-6;

    // The sine of the angle from which two feet have a corner of the wall between them.
    private const double SharpTurn = 0.25;

    private readonly Grid grid;
    private readonly Geometry geometry;
    private readonly BoundaryFace[] faces;

    /// <summary>Also gives the faces and the ghosts what the true wall says of them.</summary>
    public SmoothWalls(Grid grid, Geometry geometry, BoundaryFace[] faces, GhostFace[] ghosts)
    {
        (this.grid, this.geometry, this.faces) = (grid, geometry, faces);
        Outline = new Outline(grid, geometry.Edge.Where(piece => geometry.Legend[piece.Id].Kind == CellKind.NoSlip));
        Struts = [.. FindStruts()];

        int[] starts = new int[faces.Length], ends = new int[faces.Length];
        foreach (var (n, strut) in Struts.Index())
            (starts[strut.After], ends[strut.Before]) = (n, n);
        Slivers = [.. Enumerable.Range(0, faces.Length).Where(IsWall).Select(face => SliverOf(face, starts[face], ends[face]))];

        foreach (var sliver in Slivers.Where(IsOffGrid))
        {
            ref var face = ref faces[sliver.Face];
            int id = sliver.Entry.Id;
            face = face with { Id = id, Type = geometry.Legend[id], Share = sliver.Length / face.Length(grid) };
        }

        foreach (ref var ghost in ghosts.AsSpan())
            ghost = OnTrueWall(ghost);
    }

    /// <summary>Of the no-slip walls.</summary>
    public Outline Outline { get; }

    public Strut[] Struts { get; }

    /// <summary>One for each face of a no-slip wall.</summary>
    public Sliver[] Slivers { get; }

    public bool IsOffGrid(Sliver sliver) => sliver.Reach != 0.5 || !Struts[sliver.Start].IsPoint || !Struts[sliver.End].IsPoint;

    /// <summary>
    /// The values round a point of the wall, on its own side of a thin body. Their weights fade with the distance.
    /// </summary>
    public IEnumerable<Neighbour> Near(EdgePoint point, Location location, double cells, Func<int, int, bool> isKnown)
    {
        var origin = grid.Position(location, 0, 0);
        double radius = cells * Math.Max(grid.Dx, grid.Dy), x = point.Position.X - origin.X, y = point.Position.Y - origin.Y;
        for (int j = (int)Math.Ceiling((y - radius) / grid.Dy); j * grid.Dy < y + radius; j++)
            for (int i = (int)Math.Ceiling((x - radius) / grid.Dx); i * grid.Dx < x + radius; i++)
            {
                Vec2 position = grid.Position(location, i, j), offset = position - point.Position;
                var (cellI, cellJ) = geometry.Wrap(i, j);
                double nearness = 1 - offset.Dot(offset) / (radius * radius);
                bool isInside = cellI >= 1 && cellI <= grid.IMax && cellJ >= 1 && cellJ <= grid.JMax;
                if (nearness > 0 && isInside && isKnown(cellI, cellJ)
                    && Outline.Nearest(position) is { } foot && foot.Normal.Dot(point.Normal) > 0)
                    yield return new Neighbour(cellI, cellJ, position, foot, nearness * nearness);
            }
    }

    /// <summary>For each boundary face, its sliver if it has one.</summary>
    public Sliver?[] SliversByFace()
    {
        var byFace = new Sliver?[faces.Length];
        foreach (var sliver in Slivers)
            byFace[sliver.Face] = sliver;
        return byFace;
    }

    public Vec2 VelocityAt(EdgePoint point, double time) => point.Velocity(geometry.Legend[point.Id], time);

    private bool IsWall(int face) => faces[face].Type.Kind == CellKind.NoSlip;

    private double InCells(Vec2 vector) => new Vec2(vector.X / grid.Dx, vector.Y / grid.Dy).Length;

    private IEnumerable<Strut> FindStruts()
    {
        var starting = Enumerable.Range(0, faces.Length).ToLookup(face => Wrapped(faces[face].Corners.Start));
        for (int before = 0; before < faces.Length; before++)
        {
            // Where two solid cells touch at a corner, each side of them has a strut of its own.
            var (corner, cell) = (faces[before].Corners.End, faces[before].FluidCell);
            int after = starting[Wrapped(corner)].MaxBy(face => faces[face].FluidCell == cell);
            if (!IsWall(before) && !IsWall(after))
                continue;
            Vec2 position = grid.Position(Location.Corner, corner.I, corner.J);
            var foot = FootOf(position, before, after);
            bool isOnWall = InCells(position - foot.Position) < OnGrid;
            yield return new Strut(position, isOnWall ? foot with { Position = position } : foot, before, after);
        }

        (int, int) Wrapped((int I, int J) corner) =>
            (geometry.PeriodicX ? corner.I % grid.IMax : corner.I, geometry.PeriodicY ? corner.J % grid.JMax : corner.J);
    }

    private EdgePoint FootOf(Vec2 corner, int before, int after)
    {
        var wall = faces[IsWall(before) ? before : after];
        bool endsHere = IsWall(before) != IsWall(after);
        var facing = endsHere ? wall.Normal : faces[before].Normal + faces[after].Normal;
        var onStairs = new EdgePoint(corner, facing.Unit, wall.Id);
        if (Outline.Nearest(corner, facing) is not { } foot || InCells(corner - foot.Position) > 1.5)
            return onStairs;
        if (!endsHere)
            return foot;
        if (faces[before].Location == faces[after].Location)
            return onStairs;

        // Where a wall ends at an opening, the strut continues that opening.
        var along =
            foot with { Position = corner - (corner - foot.Position).Dot(foot.Normal) / foot.Normal.Dot(facing) * facing };
        return InCells(corner - along.Position) > 1.5 ? foot : along;
    }

    private Sliver SliverOf(int index, int start, int end)
    {
        var (face, from, to) = (faces[index], Struts[start], Struts[end]);

        // All from the face's centre, since a strut may lie across a periodic side.
        Vec2 centre = (face.X, face.Y), half = face.Length(grid) / 2 * face.Normal.Left;
        Vec2 first = -half - from.Offset, last = half - to.Offset;
        var bend = Bend(first, from.Foot.Normal, last, to.Foot.Normal) ?? Vec2.Between(first, last, 0.5);
        double area = (half.Cross(last) + last.Cross(bend) + bend.Cross(first) + first.Cross(-half)) / 2;
        double length = (bend - first).Length + (last - bend).Length;
        bool isBackwards = (last - first).Dot((from.Foot.Normal + to.Foot.Normal).Left) < 0;

        var step = -face.Depth(grid) * face.Normal;
        var (reach, entry) = Reach(centre - step / 2, step) ?? (0.5, new EdgePoint(centre, face.Normal, face.Id));
        return new Sliver(index, start, end, area, isBackwards ? -length : length, centre + bend, reach, entry);
    }

    /// <summary>Where the tangents at two feet meet, if the wall has a corner there.</summary>
    private Vec2? Bend(Vec2 first, Vec2 firstNormal, Vec2 last, Vec2 lastNormal)
    {
        double turn = firstNormal.Cross(lastNormal);
        if (Math.Abs(turn) < SharpTurn)
            return null;
        var bend = first + (last - first).Dot(lastNormal) / turn * firstNormal.Left;
        bool isBetween = (bend - first).Dot(firstNormal.Left) > 0 && (last - bend).Dot(lastNormal.Left) > 0;
        return isBetween && InCells(bend) < 2 ? bend : null;
    }

    /// <summary>How many steps lead to the wall. A line that passes it by is ended at the nearest point's tangent.</summary>
    private (double Steps, EdgePoint Point)? Reach(Vec2 start, Vec2 step)
    {
        if (Outline.Entry(start, step, -0.5, 1.5) is var (share, entry))
            return (Math.Abs(share - 0.5) < OnGrid ? 0.5 : Math.Max(share, ShortestReach), entry);
        if (Outline.Nearest(start) is not { } nearest)
            return null;
        double approach = -nearest.Normal.Dot(step);
        double steps = approach > 0 ? Math.Abs(nearest.DistanceTo(start)) / approach : LongestReach;
        return (Math.Clamp(steps, ShortestReach, LongestReach), nearest);
    }

    private GhostFace OnTrueWall(GhostFace ghost)
    {
        if (ghost.First.Kind != CellKind.NoSlip || ghost.Second.Kind != CellKind.NoSlip)
            return ghost;
        Vec2 open = grid.Position(ghost.Location, ghost.OpenI, ghost.OpenJ);
        var step = new Vec2((ghost.I - ghost.OpenI) * grid.Dx, (ghost.J - ghost.OpenJ) * grid.Dy);
        if (Reach(open, step) is not var (reach, entry) || (reach == 0.5 && Math.Abs(entry.Normal.Cross(step.Unit)) < OnGrid))
            return ghost;
        var type = geometry.Legend[entry.Id];
        return ghost with { First = type, Second = type, Reach = reach, TruePoint = entry };
    }
}
