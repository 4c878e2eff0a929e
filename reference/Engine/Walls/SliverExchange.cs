using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>
/// What a scalar carries and conducts along a smooth wall with a given flux, from sliver to sliver. Without it the stairs would
/// stand in the way of both.
/// </summary>
internal sealed class SliverExchange
{
    // In cells: the gradient is fitted to the values this near to a strut's foot.
    private const double Radius = 3;

    private readonly SliverFlow flow;
    private readonly Joint[] joints;
    private readonly Stencils conduction;
    private readonly double perVolume;

    /// <param name="domain">With smooth walls.</param>
    /// <param name="flow">Through their struts.</param>
    /// <param name="diffusivity">The scalar's.</param>
    /// <param name="hasFlux">Whether a boundary gives its flux, and not its value.</param>
    public SliverExchange(Domain domain, SliverFlow flow, double diffusivity, Func<CellType, bool> hasFlux)
    {
        var (walls, faces, grid) = (domain.Boundaries.Smooth!, domain.Boundaries.Faces, domain.Grid);
        var struts = walls.Struts.Index()
            .Where(one => !one.Item.IsPoint && IsWallWithFlux(one.Item.Before) && IsWallWithFlux(one.Item.After)).ToArray();
        (this.flow, perVolume) = (flow, 1 / (grid.Dx * grid.Dy));
        joints = Array.ConvertAll(
            struts, one =>
                new Joint(one.Index, one.Item.Before, one.Item.After, CellOf(one.Item.Before), CellOf(one.Item.After)));
        conduction = new Stencils(domain.Layout, Array.ConvertAll(struts, one => Conduction(one.Item)));
        Gains = new double[faces.Length];

        bool IsWallWithFlux(int face) => faces[face].Type.Kind == CellKind.NoSlip && hasFlux(faces[face].Type);

        int CellOf(int face) => domain.Layout.Index(faces[face].FluidCell.I, faces[face].FluidCell.J);

        (Neighbour At, double Factor)[] Conduction(Strut strut)
        {
            Neighbour[] near = [.. walls.Near(strut.Foot, Location.Centre, Radius, (i, j) => domain.Boundaries.Fluid[i, j])];
            double[][] plane = Array.ConvertAll(
                near, one => new[] { 1, one.Position.X - strut.Corner.X, one.Position.Y - strut.Corner.Y });
            if (LeastSquares.Factors(plane, Array.ConvertAll(near, one => one.Weight)) is not [_, var slopeX, var slopeY])
                return [];
            return [.. near.Select((one, n) => (one, -diffusivity * strut.Section.Dot((slopeX[n], slopeY[n]))))];
        }
    }

    /// <summary>For each boundary face, the rate at which its cell gains.</summary>
    public double[] Gains { get; }

    /// <summary>
    /// The kernel takes what passes a face to have its cell's value, so only the difference from that is added.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Update(Plane<double> values)
    {
        Array.Clear(Gains);
        for (int n = 0; n < joints.Length; n++)
        {
            var joint = joints[n];
            double flux = flow.Fluxes[joint.Strut], conducted = conduction.Sum(n, values);
            double carried = flux * (values[joint.CellBefore] - values[joint.CellAfter]);
            Gains[joint.Before] += perVolume * ((flux < 0 ? carried : 0) - conducted);
            Gains[joint.After] += perVolume * ((flux > 0 ? carried : 0) + conducted);
        }
    }

    private readonly record struct Joint(int Strut, int Before, int After, int CellBefore, int CellAfter);
}
