namespace LabCourse.Engine;

/// <summary>
/// The faces of one velocity component that fluid passes: of inflows, outflows and smooth walls. The others stay zero.
/// </summary>
internal sealed class Openings
{
    private readonly Opening[] faces;

    // An inflow's speed, or an outflow's pressure, with zero for the other kind.
    private readonly Prescribed speeds, pressures;
    private readonly double[] accepted;
    private readonly Dictionary<(int I, int J), int> wallSlots = [];

    public Openings(Domain domain, Location location)
    {
        var layout = domain.Layout;
        var (di, dj, spacing) = location == Location.EastFace ? (1, 0, domain.Grid.Dx) : (0, 1, domain.Grid.Dy);
        var slivers = domain.Boundaries.Smooth is { } smooth ? smooth.Slivers.Where(smooth.IsOffGrid) : [];
        var open = domain.HeldFaces(location).Where(face => face.Type.Kind is CellKind.Inflow or CellKind.Outflow)
            .Concat(slivers.Select(sliver => domain.Boundaries.Faces[sliver.Face]).Where(face => face.Location == location))
            .ToArray();
        faces = new Opening[open.Length];
        bool dependsOnTime = false;
        for (int n = 0; n < open.Length; n++)
        {
            var face = open[n];
            int outward = face.FluidIsLow ? 1 : -1;
            faces[n] = new Opening(
                layout.WrappedIndex(face.I, face.J),
                layout.WrappedIndex(face.I - outward * di, face.J - outward * dj),
                layout.Index(face.FluidCell.I, face.FluidCell.J),
                face.Type.Kind == CellKind.Outflow ? outward / (spacing / 2) : 0);
            if (face.Type.Kind == CellKind.NoSlip)
                wallSlots[(face.I, face.J)] = n;
            dependsOnTime |= face.Type.Velocity(location).DependsOnTime || face.Type.Pressure.DependsOnTime;
        }

        speeds = new Prescribed(open.Length, (n, time) => open[n].Speed(time), dependsOnTime);
        pressures = new Prescribed(open.Length, (n, time) => faces[n].IsOutflow ? PressureOn(open[n], time) : 0, dependsOnTime);
        (accepted, Passing) = (new double[open.Length], new double[open.Length]);

        static double PressureOn(BoundaryFace face, double time) => face.Type.Pressure.At(face.X, face.Y, time);
    }

    /// <summary>The velocity on the faces of smooth walls, by their slots.</summary>
    public double[] Passing { get; }

    public int SlotOf(BoundaryFace wall) => wallSlots[(wall.I, wall.J)];

    /// <summary>The faces whose velocity is a copy of another's, with that other.</summary>
    public IEnumerable<(int Face, int Inner)> Outflows() =>
        faces.Where(face => face.IsOutflow).Select(face => (face.Index, face.Inner));

    public double FastestInflow(double time) => speeds.LargestMagnitude(time);

    /// <summary>Takes these faces' values from an array in the order of a field.</summary>
    public void Load(double[] values, Plane<double> velocity)
    {
        foreach (var face in faces)
        {
            var (i, j) = velocity.Layout.Cell(face.Index);
            velocity[face.Index] = values[j * (velocity.Layout.IMax + 2) + i];
        }
    }

    /// <summary>Lets the smooth walls go on as this velocity has them.</summary>
    public void KeepPassing(Plane<double> velocity)
    {
        foreach (int slot in wallSlots.Values)
            Passing[slot] = velocity[faces[slot].Index];
    }

    /// <summary>Gives inflows their speed, and outflows that of the next face inside.</summary>
    public void Impose(Plane<double> velocity, double time)
    {
        double[] given = speeds.At(time);
        for (int n = 0; n < faces.Length; n++)
            velocity[faces[n].Index] = faces[n].IsOutflow ? velocity[faces[n].Inner] : given[n] + Passing[n];
    }

    public void Clear(Plane<double> plane)
    {
        foreach (ref readonly var face in faces.AsSpan())
            plane[face.Index] = 0;
    }

    public void Copy(Plane<double> from, Plane<double> to)
    {
        foreach (ref readonly var face in faces.AsSpan())
            to[face.Index] = from[face.Index];
    }

    /// <summary>
    /// The part of −dt ∂p/∂n that an outflow's own pressure makes. Applied before the projection, it leaves a pressure equation
    /// with zero on the outflows.
    /// </summary>
    public void PushFromOutside(Plane<double> velocity, double time, double dt)
    {
        double[] given = pressures.At(time);
        for (int n = 0; n < faces.Length; n++)
            velocity[faces[n].Index] -= dt * faces[n].Slope * given[n];
    }

    /// <summary>The other part, which the pressure of the cell inside makes.</summary>
    public void PushFromInside(Plane<double> velocity, Plane<double> pressure, double dt)
    {
        foreach (ref readonly var face in faces.AsSpan())
            velocity[face.Index] += dt * face.Slope * pressure[face.Cell];
    }

    /// <summary>The largest speed on these faces, and the largest change since the last call.</summary>
    public (double Speed, double Change) Accept(Plane<double> velocity)
    {
        double speed = 0, change = 0;
        for (int n = 0; n < faces.Length; n++)
        {
            double value = velocity[faces[n].Index];
            (speed, change) = (Math.Max(speed, Math.Abs(value)), Math.Max(change, Math.Abs(value - accepted[n])));
            accepted[n] = value;
        }

        return (speed, change);
    }

    /// <param name="Index">The face.</param>
    /// <param name="Inner">The next face inside.</param>
    /// <param name="Cell">The fluid cell between the two.</param>
    /// <param name="Slope">Turns an outflow's pressure less the cell's into a gradient; 0 for an inflow.</param>
    private readonly record struct Opening(int Index, int Inner, int Cell, double Slope)
    {
        public bool IsOutflow => Slope != 0;
    }
}
