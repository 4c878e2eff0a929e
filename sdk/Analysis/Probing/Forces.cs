using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>
/// The force on a boundary, as the momentum that the scheme's own fluxes hand to it. So the forces on all boundaries balance
/// the fluid's momentum exactly, however a staircase cuts the body.
/// </summary>
internal static class Forces
{
    /// <summary>For each unit of depth and of density.</summary>
    public static (double X, double Y) Force(this Snapshot flow, string boundary) =>
        (Along(flow, boundary, Location.EastFace), Along(flow, boundary, Location.NorthFace));

    /// <summary>2 F / (U² L), in a stream along x.</summary>
    public static (double Drag, double Lift) Coefficients(this Snapshot flow, string boundary, double speed, double length)
    {
        var (x, y) = flow.Force(boundary);
        return (2 * x / (speed * speed * length), 2 * y / (speed * speed * length));
    }

    private static double Along(Snapshot flow, string boundary, Location location)
    {
        var (grid, scenario, pressure) = (flow.Grid, flow.Scenario, flow.Stored(GridData.Pressure));
        var (own, other, di, dj, along, across) = location == Location.EastFace
            ? (flow.Stored("u"), flow.Stored("v"), 1, 0, grid.Dx, grid.Dy)
            : (flow.Stored("v"), flow.Stored("u"), 0, 1, grid.Dy, grid.Dx);

        double force = 0;
        foreach (var face in flow.FacesOf(boundary).Where(face => face.Location == location))
        {
            var (i, j, outwards) = (face.I, face.J, face.FluidIsLow ? 1 : -1);
            double inner = own[i - outwards * di, j - outwards * dj];
            force += across * outwards * Snapshot.Inside(pressure, face);
            force += across * Flux(outwards * (inner + own[i, j]) / 2, inner, own[i, j], along);

            // At a corner of the body, this face is also the sideways neighbour of an open one.
            foreach (int side in (int[])[-1, 1])
            {
                var (openI, openJ) = (i + side * dj, j + side * di);
                if (flow.Boundaries.IsOpen(location, openI, openJ))
                    force += along * Sideways(openI, openJ, i, j, own[i, j]);
            }
        }

        foreach (var ghost in flow.Boundaries.Ghosts)
        {
            double share = (ghost.First.Name == boundary ? 0.5 : 0) + (ghost.Second.Name == boundary ? 0.5 : 0);
            if (ghost.Location != location || share == 0)
                continue;
            double open = own[ghost.OpenI, ghost.OpenJ];
            double mirrored = ghost.Sticks ? 2 * ghost.WallSpeed(flow.State.Time) - open : open;
            force += share * along * Sideways(ghost.OpenI, ghost.OpenJ, ghost.I, ghost.J, mirrored);
        }

        return force;

        double Sideways(int openI, int openJ, int i, int j, double outer)
        {
            var (lowI, lowJ) = (Math.Min(openI, i), Math.Min(openJ, j));
            double carrier = (flow.Wrapped(other, lowI, lowJ) + flow.Wrapped(other, lowI + di, lowJ + dj)) / 2;
            return Flux((i - openI + j - openJ) * carrier, flow.Wrapped(own, openI, openJ), outer, across);
        }

        // Convection and diffusion from a value in the fluid to its neighbour, with the speed towards that neighbour.
        double Flux(double speed, double inner, double outer, double distance) =>
            speed * (inner + outer) / 2
                + (scenario.Gamma * Math.Abs(speed) / 2 + scenario.Viscosity / distance) * (inner - outer);
    }
}
