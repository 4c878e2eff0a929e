using System.Runtime.CompilerServices;

namespace LabCourse.Analysis;

/// <summary>
/// The force and the torque on a boundary, as the momentum that the scheme's own fluxes hand to it. So the forces on all
/// boundaries balance the fluid's momentum, however the grid cuts the body.
/// </summary>
internal sealed class MomentumFlow(Surface surface)
{
    private readonly Scenario scenario = surface.Scenario;
    private readonly Grid grid = surface.Grid;
    private readonly GhostFace[] ghosts =
        Array.FindAll(surface.Boundaries.Ghosts, ghost => ghost.First.Name == surface.Name || ghost.Second.Name == surface.Name);

    private Vec2 force;
    private double torque;

    /// <summary>The torque is about the surface's centre.</summary>
    public (Vec2 Force, double Torque) Measure(FlowView flow, double time)
    {
        (force, torque) = (default, 0);
        foreach (ref readonly var face in surface.Faces.AsSpan())
            AddFace(flow, face);
        foreach (ref readonly var ghost in ghosts.AsSpan())
            AddGhost(flow, ghost, time);

        if (surface.Slivers.Length == 0)
            foreach (ref readonly var face in surface.Faces.AsSpan())
                AddSliding(flow, face, time);
        foreach (ref readonly var sliver in surface.Slivers.AsSpan())
            AddSliver(flow, sliver, time);
        foreach (var (strut, inwards) in surface.Ends)
        {
            var faces = surface.Boundaries.Faces;
            double pressure = (Surface.Inside(flow.P, faces[strut.Before]) + Surface.Inside(flow.P, faces[strut.After])) / 2;
            Add(inwards * pressure * strut.Section, strut.Middle);
        }

        return (force, torque);
    }

    private static FieldView Component(FlowView flow, Location faces) => faces == Location.EastFace ? flow.U : flow.V;

    [MethodImpl(Kernel.Inline)]
    private void Add(Vec2 push, Vec2 point)
    {
        force += push;
        torque += (point - surface.Centre).Cross(push);
    }

    [MethodImpl(Kernel.Hot)]
    private void AddFace(FlowView flow, in BoundaryFace face)
    {
        var own = Component(flow, face.Location);
        var (di, dj) = face.Location == Location.EastFace ? (1, 0) : (0, 1);
        int outwards = face.FluidIsLow ? 1 : -1;
        double outer = surface.At(own, face.I, face.J), inner = surface.At(own, face.I - outwards * di, face.J - outwards * dj);
        double flux = outwards * Surface.Inside(flow.P, face) + Carried(outwards * (inner + outer) / 2, inner, outer)
            + scenario.Viscosity * (inner - outer) / face.Depth(grid);
        Add(flux * face.Length(grid) * new Vec2(di, dj), grid.Position(Location.Centre, face.FluidCell.I, face.FluidCell.J));

        // At a corner of the body, this face is also the sideways neighbour of an open one.
        for (int side = -1; side <= 1; side += 2)
        {
            var (openI, openJ) = (face.I + side * dj, face.J + side * di);
            if (surface.Boundaries.IsOpen(face.Location, openI, openJ))
                AddSideways(flow, face.Location, (openI, openJ), (face.I, face.J), outer, outer, share: 1);
        }
    }

    /// <summary>Convection sees a ghost mirrored about the wall's speed, wherever the wall passes.</summary>
    [MethodImpl(Kernel.Hot)]
    private void AddGhost(FlowView flow, in GhostFace ghost, double time)
    {
        double open = Component(flow, ghost.Location)[ghost.OpenI, ghost.OpenJ], value = ghost.Value(open, time);
        double mirrored = open + 2 * ghost.Reach * (value - open);
        double share = ghost.First.Name == ghost.Second.Name ? 1 : 0.5;
        AddSideways(flow, ghost.Location, (ghost.OpenI, ghost.OpenJ), (ghost.I, ghost.J), mirrored, value, share);
    }

    /// <summary>From an open face to the one beside it, which has one value for convection and one for diffusion.</summary>
    [MethodImpl(Kernel.Hot)]
    private void AddSideways(
        FlowView flow, Location faces, (int I, int J) open, (int I, int J) beside, double carried, double diffused, double share)
    {
        var (di, dj, length, gap, other) = faces == Location.EastFace
            ? (1, 0, grid.Dx, grid.Dy, flow.V)
            : (0, 1, grid.Dy, grid.Dx, flow.U);
        var (i, j) = (Math.Min(open.I, beside.I), Math.Min(open.J, beside.J));
        int side = beside.I - open.I + beside.J - open.J;
        double speed = side * (surface.At(other, i, j) + surface.At(other, i + di, j + dj)) / 2;
        double inner = surface.At(Component(flow, faces), open.I, open.J);
        double flux = Carried(speed, inner, carried) + scenario.Viscosity * (inner - diffused) / gap;
        Add(share * length * flux * new Vec2(di, dj), grid.Position(Location.Corner, i, j));

        // The scheme's viscous flux is ν ∂u/∂n, not the symmetric stress. Its torque is r × ν ∂u/∂n − ν n × u.
        torque -= share * length * scenario.Viscosity * side * (di - dj) * (inner + diffused) / 2;
    }

