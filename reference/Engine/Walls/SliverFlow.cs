using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>
/// The flow between the staircase and a smooth wall. Through each strut passes what the wall's speed and the shear beside it
/// carry; the difference between a sliver's two struts is the flow through its face.
/// </summary>
internal sealed class SliverFlow
{
    // In cells: the shear is fitted to the velocities this near to a strut's foot.
    private const double Radius = 3;

    private readonly Stencils fromU, fromV;
    private readonly Prescribed fromWall;
    private readonly Passage[] passages;

    public SliverFlow(Domain domain, SmoothWalls walls, Velocity u, Velocity v)
    {
        var (boundaries, struts) = (domain.Boundaries, walls.Struts);
        var uTerms = Array.ConvertAll(struts, strut => Shear(strut, Location.EastFace));
        var vTerms = Array.ConvertAll(struts, strut => Shear(strut, Location.NorthFace));
        (fromU, fromV) = (new Stencils(domain.Layout, uTerms), new Stencils(domain.Layout, vTerms));
        bool dependsOnTime = boundaries.Faces.Any(face => face.Type.U.DependsOnTime || face.Type.V.DependsOnTime);
        fromWall = new Prescribed(struts.Length, WallShare, dependsOnTime);
        Fluxes = new double[struts.Length];
        passages =
        [
            .. from sliver in walls.Slivers
               where walls.IsOffGrid(sliver)
               let face = boundaries.Faces[sliver.Face]
               let openings = (face.Location == Location.EastFace ? u : v).Openings
               let perFlux = face.Normal.On(face.Location) / face.Length(domain.Grid)
               select new Passage(openings, openings.SlotOf(face), sliver.Start, sliver.End, perFlux),
        ];

        // Where a wall ends at a free-slip one, the strut is a part of that.
        bool IsShut(Strut strut) => strut.IsPoint || boundaries.Faces[strut.Before].Type.Kind == CellKind.FreeSlip
            || boundaries.Faces[strut.After].Type.Kind == CellKind.FreeSlip;

        // A component's excess over the wall's is fitted as a parabola in the distance, and integrated along the strut.
        (Neighbour At, double Factor)[] Shear(Strut strut, Location faces)
        {
            if (IsShut(strut))
                return [];
            Neighbour[] near = [.. walls.Near(strut.Foot, faces, Radius, (i, j) => boundaries.IsOpen(faces, i, j))];
            double[] weights = Array.ConvertAll(near, one => one.Weight);
            double[] distances = Array.ConvertAll(near, one => one.Foot.DistanceTo(one.Position));
            double depth = strut.Foot.DistanceTo(strut.Corner), section = strut.Section.On(faces);
            if (LeastSquares.Factors(Array.ConvertAll(distances, d => new[] { d, d * d }), weights) is [var slope, var bend])
                return [.. near.Select((one, n) => (one, section * depth * (slope[n] / 2 + bend[n] * depth / 3)))];
            double[] straight = LeastSquares.Factors(Array.ConvertAll(distances, d => new[] { d }), weights)?[0] ?? [];
            return [.. near.Zip(straight, (one, factor) => (one, section * depth * factor / 2))];
        }

        double WallShare(int n, double time)
        {
            double flux = IsShut(struts[n]) ? 0 : walls.VelocityAt(struts[n].Foot, time).Dot(struts[n].Section);
            foreach (var (at, factor) in uTerms[n])
                flux -= factor * walls.VelocityAt(at.Foot, time).X;
            foreach (var (at, factor) in vTerms[n])
                flux -= factor * walls.VelocityAt(at.Foot, time).Y;
            return flux;
        }
    }

    /// <summary>Through each strut, from the sliver before it to the one after it.</summary>
    public double[] Fluxes { get; }

    /// <summary>Works the fluxes out from the open faces, and tells the walls' faces what to let through from now on.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Update(Plane<double> u, Plane<double> v, double time)
    {
        double[] given = fromWall.At(time);
        for (int n = 0; n < Fluxes.Length; n++)
            Fluxes[n] = given[n] + fromU.Sum(n, u) + fromV.Sum(n, v);
        foreach (ref readonly var passage in passages.AsSpan())
            passage.Openings.Passing[passage.Slot] = passage.PerFlux * (Fluxes[passage.Start] - Fluxes[passage.End]);
    }

    private readonly record struct Passage(Openings Openings, int Slot, int Start, int End, double PerFlux);
}
