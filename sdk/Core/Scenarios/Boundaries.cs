using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>A face between a fluid cell and a boundary cell.</summary>
/// <param name="Location">Whether it carries u or v.</param>
/// <param name="I">The face's index in that field.</param>
/// <param name="J">The face's index in that field.</param>
/// <param name="FluidIsLow">The fluid is west or south of it, so in cell [I, J].</param>
/// <param name="Id">The boundary cell's id.</param>
/// <param name="Type">What that id means.</param>
/// <param name="X">The face's centre.</param>
/// <param name="Y">The face's centre.</param>
internal readonly record struct BoundaryFace(
    Location Location, int I, int J, bool FluidIsLow, int Id, CellType Type, double X, double Y)
{
    public (int I, int J) FluidCell => FluidIsLow ? (I, J) : Location == Location.EastFace ? (I + 1, J) : (I, J + 1);

    public (int I, int J) SolidCell => !FluidIsLow ? (I, J) : Location == Location.EastFace ? (I + 1, J) : (I, J + 1);

    /// <summary>The length of true edge that it stands for, over its own: 1 along the grid, and 0.71 at 45°.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Into the fluid.</summary>
    public Vec2 Normal => (FluidIsLow ? -1 : 1) * (Location == Location.EastFace ? new Vec2(1, 0) : new Vec2(0, 1));

    /// <summary>The indices of its ends, going with the solid on the left.</summary>
    public ((int I, int J) Start, (int I, int J) End) Corners => (Location == Location.EastFace, FluidIsLow) switch
    {
        (true, true) => ((I, J), (I, J - 1)),
        (true, false) => ((I, J - 1), (I, J)),
        (false, true) => ((I - 1, J), (I, J)),
        (false, false) => ((I, J), (I - 1, J)),
    };

    public double Length(Grid grid) => Location == Location.EastFace ? grid.Dy : grid.Dx;

    /// <summary>The size of a cell across it.</summary>
    public double Depth(Grid grid) => Location == Location.EastFace ? grid.Dx : grid.Dy;

    /// <summary>The given heat flux, thinned out so that a staircase gives off no more than the edge that it follows.</summary>
    public double HeatFlux(double time) => Share * (Type.HeatFlux?.At(X, Y, time) ?? 0);

    /// <summary>The prescribed u or v through it: an inflow's, otherwise 0.</summary>
    public double Speed(double time) => Type.Kind == CellKind.Inflow ? Type.Velocity(Location).At(X, Y, time) : 0;
}

/// <summary>
/// A face between two boundary cells, beside a face between two fluid cells. A thin wall has one for each side.
/// </summary>
/// <param name="Location">Whether it carries u or v.</param>
/// <param name="I">The face's index in that field.</param>
/// <param name="J">The face's index in that field.</param>
/// <param name="OpenI">The index of the open face that it mirrors.</param>
/// <param name="OpenJ">The index of the open face that it mirrors.</param>
/// <param name="First">One of the two boundary cells.</param>
/// <param name="Second">The other.</param>
/// <param name="X">The point on the wall between the two faces.</param>
/// <param name="Y">The point on the wall between the two faces.</param>
internal readonly record struct GhostFace(
    Location Location, int I, int J, int OpenI, int OpenJ, CellType First, CellType Second, double X, double Y)
{
    /// <summary>Mirrored about the wall's speed if either cell sticks, and otherwise a copy of the open face.</summary>
    public bool Sticks => First.Sticks || Second.Sticks;

    /// <summary>From the open face to the wall, in cells.</summary>
    public double Reach { get; init; } = 0.5;

    /// <summary>Where a smooth wall passes, if not through (X, Y) along the grid.</summary>
    public EdgePoint? TruePoint { get; init; }

    public double WallSpeed(double time) =>
        TruePoint is { } point ? point.Velocity(First, time).On(Location) : WallSpeed(Location, First, Second, X, Y, time);

    /// <summary>Its own value: on the straight line from the open face's through the wall's.</summary>
    public double Value(double open, double time) => Sticks ? open + (WallSpeed(time) - open) / Reach : open;

    /// <summary>The speed along a wall where two boundary cells meet: the mean over those that stick.</summary>
    public static double WallSpeed(Location faces, CellType first, CellType second, double x, double y, double time)
    {
        double a = first.Sticks ? first.Velocity(faces).At(x, y, time) : 0;
        double b = second.Sticks ? second.Velocity(faces).At(x, y, time) : 0;
        return first.Sticks && second.Sticks ? (a + b) / 2 : a + b;
    }
}