    /// <summary>Convection from a value in the fluid to its neighbour, with the speed towards that neighbour.</summary>
    private double Carried(double speed, double inner, double outer) =>
        (speed * (inner + outer) + scenario.Gamma * Math.Abs(speed) * (inner - outer)) / 2;

    /// <summary>The rest of the stress, ν (∇u)ᵀ n, depends only on how the velocity changes along the wall.</summary>
    [MethodImpl(Kernel.Inline)]
    private void AddStretching(Vec2 start, Vec2 startVelocity, Vec2 end, Vec2 endVelocity)
    {
        force += scenario.Viscosity * (endVelocity - startVelocity).Left;
        torque += scenario.Viscosity * ((end - surface.Centre).Dot(endVelocity) - (start - surface.Centre).Dot(startVelocity));
    }

    [MethodImpl(Kernel.Hot)]
    private void AddSliding(FlowView flow, in BoundaryFace face, double time)
    {
        var (type, along) = (face.Type, face.Location == Location.EastFace ? Location.NorthFace : Location.EastFace);
        if (type.Kind != CellKind.FreeSlip && (type.Kind != CellKind.NoSlip || type.Velocity(along).IsZero))
            return;
        var cell = face.FluidCell;
        var (start, end) = (At(face.Corners.Start), At(face.Corners.End));
        AddStretching(start.Point, start.Velocity, end.Point, end.Velocity);

        [MethodImpl(Kernel.Inline)]
        (Vec2 Point, Vec2 Velocity) At((int I, int J) corner)
        {
            var (x, y) = grid.Position(Location.Corner, corner.I, corner.J);
            double speed = type.Sticks ? type.Velocity(along).At(x, y, time)
                : along == Location.EastFace ? surface.At(flow.U, corner.I, cell.J) : surface.At(flow.V, cell.I, corner.J);
            return ((x, y), along == Location.EastFace ? (speed, 0) : (0, speed));
        }
    }

    /// <summary>
    /// The fluid between the control volumes and the true wall hands on what pushes it and doesn't speed it up.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void AddSliver(FlowView flow, in Sliver sliver, double time)
    {
        ref readonly var face = ref surface.Boundaries.Faces[sliver.Face];
        var (x, y) = sliver.Middle;
        double weight = scenario.Heat is { } heat ? -heat.Expansion * (Surface.Inside(flow.T!.Value, face) - heat.Reference) : 1;
        var push = weight * new Vec2(scenario.GravityX, scenario.GravityY)
            + (scenario.ForceX.At(x, y, time), scenario.ForceY.At(x, y, time));
        if (face.Type.U.DependsOnTime || face.Type.V.DependsOnTime)
            push -= Acceleration(sliver.Entry, time);

        // A boundary face has half a cell that no control volume covers.
        double halfCell = grid.Dx * grid.Dy / 2;
        var across = face.Normal.Dot(push) * face.Normal;
        Add(sliver.Area * push + halfCell * across, sliver.Middle);
        if (face.Type.U.IsZero && face.Type.V.IsZero)
            return;

        var walls = surface.Boundaries.Smooth!;
        var velocity = sliver.Entry.Velocity(face.Type, time);
        torque += velocity.X * velocity.Y * (face.Location == Location.EastFace ? -halfCell : halfCell);
        Vec2 centre = (face.X, face.Y), half = face.Length(grid) / 2 * face.Normal.Left;
        var (start, end) = (walls.Struts[sliver.Start], walls.Struts[sliver.End]);
        EdgePoint first = start.Foot with { Position = centre - half - start.Offset };
        EdgePoint last = end.Foot with { Position = centre + half - end.Offset };
        if (!walls.IsOffGrid(sliver))
            (first, last) = (first with { Normal = face.Normal }, last with { Normal = face.Normal });
        AddStretching(first.Position, first.Velocity(face.Type, time), last.Position, last.Velocity(face.Type, time));
    }

    private Vec2 Acceleration(EdgePoint point, double time)
    {
        var (type, tangent) = (scenario.Geometry.Legend[point.Id], point.Normal.Left);
        return surface.Rate(at => point.Velocity(type, at).Dot(tangent), time) * tangent;
    }
}
