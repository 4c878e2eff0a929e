using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>What probes can ask of a coupled run, besides its first fluid's fields. All of it is dimensional.</summary>
internal static class CoupledQuantities
{
    public static RunDetails Of(CoupledSimulation run)
    {
        var (fluid, result) = (run.Fluid, CoupledResult.Of(run));
        double[] losses = [.. run.Solvers.OfType<CoupledFluid>().Select(HeatLeaving)];
        WindowRecord? last = result.Windows.Count > 0 ? result.Windows[^1] : null;
        var quantities = new Dictionary<string, Func<Reading>>
        {
            ["coupling-iterations"] = () => result.Iterations,
            ["heat-flow"] = () => last?.HeatFlow ?? double.NaN,
            ["heat-balance"] = () => losses.Sum() / losses.Max(Math.Abs),
            ["mean-interface-temperature"] = () => last?.Mean ?? double.NaN,
            ["interface-jump"] = () => Jump(fluid, result),
            ["interface-temperature"] = () => Along(point => point.Temperature),
            ["interface-theta"] = () => Along(point => (point.Temperature - fluid.Scales.TRef) / fluid.Scales.DeltaT),
            ["interface-heat-flux"] = () => Along(point => point.HeatFlux),
        };
        return new RunDetails(quantities, result.Temperature);

        Series Along(Func<InterfacePoint, double> value) =>
            Series.Of(InterfaceStretch.Of(fluid.Name, result.Fluids[0].Interface).First().Curve(value, isNamed: false).Points);
    }

    /// <summary>
    /// What is carried and conducted out through the fluid's other boundaries. No coupled value enters into it.
    /// </summary>
    private static double HeatLeaving(CoupledFluid fluid)
    {
        var (flow, alpha) = (new Snapshot(fluid.Scenario, fluid.Boundaries, fluid.State()), fluid.Scenario.Heat!.Diffusivity);
        var others = fluid.Boundaries.Faces.Where(face => face.Type.Mesh is null);
        return fluid.Scales.Conductivity * fluid.Scales.DeltaT * others.Sum(face =>
        {
            double onFace = flow.OnFace(GridData.Temperature, face), inside = Snapshot.Inside(flow.State.T!, face);
            double speed = (face.Location == Location.EastFace ? flow.State.U : flow.State.V)[face.I, face.J];
            return flow.Length(face) * ((face.FluidIsLow ? speed : -speed) * onFace / alpha + (inside - onFace) / flow.Gap(face));
        });
    }

    /// <summary>
    /// The largest difference between the two sides' fields, each extrapolated to the interface from its own cells.
    /// </summary>
    private static double Jump(CoupledFluid fluid, CoupledResult result) =>
        fluid.Boundaries.Faces.Where(face => face.Type.Mesh is not null).Max(face =>
        {
            double inwards = face.FluidIsLow ? -1 : 1;
            double? beyond = result.Fields.Skip(1).Max(field => Extrapolated(field, face, -inwards));
            return Math.Abs(Extrapolated(result.Fields[0], face, inwards) - beyond ?? double.PositiveInfinity);

            double? Extrapolated((GridData Frame, Scales Scales) field, BoundaryFace from, double direction)
            {
                var (frame, scales) = field;
                var (dx, dy) =
                    from.Location == Location.EastFace ? (frame.Width / frame.CellsX, 0.0) : (0.0, frame.Height / frame.CellsY);
                double? At(double cells) => CoupledResult.TemperatureAt(
                    frame,
                    scales,
                    fluid.Scales.Length * from.X + direction * cells * dx * scales.Length,
                    fluid.Scales.Length * from.Y + direction * cells * dy * scales.Length);
                return 1.5 * At(0.5) - 0.5 * At(1.5);
            }
        });
}