/// <summary>The faces of a geometry where boundary conditions apply.</summary>
internal sealed class Boundaries
{
    public Boundaries(Grid grid, Geometry geometry)
    {
        Fluid = geometry.FluidCells();
        var faces = new List<BoundaryFace>();
        var ghosts = new List<GhostFace>();
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = NextBesideBoundary(1, j); i <= grid.IMax; i = NextBesideBoundary(i + 1, j))
            {
                AddAround(i, j, Location.EastFace, 1, 0);
                AddAround(i, j, Location.NorthFace, 0, 1);
            }

        Faces = [.. faces];
        Ghosts = [.. ghosts];
        if (geometry.IsSmooth)
            Smooth = new SmoothWalls(grid, geometry, Faces, Ghosts);
        else if (geometry.Edge.Count > 0)
            ShareOutEdge(new Outline(grid, geometry.Edge));
        DependOnTime = geometry.Legend.Values.Any(type =>
            new[] { type.U, type.V, type.Pressure, type.Temperature, type.HeatFlux }
                .Concat(type.Scalars.Values).Any(formula => formula?.DependsOnTime == true));

        void AddAround(int i, int j, Location location, int di, int dj)
        {
            if (!Fluid[i - di, j - dj])
                AddFace(location, i - di, j - dj, fluidIsLow: false, i - di, j - dj);
            if (!Fluid[i + di, j + dj])
            {
                AddFace(location, i, j, fluidIsLow: true, i + di, j + dj);
                return;
            }

            for (int side = -1; side <= 1; side += 2)
            {
                int gi = i + side * dj, gj = j + side * di;
                if (Fluid[gi, gj] || Fluid[gi + di, gj + dj])
                    continue;
                var (x, y) = grid.Position(Location.Corner, Math.Min(i, gi), Math.Min(j, gj));
                ghosts.Add(
                    new GhostFace(location, gi, gj, i, j, geometry.TypeAt(gi, gj), geometry.TypeAt(gi + di, gj + dj), x, y));
            }
        }

        void AddFace(Location location, int i, int j, bool fluidIsLow, int cellI, int cellJ)
        {
            var (x, y) = grid.Position(location, i, j);
            faces.Add(
                new BoundaryFace(location, i, j, fluidIsLow, geometry.IdAt(cellI, cellJ), geometry.TypeAt(cellI, cellJ), x, y));
        }
    }

    public CellMap<bool> Fluid { get; }

    public BoundaryFace[] Faces { get; }

    public GhostFace[] Ghosts { get; }

    public bool DependOnTime { get; }

    /// <summary>Null on a staircase.</summary>
    public SmoothWalls? Smooth { get; }

    /// <summary>Whether fluid lies on both sides of face [i, j].</summary>
    public bool IsOpen(Location faces, int i, int j) =>
        Fluid[i, j] && (faces == Location.EastFace ? Fluid[i + 1, j] : Fluid[i, j + 1]);

    /// <summary>The largest |u| and |v| that walls and inflows prescribe.</summary>
    public (double U, double V) FastestSpeeds(double time)
    {
        double u = 0, v = 0;
        foreach (var face in Faces)
            Include(face.Location, face.Speed(time));
        foreach (var ghost in Ghosts)
            Include(ghost.Location, ghost.WallSpeed(time));
        return (u, v);

        void Include(Location location, double speed)
        {
            ref double fastest = ref location == Location.EastFace ? ref u : ref v;
            fastest = Math.Max(fastest, Math.Abs(speed));
        }
    }

    /// <summary>
    /// A stretch of edge with the normal n has |n_x| of upright faces and |n_y| of level ones. With those as their shares, they
    /// add up to its length. A partner of a coupled run hands over each face's own flux.
    /// </summary>
    private void ShareOutEdge(Outline outline)
    {
        foreach (ref var face in Faces.AsSpan())
            if (face.Type.Mesh is null && outline.Nearest((face.X, face.Y), face.Normal) is { } edge && edge.Id == face.Id)
                face = face with { Share = Math.Abs(edge.Normal.Dot(face.Normal)) };
    }

    /// <summary>The first fluid cell from [i, j] eastwards with a neighbour that isn't fluid, or else imax + 1.</summary>
    [MethodImpl(Kernel.Hot)]
    private int NextBesideBoundary(int i, int j)
    {
        var fluid = Fluid;
        while (i <= fluid.IMax && (!fluid[i, j] || (fluid[i - 1, j] && fluid[i + 1, j] && fluid[i, j - 1] && fluid[i, j + 1])))
            i++;
        return i;
    }
}
